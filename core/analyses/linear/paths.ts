import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import type { Rng } from '#core/random/rng.ts';
import type { LinearStretch } from '../dynamics.ts';
import { factorCovariance } from './factors.ts';
import { Recursion } from './recursion.ts';

/** Random paths of one draw after another, over stretches of one size. */
export class LinearPaths {
  /** The Cholesky factor of the loaded draw's Σ. */
  readonly root: Matrix;
  private readonly recursion: Recursion;
  private readonly shocks: Float64Array;

  constructor(stretch: LinearStretch) {
    this.root = matrix(stretch.system.n, stretch.system.n);
    this.recursion = new Recursion(stretch);
    this.shocks = new Float64Array(stretch.intercepts.length);
  }

  load(stretch: LinearStretch): void {
    factorCovariance(this.root.load(stretch.system.covariance));
  }

  /** Fills `out` with the last steps of a fresh path of the loaded draw. */
  simulate(stretch: LinearStretch, out: Float64Array, rng: Rng): void {
    rng.fillNormal(this.shocks);
    const path = this.recursion.withShocks(stretch, this.root.data, this.shocks);
    out.set(path.length > out.length ? path.subarray(path.length - out.length) : path);
  }
}
