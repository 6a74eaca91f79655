import { kernels } from './kernels/kernels.ts';
import { vector } from './workspace.ts';

/** h_t = μ + φ (h_{t−1} − μ) + σ N(0, 1), from its stationary law. */
export interface Autoregression {
  persistence: number;
  shock: number;
}

/** Where each pair stands among the settings and the sums that the kernel returns. */
const [PERSISTENCE, SHOCK, DEVIANCE, SCORE, INFORMATION] = [0, 2, 4, 6, 8];

/**
 * signal_t = h_t + N(0, noise_t), where h is an autoregression whose level μ has a normal prior. One pass of the
 * Kalman filter weighs two candidates for (φ, σ), at the cost of one. The caller fills `signal` and `noise`.
 */
export class LatentAutoregression {
  readonly signal: Float64Array;
  readonly noise: Float64Array;
  /** The present h, which `drawPath` replaces. */
  readonly path: Float64Array;
  private readonly levelMean: number;
  private readonly levelVariance: number;
  private readonly table: Float64Array;
  private readonly normals: Float64Array;
  private readonly pairs = vector(10);

  constructor(periods: number, levelMean: number, levelVariance: number) {
    this.signal = vector(periods);
    this.noise = vector(periods);
    this.path = vector(periods);
    this.levelMean = levelMean;
    this.levelVariance = levelVariance;
    this.table = vector(6 * periods);
    this.normals = vector(periods);
  }

  /** Readies the other methods for candidates 0 and 1. */
  filter(first: Autoregression, second: Autoregression): void {
    const { table, pairs, signal, noise } = this;
    pairs[PERSISTENCE] = first.persistence;
    pairs[PERSISTENCE + 1] = second.persistence;
    pairs[SHOCK] = first.shock;
    pairs[SHOCK + 1] = second.shock;
    // prettier-ignore
    kernels().filterAutoregression(
      table.byteOffset, pairs.byteOffset, signal.byteOffset, noise.byteOffset, signal.length, this.levelMean,
    );
  }

  /** With μ and h integrated out, less a constant. */
  logLikelihood(candidate: 0 | 1): number {
    const { pairs } = this;
    const precision = this.levelPrecision(candidate);
    return (
      -0.5 * (pairs[DEVIANCE + candidate] + Math.log(precision) - pairs[SCORE + candidate] ** 2 / precision)
    );
  }

  /**
   * Draws μ, which it returns, and then h, for a candidate. The standard normals behind the draw have this
   * `correlation` with those behind the present `level` and `path` under candidate 0 (Adler 1981).
   */
  drawPath(
    rng: { normal(): number; fillNormal(out: Float64Array): void },
    candidate: 0 | 1,
    level: number,
    correlation: number,
  ): number {
    const { table, pairs, path, normals, levelMean } = this;
    const fresh = Math.sqrt(1 - correlation ** 2);
    const before = this.levelPrecision(0);
    const after = this.levelPrecision(candidate);
    const present = (level - levelMean - pairs[SCORE] / before) * Math.sqrt(before);
    const shift =
      pairs[SCORE + candidate] / after + (correlation * present + fresh * rng.normal()) / Math.sqrt(after);
    rng.fillNormal(normals);
    // prettier-ignore
    kernels().smoothAutoregression(
      path.byteOffset, normals.byteOffset, table.byteOffset, pairs.byteOffset, path.length, candidate,
      levelMean, level - levelMean, shift, correlation, fresh,
    );
    return levelMean + shift;
  }

  private levelPrecision(candidate: 0 | 1): number {
    return 1 / this.levelVariance + this.pairs[INFORMATION + candidate];
  }
}
