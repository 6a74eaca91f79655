import { cholesky } from '#core/linalg/cholesky.ts';
import { add, copy, scaleColumns, transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAAt, multiplyABt } from '#core/linalg/products.ts';
import { solveRightL } from '#core/linalg/triangular.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { drawOverrelaxed } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Sizes } from '../layout.ts';
import { singularSpread } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';
import { KroneckerSums } from './kronecker-sums.ts';
import type { Members } from './members.ts';

/** A larger joint draw would cost more than the rest of a sweep. */
const MOST_UNKNOWNS = 256;
const OVERRELAXATION = -0.8;

/**
 * Moves V, the Ā_g and the A_c together. Where units differ in only a few directions, V is nearly singular, and
 * each Ā_g − mM must lie in those directions too: neither can turn while the other is held.
 *
 * Split the regressors into a head and a tail, and V's Cholesky factor likewise, with Γ = L₂₁ L₁₁⁻¹. Then
 * tail(A_c − mM) = Γ head(A_c − mM) + E_g + U_c. Given the heads, the U_c, L₁₁ and L₂₂, that is a regression with
 * coefficients Θ = [Γ E_1 … E_G]. Their prior is normal about 0, with precision (L₂₂L₂₂')⁻¹ ⊗ diag(w W₁, I / s).
 */
class Tilt {
  private readonly hierarchy: Hierarchy;
  private readonly members: Members;
  private readonly head: number;
  private readonly tail: number;
  /** Θ's columns. */
  private readonly width: number;
  /** Each group's Ā_g − mM. */
  private readonly departures: Matrix[];

  constructor(hierarchy: Hierarchy, members: Members, head: number) {
    const { n, k, groups } = hierarchy.sizes;
    this.hierarchy = hierarchy;
    this.members = members;
    this.head = head;
    this.tail = k - head;
    this.width = head + n * groups;
    this.departures = hierarchy.groups.map((group) => {
      const departure = matrix(k, n);
      hierarchy.departure(departure, group);
      return departure;
    });
  }

  /** The change in Θ. */
  draw(rng: Rng): Matrix {
    const { head, tail, width } = this;
    const { spreadInverse, scalars, weights } = this.hierarchy;
    const rowPrior = spreadInverse.block(head, head, tail, tail);
    const columnPrior = Float64Array.from({ length: width }, (_, j) =>
      j < head ? scalars.w * weights[j] : 1 / scalars.s,
    );
    const { sums, pull } = this.likelihood();
    const precision = matrix(tail * width, tail * width);
    sums.unpack(precision, rowPrior, columnPrior);
    cholesky(precision, precision, singularSpread);
    const present = this.present();
    scaleColumns(present, present, columnPrior, new Float64Array(width));
    multiply(pull, rowPrior, present, -1, 1);
    drawOverrelaxed(rng, pull.data, precision, pull.data, OVERRELAXATION);
    return pull;
  }

  apply(change: Matrix): void {
    const { hierarchy, head, tail } = this;
    const { spreadRoot } = hierarchy;
    const slopes = change.block(0, 0, tail, head);
    const follow = (moved: Matrix, from: Matrix): void =>
      multiply(this.tailOf(moved), slopes, this.headOf(from), 1, 1);
    const firstColumns = spreadRoot.block(0, 0, spreadRoot.rows, head);
    follow(firstColumns, firstColumns);
    hierarchy.spreadChanged();
    hierarchy.groups.forEach((group, g) => {
      follow(group.mean, this.departures[g]);
      add(this.tailOf(group.mean), this.groupColumns(change, g));
      group.meanChanged();
    });
    follow(this.members.departures, this.members.departures);
    this.members.findGradients();
  }

  private present(): Matrix {
    const { head, tail } = this;
    const { spreadRoot } = this.hierarchy;
    const theta = matrix(tail, this.width);
    const slopes = theta.block(0, 0, tail, head);
    solveRightL(slopes, spreadRoot.block(head, 0, tail, head), spreadRoot.block(0, 0, head, head));
    this.departures.forEach((departure, g) => {
      const rest = this.groupColumns(theta, g);
      copy(rest, this.tailOf(departure));
      multiply(rest, slopes, this.headOf(departure), -1, 1);
    });
    return theta;
  }

  /** Θ's precision and slope in the likelihood. A unit's whitened covariates are [head(A_c − mM); I in its group's rows] F'⁻¹. */
  private likelihood(): { sums: KroneckerSums; pull: Matrix } {
    const { head, width } = this;
    const { membership, sizes } = this.hierarchy;
    const { n, k } = sizes;
    const sums = new KroneckerSums(membership.length, this.tail, width);
    const [covariates, squares, pull] = [matrix(width, n), matrix(width, width), matrix(k, width)];
    const top = this.headOf(covariates);
    const heads = this.departures.map((departure) => this.headOf(departure));
    const slots = heads.map((_, g) => covariates.block(head + g * n, 0, n, n));
    this.members.all.forEach(({ departure, whitener, xx, gradient }, c) => {
      covariates.fill(0);
      for (let j = 0; j < head; j++) {
        for (let i = 0; i < n; i++) top.set(j, i, departure.get(j, i));
      }
      multiplyABt(top, heads[membership[c]], whitener, 1, 1);
      transpose(slots[membership[c]], whitener);
      multiplyAAt(squares, covariates);
      sums.record(c, xx, squares);
      multiplyABt(pull, gradient, covariates, 1, 1);
    });
    sums.total();
    return { sums, pull: this.tailOf(pull) };
  }

  private headOf(whole: Matrix): Matrix {
    return whole.block(0, 0, this.head, whole.cols);
  }

  private tailOf(whole: Matrix): Matrix {
    return whole.block(this.head, 0, this.tail, whole.cols);
  }

  private groupColumns(theta: Matrix, g: number): Matrix {
    const { n } = this.hierarchy.sizes;
    return theta.block(0, this.head + g * n, this.tail, n);
  }
}

/** Somewhere in the middle half of the regressors, or later if that is too dear. */
function drawSplit({ n, k, groups }: Sizes, rng: Rng): number {
  const first = Math.max(1, Math.floor(k / 4));
  let head = first + rng.integer(Math.floor((3 * k) / 4) + 1 - first);
  while ((k - head) * (head + n * groups) > MOST_UNKNOWNS) head++;
  return head;
}

export function tiltSpread(hierarchy: Hierarchy, members: Members, rng: Rng): void {
  const head = drawSplit(hierarchy.sizes, rng);
  if (head === hierarchy.sizes.k) return;
  withWorkspace(() => {
    const tilt = new Tilt(hierarchy, members, head);
    tilt.apply(tilt.draw(rng));
  });
}
