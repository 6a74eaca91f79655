import { softmax } from '#core/special/log-sum-exp.ts';
import type { Rng } from './rng.ts';

/** An index, with chances in proportion to `weights`. A weight of zero is never drawn. */
export function drawCategorical(rng: Rng, weights: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  if (!(total > 0 && total < Infinity))
    throw new RangeError(`Cannot draw from weights that sum to ${total}.`);
  let left = rng.uniform() * total;
  let chosen = 0;
  for (let i = 0; i < weights.length && left >= 0; i++) {
    if (weights[i] > 0) chosen = i;
    left -= weights[i];
  }
  return chosen;
}

/** An index, with chances in proportion to exp(`logWeights`), which are overwritten by those chances. */
export function drawCategoricalFromLogs(rng: Rng, logWeights: Float64Array): number {
  softmax(logWeights, logWeights);
  return drawCategorical(rng, logWeights);
}
