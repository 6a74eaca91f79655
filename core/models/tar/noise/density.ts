import { cholesky, invertCholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { copy } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { solveLt } from '#core/linalg/triangular.ts';
import { vector } from '#core/linalg/workspace.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import { Orthant } from '#core/special/orthant.ts';
import { isHeavyTailed, type NoiseLaw } from './laws.ts';

/** One regime's noise with v integrated out: Ψ = Σ + Λ², and v given the noise e is a cut N(ΛΨ⁻¹e, D) over √w. */
export class NoiseGeometry {
  /** The Cholesky factor of Ψ. */
  readonly root: Matrix;
  /** D = I − ΛΨ⁻¹Λ. */
  readonly spread: Matrix;
  /** μ = ΛΨ⁻¹e, for the last e given to `distance`. */
  readonly centre: Float64Array;
  /** log|Ψ|. */
  logDeterminant = 0;
  private readonly skewed: boolean;
  private readonly skew: Float64Array;
  private readonly precision: Matrix;

  constructor(size: number, skewed = false) {
    this.skewed = skewed;
    this.root = matrix(size, size);
    this.spread = matrix(size, size);
    this.precision = matrix(size, size);
    this.centre = vector(size);
    this.skew = new Float64Array(size);
  }

  load(sigmaRoot: Matrix, skew: Float64Array): void {
    const { root, spread } = this;
    copy(root, sigmaRoot);
    if (this.skewed) {
      this.skew.set(skew);
      multiplyAAt(root, sigmaRoot);
      skew.forEach((lambda, a) => root.set(a, a, root.get(a, a) + lambda * lambda));
      cholesky(root, root);
      // D⁻¹ = I + ΛΣ⁻¹Λ, which loses no digits when Σ is small beside Λ².
      invertCholesky(spread, sigmaRoot);
      for (let a = 0; a < skew.length; a++) {
        for (let b = 0; b < skew.length; b++)
          this.precision.set(a, b, Number(a === b) + skew[a] * spread.get(a, b) * skew[b]);
      }
      cholesky(this.precision, this.precision);
      invertCholesky(spread, this.precision);
    }
    this.logDeterminant = logDetCholesky(root);
  }

  /** δ = e'Ψ⁻¹e. */
  distance(errors: Float64Array): number {
    const { root, centre, skew } = this;
    let squares = 0;
    for (let a = 0; a < centre.length; a++) {
      let entry = errors[a];
      for (let b = 0; b < a; b++) entry -= root.get(a, b) * centre[b];
      centre[a] = entry / root.get(a, a);
      squares += centre[a] * centre[a];
    }
    if (!this.skewed) return squares;
    solveLt(centre, root, centre);
    for (let a = 0; a < centre.length; a++) centre[a] *= skew[a];
    return squares;
  }
}

/** The density of one regime's noise, with w and v integrated out (Sahu, Dey and Branco 2003 for the skewed laws). */
export class NoiseDensity {
  private readonly law: NoiseLaw;
  private readonly size: number;
  private readonly geometry: NoiseGeometry;
  private readonly orthant?: Orthant;
  private readonly single = vector(1);
  private shape: Float64Array = new Float64Array(0);

  constructor(law: NoiseLaw, size: number) {
    this.law = law;
    this.size = size;
    this.geometry = new NoiseGeometry(size, law.skewed);
    this.orthant = law.skewed ? new Orthant(size) : undefined;
  }

  load(sigmaRoot: Matrix, shape: Float64Array, skew: Float64Array): void {
    this.shape = shape;
    this.geometry.load(sigmaRoot, skew);
    this.orthant?.load(this.geometry.spread, isHeavyTailed(this.law) ? shape[0] + this.size : Infinity);
  }

  /** Writes δ to `distances[at]`, and returns the log density less log g(δ), which is quicker done for many at once. */
  logFactor(errors: Float64Array, distances: Float64Array, at: number): number {
    const { geometry, orthant, size } = this;
    const distance = (distances[at] = geometry.distance(errors));
    const constant = -(size * LOG_TWO_PI + geometry.logDeterminant) / 2;
    if (!orthant) return constant;
    const { centre } = geometry;
    if (isHeavyTailed(this.law)) {
      const nu = this.shape[0];
      for (let a = 0; a < size; a++) centre[a] *= Math.sqrt((nu + size) / (nu + distance));
    }
    return constant + size * Math.LN2 + orthant.logProbability(centre);
  }

  logDensity(errors: Float64Array): number {
    const { single } = this;
    const factor = this.logFactor(errors, single, 0);
    this.law.mixing.logKernel(single, single, this.size, this.shape);
    return factor + single[0];
  }
}

/** The density of one series' noise alone, which is of the same law, with that series' scale and skewness. */
export class MarginalDensity {
  private readonly density: NoiseDensity;
  private readonly root = matrix(1, 1);
  private readonly error = new Float64Array(1);

  constructor(law: NoiseLaw) {
    this.density = new NoiseDensity(law, 1);
  }

  load(scale: number, shape: Float64Array, skew: number): void {
    this.density.load(this.root.fill(scale), shape, Float64Array.of(skew));
  }

  logDensity(error: number): number {
    return this.density.logDensity(this.error.fill(error));
  }
}
