import { fromRows, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAtx, multiplyAx } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Conditions } from './plan.ts';

/** Draws of the values that some conditions set. */
export class Targets {
  readonly root: Matrix;
  readonly means: Float64Array;
  private readonly uncertain: boolean;
  private readonly noise: Float64Array;
  private readonly drawn: Float64Array;

  constructor({ values, rows }: Conditions) {
    this.root = fromRows(rows);
    this.means = Float64Array.from(values);
    this.uncertain = rows.some((row) => row.some(Boolean));
    this.noise = vector(values.length);
    this.drawn = vector(values.length);
  }

  draw(rng: Rng): Float64Array {
    if (!this.uncertain) return this.means;
    rng.fillNormal(this.noise);
    this.drawn.set(this.means);
    multiplyAx(this.drawn, this.root, this.noise, 1, 1);
    return this.drawn;
  }

  /** The variance of a weighted sum of the values. */
  variance(weights: Float64Array): number {
    if (!this.uncertain) return 0;
    multiplyAtx(this.noise, this.root, weights);
    return dot(this.noise, this.noise);
  }
}
