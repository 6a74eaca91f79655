import { LatentAutoregression, type Autoregression } from '#core/linalg/autoregression.ts';
import { addProducts, expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import {
  accepts,
  firstStep,
  type AdaptiveStep,
  type StepTuning,
  type Turn,
} from '#core/mcmc/adaptive-step.ts';
import type { VolatilityPrior } from '../prior.ts';
import { LogChiSquareMixture } from './mixture.ts';

/** Random-walk steps in atanh φ, along the ridge on which the variance of h is constant, and in log σ. */
const MOVES = ['persistence', 'ridge', 'shock'] as const;
type Move = (typeof MOVES)[number];

export interface VolatilityState extends Autoregression {
  h: Float64Array;
  level: number;
  steps: Record<Move, AdaptiveStep>;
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

function moved({ persistence, shock }: Autoregression, move: Move, jump: number): Autoregression {
  if (move === 'shock') return { persistence, shock: shock * Math.exp(jump) };
  const phi = Math.tanh(Math.atanh(persistence) + jump);
  // In (atanh φ, log σ) the move along the ridge is a shear, so it needs no Jacobian.
  const factor = move === 'ridge' ? Math.sqrt((1 - phi * phi) / (1 - persistence ** 2)) : 1;
  return { persistence: phi, shock: shock * factor };
}

/** Of (atanh φ, log σ). */
function logPrior(prior: VolatilityPrior, { persistence, shock }: Autoregression): number {
  return (
    prior.persistence[0] * Math.log1p(persistence) +
    prior.persistence[1] * Math.log1p(-persistence) +
    Math.log(shock) -
    (shock * shock) / (2 * prior.shockVariance)
  );
}

/** Each path lands across its conditional mean from the last. An even number of moves would undo that. */
const OVERRELAXATION = -0.8;

/** Keeps the log of an exact zero finite, in units of the typical error's square. */
const OFFSET = 1e-8;

/** One shock's stochastic volatility. (φ, σ) move with μ and h integrated out, which mixes as interweaving does. */
export class Volatility {
  private readonly prior: VolatilityPrior;
  private readonly tuning: StepTuning;
  private readonly state: VolatilityState;
  private readonly offset: number;
  private readonly mixture: LogChiSquareMixture;
  private readonly logSquares: Float64Array;
  private readonly latent: LatentAutoregression;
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
    this.logSquares = vector(periods);
    this.latent = new LatentAutoregression(periods, prior.levelMean, prior.levelVariance);
    this.precision = vector(periods);
    expEach(this.precision, state.h, -1);
  }

  /** False if the shocks gave no finite density. */
  draw(turn: Turn, shocks: Float64Array): boolean {
    const { state, latent, logSquares, offset } = this;
    addProducts(logSquares.fill(offset), shocks, shocks);
    logEach(logSquares, logSquares);
    latent.path.set(state.h);
    // The components must come from the fresh shocks (Del Negro and Primiceri 2015). They and h hold each other
    // back more than anything else in the sampler, so both are drawn again for each move.
    for (const move of MOVES) {
      this.mixture.drawComponents(turn.rng, latent, logSquares);
      if (!this.drawGivenComponents(turn, move)) return false;
    }
    state.h.set(latent.path);
    expEach(this.precision, latent.path, -1);
    return true;
  }

  /** One move of (φ, σ), then μ and h. */
  private drawGivenComponents(turn: Turn, move: Move): boolean {
    const { state, prior, latent } = this;
    const step = state.steps[move];
    const present = { persistence: state.persistence, shock: state.shock };
    const proposal = moved(present, move, step.size * turn.rng.normal());
    latent.filter(present, proposal);
    const target = latent.logLikelihood(0) + logPrior(prior, present);
    if (!Number.isFinite(target)) return false;
    const accepted = accepts(
      turn,
      step,
      this.tuning,
      latent.logLikelihood(1) + logPrior(prior, proposal) - target,
    );
    if (accepted) {
      state.persistence = proposal.persistence;
      state.shock = proposal.shock;
    }
    state.level = latent.drawPath(turn.rng, accepted ? 1 : 0, state.level, OVERRELAXATION);
    return true;
  }
}
