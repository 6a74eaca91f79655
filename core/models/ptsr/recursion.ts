import type { PtsrParameters, Structure } from './structure.ts';

/** What the recursion remembers at one date, oldest first. */
export interface Memory {
  /** The last p values of g₂(y), less the regressors' effect where that is taken out. */
  lagged: Float64Array;
  /** The last q errors. */
  errors: Float64Array;
}

/** The memory of a series that has always stood at `lagged`, with no errors. */
export function restingMemory({ p, q }: Structure, lagged: number): Memory {
  return { lagged: new Float64Array(p).fill(lagged), errors: new Float64Array(q) };
}

/** η_t = α + x_t'β + Σ φ_i [g₂(y_{t−i}) − 𝟙 x_{t−i}'β] + Σ θ_j e_{t−j}, with t from 0. */
export class Recursion {
  /** Period t stands at p + t, after the memory. */
  readonly lagged: Float64Array;
  /** Period t stands at q + t. */
  readonly errors: Float64Array;
  private readonly structure: Structure;

  constructor(structure: Structure, periods: number) {
    this.structure = structure;
    this.lagged = new Float64Array(structure.p + periods);
    this.errors = new Float64Array(structure.q + periods);
  }

  begin({ lagged, errors }: Memory): void {
    this.lagged.set(lagged);
    this.errors.set(errors);
  }

  memoryBefore(t: number): Memory {
    const { p, q } = this.structure;
    return { lagged: this.lagged.slice(t, t + p), errors: this.errors.slice(t, t + q) };
  }

  /** `effect` is x_t'β. */
  eta(t: number, effect: number, { alpha, phi, theta }: PtsrParameters): number {
    const { lags, maLags, p, q } = this.structure;
    let eta = alpha + effect;
    for (let i = 0; i < lags.length; i++) eta += phi[i] * this.lagged[p + t - lags[i]];
    for (let j = 0; j < maLags.length; j++) eta += theta[j] * this.errors[q + t - maLags[j]];
    return eta;
  }

  /** `linked` is g₂(y_t). */
  record(t: number, effect: number, linked: number, error: number): void {
    const { p, q, inAr } = this.structure;
    this.lagged[p + t] = linked - inAr * effect;
    this.errors[q + t] = error;
  }
}
