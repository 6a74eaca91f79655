// Every variance model moves a level L, a function of σ: L_t = w_t + Σ N_i(t − i) + Σ β_j L_{t−j}. A form says
// what L and the news N are.
import {
  expectation,
  gedShock,
  normalShock,
  skewed,
  studentShock,
  type Shock,
} from '#core/distributions/shocks.ts';
import type { ShockKind, VarianceKind } from './spec.ts';
import type { GarchParameters } from './structure.ts';

export interface Form {
  /** NaN for a level that no volatility has. */
  volatility(level: number): number;
  level(volatility: number): number;
  /** N_i, for lag i + 1, from a period's residual e, its shock z and the logarithm of its realized measure. */
  news(i: number, e: number, z: number, logMeasure: number): number;
  /** The expected news is offsets[i] + slopes[i] × L. */
  readonly offsets: Float64Array;
  readonly slopes: Float64Array;
}

/** L = σ². With γ this is the GJR model. */
class SquareForm implements Form {
  readonly offsets: Float64Array;
  readonly slopes: Float64Array;
  /** For each lag, the weight of a rise and then that of a fall. */
  private readonly weights: Float64Array;

  constructor({ alpha, gamma }: GarchParameters, shock: Shock) {
    this.weights = new Float64Array(2 * alpha.length).map(
      (_, k) => alpha[k >> 1] + (k & 1) * (gamma[k >> 1] ?? 0),
    );
    this.offsets = new Float64Array(alpha.length);
    this.slopes = alpha.map((weight, i) => weight + (gamma[i] ?? 0) * shock.leftSquare);
  }

  volatility(level: number): number {
    return Math.sqrt(level);
  }

  level(volatility: number): number {
    return volatility * volatility;
  }

  news(i: number, e: number): number {
    return this.weights[2 * i + Number(e < 0)] * e * e;
  }
}

/** L = σ^δ. */
class PowerForm implements Form {
  readonly offsets: Float64Array;
  readonly slopes: Float64Array;
  private readonly parameters: GarchParameters;

  constructor(parameters: GarchParameters, shock: Shock) {
    const { alpha, gamma, delta } = parameters;
    const side = (sign: number): number =>
      delta < shock.tailIndex
        ? expectation(shock, (z) => (sign * z > 0 ? (sign * z) ** delta : 0))
        : Infinity;
    const [rises, falls] = [side(1), side(-1)];
    this.parameters = parameters;
    this.offsets = new Float64Array(alpha.length);
    this.slopes = alpha.map((weight, i) =>
      weight === 0 ? 0 : weight * ((1 - gamma[i]) ** delta * rises + (1 + gamma[i]) ** delta * falls),
    );
  }

  volatility(level: number): number {
    return Math.exp(Math.log(level) / this.parameters.delta);
  }

  level(volatility: number): number {
    return volatility ** this.parameters.delta;
  }

  news(i: number, e: number): number {
    const { alpha, gamma, delta } = this.parameters;
    return alpha[i] * Math.exp(delta * Math.log(Math.abs(e) - gamma[i] * e));
  }
}

/** L = log σ². The news is the shock's sign and size or, in the realized model, the measure. */
class LogForm implements Form {
  readonly offsets: Float64Array;
  readonly slopes: Float64Array;
  private readonly parameters: GarchParameters;
  private readonly meanAbs: number;

  constructor(parameters: GarchParameters, shock: Shock) {
    const { alpha, xi, loading } = parameters;
    this.parameters = parameters;
    this.meanAbs = shock.meanAbs;
    this.offsets = alpha.map((weight) => weight * xi);
    this.slopes = alpha.map((weight) => weight * loading);
  }

  volatility(level: number): number {
    return Math.exp(level / 2);
  }

  level(volatility: number): number {
    return 2 * Math.log(volatility);
  }

  news(i: number, _e: number, z: number, logMeasure: number): number {
    const { alpha, gamma } = this.parameters;
    return gamma.length > 0 ? alpha[i] * z + gamma[i] * (Math.abs(z) - this.meanAbs) : alpha[i] * logMeasure;
  }
}

export function formOf(kind: VarianceKind, parameters: GarchParameters, shock: Shock): Form {
  if (kind === 'exponential' || kind === 'realized') return new LogForm(parameters, shock);
  return kind === 'power' ? new PowerForm(parameters, shock) : new SquareForm(parameters, shock);
}

function symmetricShock(kind: ShockKind, shape: number): Shock {
  if (kind.endsWith('student-t')) return studentShock(shape);
  return kind.endsWith('ged') ? gedShock(shape) : normalShock;
}

export function shockOf(kind: ShockKind, { skew, shape }: GarchParameters): Shock {
  const symmetric = symmetricShock(kind, shape);
  return kind.startsWith('skew') ? skewed(symmetric, skew) : symmetric;
}
