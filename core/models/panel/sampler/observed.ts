import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtA } from '#core/linalg/products.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import { remembered } from '#core/remembered.ts';
import { sizesOf, type Sizes } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import { standardised } from '../scaling.ts';
import { completeRows, emptyCells } from '../units.ts';

/** One unit's data on the sampler's scale. */
export interface Observed {
  /** Row after row, with NaN in the `cells` that are empty. */
  values: Float64Array;
  cells: number[];
  exogenous: Float64Array[];
  /** [X Y]'[X Y] over the complete rows, where Y holds the changes. */
  squares: Float64Array;
}

/** Writes the regressors and the changes of these rows. */
export function layOut(
  out: Matrix,
  { n, p }: Sizes,
  { values, exogenous }: Pick<Observed, 'values' | 'exogenous'>,
  rows: number[],
): Matrix {
  const { data } = out;
  let at = 0;
  for (const row of rows) {
    for (let lag = 1; lag <= p; lag++) {
      for (let j = 0; j < n; j++) data[at++] = values[(row - lag) * n + j];
    }
    data[at++] = 1;
    for (const column of exogenous) data[at++] = column[row];
    for (let j = 0; j < n; j++) data[at++] = values[row * n + j] - values[(row - 1) * n + j];
  }
  return out;
}

/** For each unit. A chain is opened again for every slice. */
export const observedOf = remembered((problem: PanelProblem): Observed[] => {
  const sizes = sizesOf(problem);
  const width = sizes.k + sizes.n;
  return problem.units.map((span) =>
    withWorkspace(() => {
      const scaled = standardised(span, problem.scaling);
      const data = {
        values: rowMajor(scaled.series),
        exogenous: scaled.exogenous.map(({ values }) => values),
      };
      const complete = completeRows(span, sizes.p);
      const squares = matrix(width, width);
      multiplyAtA(squares, layOut(matrix(complete.length, width), sizes, data, complete));
      return { ...data, cells: emptyCells(span), squares: squares.data.slice() };
    }),
  );
});
