import { sum } from '#core/diagnostics/statistics.ts';
import type { Shock } from '#core/distributions/shocks.ts';
import { combineColumns } from '#core/likelihood/regressors.ts';
import { formOf, shockOf, type Form } from './forms.ts';
import type { GarchParameters, Structure } from './structure.ts';

/** What the outside columns contribute, period by period. */
export interface Drivers {
  /** c + b'x_t. */
  level: Float64Array;
  /** w_t = ω + ζ'v_t. */
  intercept: Float64Array;
  /** What multiplies the form's volatility: √(D_t S_t) in the multiplicative model, and otherwise 1. */
  scale: Float64Array;
}

export function emptyDrivers(periods: number): Drivers {
  return {
    level: new Float64Array(periods),
    intercept: new Float64Array(periods),
    scale: new Float64Array(periods).fill(1),
  };
}

/** The columns of the mean and of the variance equation. */
export interface Regressors {
  exogenous: Float64Array[];
  varianceRegressors: Float64Array[];
}

/** A model at one set of values. */
export class Process {
  readonly structure: Structure;
  readonly parameters: GarchParameters;
  readonly shock: Shock;
  readonly form: Form;
  readonly persistence: number;
  /** λ, as it multiplies σ and σ². */
  private readonly onVolatility: number;
  private readonly onVariance: number;

  constructor(structure: Structure, values: Float64Array) {
    const { variance, distribution, inMean } = structure.spec;
    const parameters = structure.unpack(values);
    this.structure = structure;
    this.parameters = parameters;
    this.shock = shockOf(distribution, parameters);
    this.form = formOf(variance, parameters, this.shock);
    const weights = variance === 'integrated' ? 1 : sum(parameters.beta) + sum(this.form.slopes);
    this.persistence = variance === 'component' ? parameters.rho : weights;
    this.onVolatility = inMean === 'volatility' ? parameters.inMean : 0;
    this.onVariance = inMean === 'variance' ? parameters.inMean : 0;
  }

  /** L̄ for an average intercept w̄. NaN where there is none. */
  longRunLevel(intercept: number): number {
    return this.persistence < 1 ? (intercept + sum(this.form.offsets)) / (1 - this.persistence) : NaN;
  }

  /** The periods after which half of a shock to the level is gone. NaN if it never fades steadily. */
  halfLife(): number {
    return this.persistence > 0 && this.persistence < 1 ? Math.log(0.5) / Math.log(this.persistence) : NaN;
  }

  /** The in-mean term. */
  premium(volatility: number): number {
    return volatility * (this.onVolatility + this.onVariance * volatility);
  }

  /** log r_t in the realized model, but for its noise. */
  expectedLogMeasure(level: number, z: number): number {
    const { xi, loading, tau } = this.parameters;
    return xi + loading * level + tau[0] * z + tau[1] * (z * z - 1);
  }

  /** Writes the drivers' `level` and `intercept`. */
  drive({ level, intercept }: Drivers, { exogenous, varianceRegressors }: Regressors): void {
    const { parameters } = this;
    combineColumns(level, exogenous, parameters.exogenous, parameters.const);
    combineColumns(intercept, varianceRegressors, parameters.varianceCoef, parameters.omega);
  }
}
