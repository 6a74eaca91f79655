import { studentCdf } from '#core/special/distributions.ts';
import { autocovariances, mean } from './statistics.ts';

/**
 * Tests whether two runs forecast equally well (Diebold and Mariano 1995), with Bartlett weights and the
 * small-sample correction of Harvey, Leybourne and Newbold (1997). `differences` holds the first run's loss less
 * the second's at one step, over consecutive origins: a negative statistic favours the first. `p` is two-sided.
 * Null if there are too few origins or the differences do not vary.
 */
export function dieboldMariano(
  differences: ArrayLike<number>,
  step: number,
): { statistic: number; p: number } | null {
  const origins = differences.length;
  if (origins < Math.max(10, 2 * step)) return null;
  const longRunVariance = autocovariances(differences, step - 1).reduce(
    (total, c, lag) => total + 2 * (1 - lag / step) * c,
  );
  if (!(longRunVariance > 0)) return null;
  const correction = Math.sqrt((origins + 1 - 2 * step + (step * (step - 1)) / origins) / origins);
  const statistic = (correction * mean(differences)) / Math.sqrt(longRunVariance / origins);
  return { statistic, p: 2 * studentCdf(-Math.abs(statistic), origins - 1) };
}
