import { softmax } from '#core/special/log-sum-exp.ts';
import { drawLogGamma } from './gamma.ts';
import type { Rng } from './rng.ts';

/** Dirichlet shares, which sum to 1 however small the concentrations. `out` may be `concentration`. */
export function drawDirichlet(rng: Rng, out: Float64Array, concentration: ArrayLike<number>): void {
  for (let i = 0; i < out.length; i++) out[i] = drawLogGamma(rng, concentration[i]);
  softmax(out, out);
}
