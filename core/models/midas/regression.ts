import { sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { combineColumns } from '#core/likelihood/regressors.ts';
import { dot } from '#core/linalg/vectors.ts';
import { countParameters, type Design } from './design.ts';
import { Profile } from './profile.ts';
import { minimise, type Minimum } from './search.ts';

/** The least-squares fit of a design. It holds workspace matrices, through `profile`. */
export interface Regression {
  profile: Profile;
  minimum: Minimum;
  /** One for each of the design's columns. */
  coefficients: Float64Array;
  residuals: Float64Array;
  rss: number;
  /** s. */
  residualSd: number;
}

export function regress(design: Design): Regression {
  const { y, columns, plain } = design;
  const profile = new Profile(design);
  const minimum = minimise(profile);
  const coefficients = Float64Array.from(
    [minimum.linear.subarray(0, plain), ...minimum.thetas].flatMap((part) => [...part]),
  );
  const fitted = combineColumns(
    new Float64Array(y.length),
    columns.map(({ values }) => values),
    coefficients,
  );
  const residuals = y.map((value, t) => value - fitted[t]);
  const rss = dot(residuals, residuals);
  if (!(rss > 1e-22 * sum(y.map((value) => value * value)))) {
    refuse('series', 'the model fits it exactly, which leaves no error to estimate.');
  }
  return {
    profile,
    minimum,
    coefficients,
    residuals,
    rss,
    residualSd: Math.sqrt(rss / (y.length - countParameters(design))),
  };
}
