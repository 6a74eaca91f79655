import type { Draw } from '#core/mcmc/draws.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Hyperparameters } from './hyperpriors.ts';
import { sampledBlocks, type BvarProblem } from './problem.ts';

type Volatility = Pick<Hyperparameters, 'pandemicScale' | 'pandemicDecay'>;

/** s_t, `elapsed` periods after the pandemic's first (Lenza and Primiceri 2022). It is 1 before then. */
export function pandemicScale({ pandemicScale: scales, pandemicDecay }: Volatility, elapsed: number): number {
  if (elapsed < 0 || scales.length === 0) return 1;
  if (elapsed < scales.length) return scales[elapsed];
  const last = scales.length - 1;
  return 1 + (scales[last] - 1) * pandemicDecay[0] ** (elapsed - last);
}

/** For a backtest: a refit knows of the pandemic only if it began within the refit's periods. */
export function withoutUnseenPandemic({ pandemic, ...spec }: RawSpec, periods: readonly string[]): RawSpec {
  const from = (pandemic as { from: string | number } | undefined)?.from;
  return periods.includes(String(from)) ? { ...spec, pandemic } : spec;
}

/** The stored blocks that s_t depends on. */
export function pandemicBlocks(problem: BvarProblem): (keyof Volatility)[] {
  return sampledBlocks(problem).filter((name) => name === 'pandemicScale' || name === 'pandemicDecay');
}

/** A draw's own volatility parameters where they were sampled, and otherwise those held. */
export function volatilityOf(draw: Draw, held: Volatility): Volatility {
  return {
    pandemicScale: draw.pandemicScale ?? held.pandemicScale,
    pandemicDecay: draw.pandemicDecay ?? held.pandemicDecay,
  };
}

/** s_t from the pandemic's first period to the sample's last. */
export function scalesInSample(
  { observations, normalRows }: BvarProblem,
  volatility: Volatility,
): Float64Array {
  const scales = new Float64Array(observations.length - normalRows);
  for (let t = 0; t < scales.length; t++) scales[t] = pandemicScale(volatility, t);
  return scales;
}
