import { refuse } from '#core/errors.ts';
import { leastSquares } from '#core/models/shared/least-squares.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { usableRows, varRegressors } from '#core/models/shared/regressors.ts';
import type { Rng } from '#core/random/rng.ts';

const lags = 4;

/**
 * A least-squares VAR(4) of the outside series, fitted to `sample`. The function returned fills the gaps that
 * `columns` have now, from row `from` on: afresh at each call, and with resampled rows of the residuals.
 */
export function outsideModel(sample: Column[], columns: Float64Array[], from: number): (rng: Rng) => void {
  const regressors =
    sample[0].values.length > lags ? varRegressors({ series: sample, exogenous: [] }, lags) : [];
  const responses = usableRows(sample, lags);
  const complete = [...responses[0].values.keys()].filter((t) =>
    [...regressors, ...responses].every(({ values }) => Number.isFinite(values[t])),
  );
  const needed = 2 * (1 + lags * sample.length);
  if (complete.length < needed)
    refuse(
      'inputs',
      `a model of the outside series needs ${needed + lags} rows, and the sample has ${complete.length + lags}.`,
    );
  const onComplete = ({ name, values }: Column): Column => ({
    name,
    values: Float64Array.from(complete, (t) => values[t]),
  });
  const fits = leastSquares(responses.map(onComplete), regressors.map(onComplete));
  const known = columns.map((column) => column.slice());
  if (known.some((column) => from < lags || column.subarray(from - lags, from).some(Number.isNaN))) {
    refuse('inputs', `a model of the outside series needs their ${lags} rows before the first gap.`);
  }

  return (rng) => {
    for (let row = from; row < columns[0].length; row++) {
      const resampled = rng.integer(complete.length);
      fits.forEach(({ coefficients, residuals }, i) => {
        if (!Number.isNaN(known[i][row])) return;
        let value = coefficients[0] + residuals[resampled];
        for (let lag = 1, at = 1; lag <= lags; lag++)
          for (const column of columns) value += coefficients[at++] * column[row - lag];
        columns[i][row] = value;
      });
    }
  };
}
