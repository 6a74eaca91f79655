import { counted } from '#core/diagnostics/wording.ts';
import type { SamplerSettings } from './sampler.ts';

/** The sentence on a run's length, for a family's methods. */
export function describeRun({ chains, draws, warmup, thin, seed }: SamplerSettings): string {
  const thinned = thin > 1 ? `, one iteration in ${thin},` : '';
  return `The run has ${counted(chains, 'chain')} of ${counted(draws, 'draw')}${thinned} after ${counted(warmup, 'warm-up iteration')}, with seed ${seed}.`;
}
