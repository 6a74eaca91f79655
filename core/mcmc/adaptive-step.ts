import type { Rng } from '#core/random/rng.ts';

export interface StepTuning {
  adapt: boolean;
  /** The first size. */
  step: number;
  /** The share of tries to accept. */
  target: number;
  batch: number;
  /** The most that one batch may change the log of the size. */
  maxChange: number;
}

/** The size of one random-walk Metropolis step, with its counters. Plain data, for a chain's state. */
export interface AdaptiveStep {
  size: number;
  tries: number;
  accepted: number;
}

/** What every step of one iteration shares. */
export interface Turn {
  rng: Rng;
  warmingUp: boolean;
}

export function firstStep(tuning: StepTuning): AdaptiveStep {
  return { size: tuning.step, tries: 0, accepted: 0 };
}

/**
 * Whether to accept a proposal; a NaN ratio never is. In warm-up the size then grows or shrinks after each
 * batch of tries (Roberts and Rosenthal 2009).
 */
export function accepts(
  { rng, warmingUp }: Turn,
  step: AdaptiveStep,
  tuning: StepTuning,
  logRatio: number,
): boolean {
  const accepted = logRatio >= 0 || logRatio > -rng.exponential();
  if (!(warmingUp && tuning.adapt)) return accepted;
  if (accepted) step.accepted++;
  if (++step.tries % tuning.batch === 0) {
    const change = Math.min(tuning.maxChange, Math.sqrt(tuning.batch / step.tries));
    step.size *= Math.exp(step.accepted > tuning.target * tuning.batch ? change : -change);
    step.accepted = 0;
  }
  return accepted;
}
