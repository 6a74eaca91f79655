import { invertCholesky, logDetCholesky } from '#core/linalg/cholesky.ts';
import { add, addDiagonal, copy } from '#core/linalg/entrywise.ts';
import { fromArray, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { sizesOf, type Sizes } from '../layout.ts';
import type { PanelProblem } from '../problem.ts';
import type { ResolvedSpec } from '../spec.ts';

// The regressions explain each series' change, so the sampler's coefficients are those of the model less the
// random walks' 1s. Cross-products of changes lose far fewer digits than those of levels.

export interface Scalars {
  m: number;
  w: number;
  s: number;
  r: number;
  /** ν − N − 1. */
  kappa: number;
}

/** All that lies above the units, on the sampler's scale. */
export interface HierarchyState extends Scalars {
  /** Each Ā_g, with a row for each regressor, and the Cholesky factor of each Σ̄_g. */
  means: Float64Array[];
  sigmaRoots: Float64Array[];
  /** The Cholesky factor of V. */
  spreadRoot: Float64Array;
  membership: number[];
}

export class Group {
  /** Ā_g, of the changes. */
  readonly mean: Matrix;
  /** [−Ā_g; I], which turns a row of regressors and changes into its residual. */
  readonly filter: Matrix;
  readonly sigmaRoot: Matrix;
  readonly sigma: Matrix;
  logDet = 0;
  /** Over the present members: their number, Σ Ω_c and Σ h_c Ω_c. */
  members = 0;
  readonly precisions: Matrix;
  readonly pulls: Matrix;
  private readonly negated: Matrix;

  constructor({ n, k }: Sizes, mean: Float64Array, sigmaRoot: Float64Array) {
    this.mean = fromArray(k, n, mean);
    this.filter = matrix(k + n, n);
    this.negated = this.filter.block(0, 0, k, n);
    addDiagonal(this.filter.block(k, 0, n, n), 1);
    this.sigmaRoot = fromArray(n, n, sigmaRoot);
    this.sigma = matrix(n, n);
    this.precisions = matrix(n, n);
    this.pulls = matrix(k, n);
    this.meanChanged();
    this.sigmaChanged();
  }

  meanChanged(): void {
    copy(this.negated, this.mean, -1);
  }

  sigmaChanged(): void {
    multiplyAAt(this.sigma, this.sigmaRoot);
    this.logDet = logDetCholesky(this.sigmaRoot);
  }

  empty(): void {
    this.members = 0;
    this.precisions.fill(0);
    this.pulls.fill(0);
  }
}

export class Hierarchy {
  readonly sizes: Sizes;
  readonly prior: ResolvedSpec['prior'];
  /** M, the diagonal of W, and the random walks' coefficients. */
  readonly centre: Matrix;
  readonly weights: Float64Array;
  readonly walks: Matrix;
  readonly scalars: Scalars;
  readonly groups: Group[];
  readonly membership: number[];
  readonly spreadRoot: Matrix;
  readonly spreadInverse: Matrix;

  constructor(problem: PanelProblem, state: HierarchyState) {
    const { means, sigmaRoots, spreadRoot, membership, m, w, s, r, kappa } = state;
    const { n, k } = (this.sizes = sizesOf(problem));
    this.prior = problem.spec.prior;
    this.centre = fromArray(k, n, problem.prior.centre);
    this.weights = problem.prior.weights;
    this.walks = matrix(k, n);
    addDiagonal(this.walks.block(0, 0, n, n), 1);
    this.scalars = { m, w, s, r, kappa };
    this.groups = means.map((mean, g) => new Group(this.sizes, mean, sigmaRoots[g]));
    this.membership = [...membership];
    this.spreadRoot = fromArray(k, k, spreadRoot);
    this.spreadInverse = matrix(k, k);
    this.spreadChanged();
  }

  get nu(): number {
    return this.scalars.kappa + this.sizes.n + 1;
  }

  spreadChanged(): void {
    invertCholesky(this.spreadInverse, this.spreadRoot);
  }

  /** The groups' prior mean mM, as coefficients of the changes. */
  priorMean(out: Matrix): void {
    copy(out, this.centre, this.scalars.m);
    add(out, this.walks, -1);
  }

  /** Ā_g − mM. */
  departure(out: Matrix, group: Group): void {
    copy(out, group.mean);
    add(out, this.walks);
    add(out, this.centre, -this.scalars.m);
  }

  save(): HierarchyState {
    return {
      ...this.scalars,
      means: this.groups.map(({ mean }) => mean.toArray()),
      sigmaRoots: this.groups.map(({ sigmaRoot }) => sigmaRoot.toArray()),
      spreadRoot: this.spreadRoot.toArray(),
      membership: [...this.membership],
    };
  }
}
