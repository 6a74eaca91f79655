import type { Column } from './columns.ts';

/** X B for coefficients with a row for each equation, in the order of the block `coef`. */
export function fittedValues(
  coef: ArrayLike<number>,
  regressors: readonly Column[],
  series: readonly string[],
): Column[] {
  return series.map((name, i) => {
    const values = new Float64Array(regressors[0].values.length);
    regressors.forEach((regressor, j) => {
      const weight = coef[i * regressors.length + j];
      for (let t = 0; t < values.length; t++) values[t] += weight * regressor.values[t];
    });
    return { name, values };
  });
}

export function residualsOf(observed: readonly Column[], fitted: readonly Column[]): Column[] {
  return observed.map(({ name, values }, i) => ({
    name,
    values: values.map((y, t) => y - fitted[i].values[t]),
  }));
}
