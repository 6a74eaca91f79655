import { sum } from '#core/diagnostics/statistics.ts';
import { inRange, isValid } from '#core/distributions/distribution.ts';
import type { JointDistribution } from '#core/distributions/joint.ts';
import { fromLink } from './links.ts';
import { Scaler } from './scaling.ts';
import { valuesOfPart, type Part, type Structure } from './structure.ts';

/**
 * One moving parameter. What carries over is f itself in the joint form, and f − ω − β'x in the separate one.
 * `queue` holds what past periods have already added to each coming f.
 */
class MovingParameter {
  readonly part: Part;
  readonly queue: Float64Array;
  /** The unconditional value; NaN if there is none. */
  rest = NaN;
  private readonly joint: boolean;
  /** The regressors' places in a row of the design. */
  private readonly columns: number[];
  private readonly beta: Float64Array;
  private readonly alpha: Float64Array;
  private readonly phi: Float64Array;
  private omega = NaN;
  /** f_0, and what carries over from it. */
  private first = NaN;
  private firstCarried = NaN;
  private carried = NaN;

  constructor(part: Part, { spec, regressors }: Structure) {
    const reach = Math.max(part.scoreLags, part.lags);
    this.part = part;
    this.queue = new Float64Array(reach + 1);
    this.joint = spec.regression === 'joint';
    this.columns = part.regressors.map((name) => regressors.indexOf(name));
    this.beta = new Float64Array(part.regressors.length);
    this.alpha = new Float64Array(reach);
    this.phi = new Float64Array(reach);
  }

  /** Takes its coefficients, and goes to the state before the first period. */
  load(values: Float64Array, means: Float64Array): void {
    const { omega, beta, alpha, phi } = valuesOfPart(this.part, values);
    this.omega = omega;
    this.beta.set(beta);
    this.alpha.set(alpha);
    this.phi.set(phi);
    const level = this.drive(means, 0);
    const room = this.joint ? 1 - sum(phi) : 1;
    this.rest = room > 0 ? level / room : NaN;
    this.first = this.part.initial ?? this.rest;
    this.firstCarried = this.joint ? this.first : this.first - level;
    this.restart();
    this.queue.fill(0);
    for (let k = 0; k < this.phi.length; k++) this.take(0);
  }

  /** The coming f, with the regressors that stand in `x` from position `at`. */
  advance(x: Float64Array, at: number): number {
    const f = this.drive(x, at) + this.queue[0];
    this.carried = this.joint ? f : this.queue[0];
    return f;
  }

  restart(): number {
    this.carried = this.firstCarried;
    return this.first;
  }

  take(score: number): void {
    const { queue, alpha, phi } = this;
    for (let j = 0; j < phi.length; j++) queue[j] = queue[j + 1] + alpha[j] * score + phi[j] * this.carried;
  }

  private drive(x: Float64Array, at: number): number {
    let total = this.omega;
    for (let j = 0; j < this.beta.length; j++) total += this.beta[j] * x[at + this.columns[j]];
    return total;
  }
}

/** Moves all the parameters. In each period call `advance` or `restart`, and then `observe` or `pass`. */
export class Recursion {
  readonly law: JointDistribution;
  /** The current period's parameters, on their natural scales. */
  readonly theta: Float64Array;
  /** Its scaled scores, one for each moving parameter. */
  readonly scores: Float64Array;
  private readonly statics: Part[];
  private readonly movers: MovingParameter[];
  private readonly scaler: Scaler;
  private readonly rawScore: Float64Array;

  constructor(structure: Structure) {
    const { law, parts, moving, spec } = structure;
    this.law = law;
    this.theta = new Float64Array(parts.length);
    this.scores = new Float64Array(moving.length);
    this.statics = parts.filter(({ moves }) => !moves);
    this.movers = moving.map((part) => new MovingParameter(part, structure));
    this.scaler = new Scaler(
      law,
      parts.map(({ link }) => link),
      moving.map(({ index }) => index),
      spec.scaling,
    );
    this.rawScore = new Float64Array(parts.length);
  }

  /** `means` are those of the regressors. */
  load(values: Float64Array, means: Float64Array): void {
    for (const { index, link, first } of this.statics) this.theta[index] = fromLink(link, values[first]);
    for (const mover of this.movers) mover.load(values, means);
  }

  /** Each moving parameter's unconditional value, on its natural scale. */
  restingValues(): number[] {
    return this.movers.map(({ part, rest }) => fromLink(part.link, rest));
  }

  save(): Float64Array[] {
    return this.movers.map(({ queue }) => queue.slice());
  }

  restore(saved: readonly Float64Array[]): void {
    this.movers.forEach(({ queue }, m) => queue.set(saved[m]));
  }

  /** False if the parameters leave their range. */
  advance(x: Float64Array, at: number): boolean {
    for (let m = 0; m < this.movers.length; m++) {
      const mover = this.movers[m];
      this.theta[mover.part.index] = fromLink(mover.part.link, mover.advance(x, at));
    }
    return isValid(this.law, this.theta);
  }

  restart(): boolean {
    for (const mover of this.movers)
      this.theta[mover.part.index] = fromLink(mover.part.link, mover.restart());
    return isValid(this.law, this.theta);
  }

  /** Returns the log density of y; NaN if a score is not finite. */
  observe(y: Float64Array): number {
    const { movers, scores } = this;
    let logDensity = this.law.logDensity(y, this.theta, this.rawScore);
    this.scaler.apply(this.theta, this.rawScore, scores);
    for (let m = 0; m < movers.length; m++) {
      movers[m].take(scores[m]);
      if (!Number.isFinite(scores[m])) logDensity = NaN;
    }
    return logDensity;
  }

  pass(): void {
    this.scores.fill(0);
    for (const mover of this.movers) mover.take(0);
  }

  /** Says what went wrong in the current period. */
  describeFailure(): string {
    const { law, theta } = this;
    const stray = law.parameters.find(({ range }, i) => !inRange(theta[i], range));
    if (stray) return `"${stray.name}" overflows or leaves its range`;
    return isValid(law, theta)
      ? 'the density or its score overflows'
      : 'the parameters, taken together, leave the distribution’s range';
  }
}
