import {
  filterAutoregression,
  smoothAutoregression,
} from '../../../../linalg/kernels/assembly/autoregression';
import { exp, log } from '../../../../linalg/kernels/assembly/elementary';
import { multiply } from '../../../../linalg/kernels/assembly/entries';
import { pickComponents } from '../../../../linalg/kernels/assembly/mixture';
import { fillNormal, fillUniform, normal } from '../../../../linalg/kernels/assembly/random';
import { affine } from '../../../../linalg/kernels/assembly/vectors';
import { Matrix, matrix, Vector, vector } from '../../../../linalg/kernels/assembly/workspace';
import { Step } from './step';

/** The entries of the state: μ, φ and σ. */
const LEVEL = 0;
const PERSISTENCE = 1;
const SHOCK = 2;

/** The filter weighs two candidates at once. Each has a column, with these rows. */
const PRESENT = 0;
const PROPOSED = 1;
const PHI = 0;
const SIGMA = 1;
const DEVIANCE = 2;
const SCORE = 3;
const INFORMATION = 4;

/** Each path lands across its conditional mean from the last (Adler 1981). An even number of moves would undo that. */
const CARRIED: f64 = -0.8;
const FRESH: f64 = 0.6;

export class VolatilityPrior {
  levelMean: f64;
  levelVariance: f64;
  /** Of the beta law of (φ + 1) / 2. */
  alpha: f64;
  beta: f64;
  shockVariance: f64;
}

/** Random-walk steps in atanh φ, along the ridge on which the variance of h is constant, and in log σ. */
export class VolatilitySteps {
  persistence!: Step;
  ridge!: Step;
  shock!: Step;
}

/** One shock's stochastic volatility. (φ, σ) move with μ and h integrated out, which mixes as interweaving does. */
export class Volatility {
  private readonly prior: VolatilityPrior;
  private readonly steps: VolatilitySteps;
  private readonly state: Vector;
  private readonly h: Vector;
  private readonly mixture: i32;
  private readonly logSquares: Vector;
  /** Given the components, signal = h + N(0, noise). */
  private readonly signal: Vector;
  private readonly noise: Vector;
  private readonly normals: Vector;
  private readonly table: Vector;
  private readonly candidates: Matrix;

  /** `mixture` is the table of one that stands for log χ²₁. */
  constructor(prior: VolatilityPrior, steps: VolatilitySteps, state: i32, h: Vector, mixture: i32) {
    this.prior = prior;
    this.steps = steps;
    this.state = new Vector(state, 3);
    this.h = h;
    this.mixture = mixture;
    this.logSquares = vector(h.length);
    this.signal = vector(h.length);
    this.noise = vector(h.length);
    this.normals = vector(h.length);
    this.table = vector(6 * h.length);
    this.candidates = matrix(5, 2);
  }

  /** Writes exp(−h) to `precision`. `offset` keeps the log of a shock of zero finite. False if there is no finite density. */
  draw(precision: i32, shocks: i32, offset: f64): bool {
    const logSquares = this.logSquares.address;
    const periods = this.h.length;
    multiply(logSquares, shocks, shocks, periods);
    affine(logSquares, logSquares, periods, 1, offset);
    log(logSquares, logSquares, periods);
    if (!(this.move(this.steps.persistence) && this.move(this.steps.ridge) && this.move(this.steps.shock)))
      return false;
    exp(precision, this.h.address, periods, -1);
    return true;
  }

  /**
   * The components, one move of (φ, σ), then μ and h. The components must come from the fresh shocks (Del Negro and
   * Primiceri 2015). They and h hold each other back, so both are drawn again for each move.
   */
  private move(step: Step): bool {
    const signal = this.signal.address;
    const noise = this.noise.address;
    const periods = this.h.length;
    fillUniform(signal, periods);
    pickComponents(signal, noise, this.logSquares.address, this.h.address, periods, this.mixture);
    this.propose(step);
    filterAutoregression(
      this.table.address,
      this.candidates.address,
      signal,
      noise,
      periods,
      this.prior.levelMean,
    );
    const target = this.target(PRESENT);
    if (!isFinite(target)) return false;
    this.adopt(step.accepts(this.target(PROPOSED) - target) ? PROPOSED : PRESENT);
    return true;
  }

  private propose(step: Step): void {
    const phi = this.state[PERSISTENCE];
    const sigma = this.state[SHOCK];
    const jump = step.jump();
    const newPhi = step === this.steps.shock ? phi : Math.tanh(Math.atanh(phi) + jump);
    let factor: f64 = 1;
    if (step === this.steps.shock) factor = Math.exp(jump);
    // In (atanh φ, log σ) the move along the ridge is a shear, so it needs no Jacobian.
    if (step === this.steps.ridge) factor = sqrt((1 - newPhi * newPhi) / (1 - phi * phi));
    this.candidates.set(PHI, PRESENT, phi);
    this.candidates.set(SIGMA, PRESENT, sigma);
    this.candidates.set(PHI, PROPOSED, newPhi);
    this.candidates.set(SIGMA, PROPOSED, sigma * factor);
  }

  private levelPrecision(candidate: i32): f64 {
    return 1 / this.prior.levelVariance + this.candidates.get(INFORMATION, candidate);
  }

  /** The log density of (atanh φ, log σ), with μ and h integrated out. */
  private target(candidate: i32): f64 {
    const prior = this.prior;
    const phi = this.candidates.get(PHI, candidate);
    const sigma = this.candidates.get(SIGMA, candidate);
    const score = this.candidates.get(SCORE, candidate);
    const precision = this.levelPrecision(candidate);
    const deviance =
      this.candidates.get(DEVIANCE, candidate) + Math.log(precision) - (score * score) / precision;
    const ofPersistence = prior.alpha * Math.log1p(phi) + prior.beta * Math.log1p(-phi);
    return ofPersistence + Math.log(sigma) - (sigma * sigma) / (2 * prior.shockVariance) - deviance / 2;
  }

  /** Draws μ and then h, from normals that lean against those behind the present ones. */
  private adopt(candidate: i32): void {
    const state = this.state;
    const candidates = this.candidates;
    const centre = this.prior.levelMean;
    const before = this.levelPrecision(PRESENT);
    const after = this.levelPrecision(candidate);
    const oldShift = state[LEVEL] - centre;
    const present = (oldShift - candidates.get(SCORE, PRESENT) / before) * sqrt(before);
    const shift =
      candidates.get(SCORE, candidate) / after + (CARRIED * present + FRESH * normal()) / sqrt(after);
    fillNormal(this.normals.address, this.h.length);
    // prettier-ignore
    smoothAutoregression(
      this.h.address, this.normals.address, this.table.address, candidates.address, this.h.length, candidate,
      centre, oldShift, shift, CARRIED, FRESH,
    );
    state[LEVEL] = centre + shift;
    state[PERSISTENCE] = candidates.get(PHI, candidate);
    state[SHOCK] = candidates.get(SIGMA, candidate);
  }
}
