import { expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import {
  accepts,
  firstStep,
  type AdaptiveStep,
  type StepTuning,
  type Turn,
} from '#core/mcmc/adaptive-step.ts';
import type { Rng } from '#core/random/rng.ts';
import type { VolatilityPrior } from '../prior.ts';
import { LogChiSquareMixture } from './mixture.ts';

/** h_t = μ + φ (h_{t−1} − μ) + σ N(0, 1). */
export interface VolatilityState {
  h: Float64Array;
  level: number;
  persistence: number;
  shock: number;
  steps: Record<'persistence' | 'ridge' | 'shock', AdaptiveStep>;
}

export function startingVolatility(
  periods: number,
  typicalError: number,
  tuning: StepTuning,
): VolatilityState {
  const level = 2 * Math.log(typicalError);
  const steps = { persistence: firstStep(tuning), ridge: firstStep(tuning), shock: firstStep(tuning) };
  return { h: new Float64Array(periods).fill(level), level, persistence: 0.8, shock: 0.3, steps };
}

/** A scalar Kalman filter for h − μ, run on the data and on the constant at once so that μ integrates out. */
class LevelFilter {
  private readonly onData: Float64Array;
  private readonly onConstant: Float64Array;
  private readonly variance: Float64Array;
  /** μ less its prior mean is N(score / precision, 1 / precision). */
  private score = NaN;
  private precision = NaN;

  constructor(periods: number) {
    this.onData = new Float64Array(periods);
    this.onConstant = new Float64Array(periods);
    this.variance = new Float64Array(periods);
  }

  /** The log density of (atanh φ, log σ), given that `signal` is h plus normal errors of variance `noise`. */
  run(signal: Float64Array, noise: Float64Array, prior: VolatilityPrior, phi: number, sigma: number): number {
    const { onData, onConstant, variance } = this;
    const { levelMean } = prior;
    let a = 0;
    let b = 0;
    let p = (sigma * sigma) / (1 - phi * phi);
    let precision = 1 / prior.levelVariance;
    let score = 0;
    let deviance = 0;
    let product = 1;
    for (let t = 0; t < signal.length; t++) {
      const f = p + noise[t];
      const inverse = 1 / f;
      const surprise = signal[t] - levelMean - a;
      const x = 1 - b;
      const gain = p * inverse;
      deviance += surprise * surprise * inverse;
      score += surprise * x * inverse;
      precision += x * x * inverse;
      a = phi * (onData[t] = a + surprise * gain);
      b = phi * (onConstant[t] = b + x * gain);
      variance[t] = gain * noise[t];
      // Its own division keeps the chain from one p to the next short, and that chain sets the pace.
      p = (phi * phi * noise[t] * p) / f + sigma * sigma;
      product *= f;
      if (product > 1e-100 && product < 1e100) continue;
      deviance += Math.log(product);
      product = 1;
    }
    this.score = score;
    this.precision = precision;
    const logPrior =
      prior.persistence[0] * Math.log1p(phi) +
      prior.persistence[1] * Math.log1p(-phi) +
      Math.log(sigma) -
      (sigma * sigma) / (2 * prior.shockVariance);
    return logPrior - 0.5 * (deviance + Math.log(product * precision) - (score * score) / precision);
  }

  /** μ and then h, backwards, from the latest `run`, which must have been at the state's φ and σ. */
  drawInto(state: VolatilityState, prior: VolatilityPrior, rng: Rng): void {
    const { onData, onConstant, variance } = this;
    const { h, persistence: phi, shock: sigma } = state;
    const shift = this.score / this.precision + rng.normal() / Math.sqrt(this.precision);
    const level = (state.level = prior.levelMean + shift);
    rng.fillNormal(h);
    const last = h.length - 1;
    let later = onData[last] - shift * onConstant[last] + Math.sqrt(variance[last]) * h[last];
    h[last] = level + later;
    for (let t = last - 1; t >= 0; t--) {
      const filtered = onData[t] - shift * onConstant[t];
      const share = variance[t] / (phi * phi * variance[t] + sigma * sigma);
      later = filtered + phi * share * (later - phi * filtered) + sigma * Math.sqrt(share) * h[t];
      h[t] = level + later;
    }
  }
}

/** Keeps the log of an exact zero finite, in units of the typical error's square. */
const OFFSET = 1e-8;

/** One shock's stochastic volatility. (φ, σ) move with μ and h integrated out, which mixes as interweaving does. */
export class Volatility {
  private readonly prior: VolatilityPrior;
  private readonly tuning: StepTuning;
  private readonly state: VolatilityState;
  private readonly offset: number;
  private readonly mixture: LogChiSquareMixture;
  private readonly signal: Float64Array;
  private readonly noise: Float64Array;
  private kept: LevelFilter;
  private spare: LevelFilter;
  private target = NaN;
  /** exp(−h). */
  readonly precision: Float64Array;

  /** `state` is updated in place. */
  constructor(prior: VolatilityPrior, tuning: StepTuning, typicalError: number, state: VolatilityState) {
    const periods = state.h.length;
    this.prior = prior;
    this.tuning = tuning;
    this.state = state;
    this.offset = OFFSET * typicalError ** 2;
    this.mixture = new LogChiSquareMixture(periods);
    this.signal = vector(periods);
    this.noise = vector(periods);
    this.kept = new LevelFilter(periods);
    this.spare = new LevelFilter(periods);
    this.precision = vector(periods);
    expEach(this.precision, state.h, -1);
  }

  /** False if the shocks gave no finite density. */
  draw(turn: Turn, shocks: Float64Array): boolean {
    const { state, prior, signal, noise, offset } = this;
    const { rng } = turn;
    for (let t = 0; t < shocks.length; t++) signal[t] = shocks[t] * shocks[t] + offset;
    logEach(signal, signal);
    // The components must come from the fresh shocks (Del Negro and Primiceri 2015).
    this.mixture.drawComponents(rng, signal, noise, state.h);
    this.target = this.kept.run(signal, noise, prior, state.persistence, state.shock);
    if (!Number.isFinite(this.target)) return false;
    this.drawPersistenceAndShock(turn);
    this.kept.drawInto(state, prior, rng);
    expEach(this.precision, state.h, -1);
    return true;
  }

  /** Random-walk steps in atanh φ, along the ridge on which the variance of h is constant, and in log σ. */
  private drawPersistenceAndShock(turn: Turn): void {
    const { state } = this;
    const { persistence, ridge, shock } = state.steps;
    const { rng } = turn;
    this.attempt(
      turn,
      persistence,
      Math.tanh(Math.atanh(state.persistence) + persistence.size * rng.normal()),
      state.shock,
    );
    // In (atanh φ, log σ) this move is a shear, so it needs no Jacobian.
    const phi = Math.tanh(Math.atanh(state.persistence) + ridge.size * rng.normal());
    this.attempt(turn, ridge, phi, state.shock * Math.sqrt((1 - phi * phi) / (1 - state.persistence ** 2)));
    this.attempt(turn, shock, state.persistence, state.shock * Math.exp(shock.size * rng.normal()));
  }

  private attempt(turn: Turn, step: AdaptiveStep, phi: number, sigma: number): void {
    const { spare } = this;
    const proposed = spare.run(this.signal, this.noise, this.prior, phi, sigma);
    if (!accepts(turn, step, this.tuning, proposed - this.target)) return;
    this.spare = this.kept;
    this.kept = spare;
    this.target = proposed;
    this.state.persistence = phi;
    this.state.shock = sigma;
  }
}
