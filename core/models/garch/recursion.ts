// Both recursions keep what past periods have already added to each coming one. Taking in a period moves that
// queue on by one place, so no history is stored, and any start is made by taking in a few earlier periods.
import type { Form } from './forms.ts';
import type { Process } from './process.ts';

function padded(values: Float64Array, length: number): Float64Array {
  const out = new Float64Array(length);
  out.set(values);
  return out;
}

/** d_t = Σ a_i d_{t−i} + Σ m_j e_{t−j} + e_t. */
export class MeanRecursion {
  readonly queue: Float64Array;
  private readonly ar: Float64Array;
  private readonly ma: Float64Array;

  constructor({ parameters: { ar, ma } }: Process) {
    const reach = Math.max(ar.length, ma.length);
    this.queue = new Float64Array(reach + 1);
    this.ar = padded(ar, reach);
    this.ma = padded(ma, reach);
  }

  /** The coming d_t, but for its own shock. */
  expected(): number {
    return this.queue[0];
  }

  take(d: number, e: number): void {
    const { queue, ar, ma } = this;
    for (let i = 0; i < ar.length; i++) queue[i] = queue[i + 1] + ar[i] * d + ma[i] * e;
  }
}

/**
 * The level L_t. The component model adds the permanent variance q_t, about which the rest moves; in the other
 * models q is simply the intercept w_t.
 */
export class VarianceRecursion {
  /** What the past adds to each coming L, then a zero, then what it adds to the coming q. */
  readonly queue: Float64Array;
  private readonly form: Form;
  private readonly arch: number;
  private readonly reach: number;
  private readonly beta: Float64Array;
  /** α_i + β_i in the component model, and otherwise 0. */
  private readonly reversion: Float64Array;
  private readonly rho: number;
  private readonly phi: number;

  constructor({ form, parameters: { alpha, beta, rho, phi }, structure }: Process) {
    const reach = Math.max(alpha.length, beta.length);
    const component = structure.spec.variance === 'component';
    this.queue = new Float64Array(reach + 2);
    this.form = form;
    this.arch = alpha.length;
    this.reach = reach;
    this.beta = padded(beta, reach);
    this.reversion = this.beta.map((weight, i) => (component ? weight + (alpha[i] ?? 0) : 0));
    this.rho = rho;
    this.phi = phi;
  }

  /** The coming q_t. */
  permanent(intercept: number): number {
    return intercept + this.queue[this.reach + 1];
  }

  /** The coming L_t. */
  level(permanent: number): number {
    return permanent + this.queue[0];
  }

  /** Takes in a period whose residual (net of the drivers' scale), shock and measure are known. */
  take(level: number, permanent: number, e: number, z: number, logMeasure: number): void {
    this.carry(level, permanent, e * e - level);
    for (let i = 0; i < this.arch; i++) this.queue[i] += this.form.news(i, e, z, logMeasure);
  }

  /** Takes in a period with the given news for each lag, by default that expected at its level. */
  takeNews(level: number, permanent: number, news?: Float64Array): void {
    const { offsets, slopes } = this.form;
    this.carry(level, permanent, 0);
    for (let i = 0; i < this.arch; i++) this.queue[i] += news ? news[i] : offsets[i] + slopes[i] * level;
  }

  private carry(level: number, permanent: number, surprise: number): void {
    const { queue, beta, reversion, reach } = this;
    for (let i = 0; i < reach; i++) queue[i] = queue[i + 1] + beta[i] * level - reversion[i] * permanent;
    queue[reach + 1] = this.rho * permanent + this.phi * surprise;
  }
}
