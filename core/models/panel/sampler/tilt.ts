import { cholesky } from '#core/linalg/cholesky.ts';
import { add, copy, scaleColumns, transpose } from '#core/linalg/entrywise.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtA } from '#core/linalg/products.ts';
import { drawOverrelaxed } from '#core/random/multivariate-normal.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { singularSpread } from './failure.ts';
import type { Hierarchy } from './hierarchy.ts';
import { addKronecker, KroneckerSum } from '#core/linalg/kronecker.ts';
import type { Members } from './members.ts';
import type { Split } from './split.ts';

const OVERRELAXATION = -0.8;

/**
 * Moves V, the Ā_g and the A_c together. Where V is nearly singular, each Ā_g − mM must lie in its few directions:
 * neither can turn while the other is held. Given the heads, the U_c, L₁₁ and L₂₂, the tails are a regression with
 * coefficients Θ, whose prior is normal about 0 with precision (L₂₂L₂₂')⁻¹ ⊗ diag(w W₁, I / s). It leaves the
 * members' gradients out of date.
 */
export function tiltSpread(hierarchy: Hierarchy, members: Members, split: Split, rng: Rng): void {
  const change = drawChange(hierarchy, members, split, rng);
  const { spreadRoot } = hierarchy;
  const slopes = split.slopesOf(change);
  const follow = (moved: Matrix, from: Matrix): void =>
    multiply(split.tailOf(moved), slopes, split.headOf(from), 1, 1);
  const firstColumns = spreadRoot.block(0, 0, spreadRoot.rows, split.head);
  follow(firstColumns, firstColumns);
  hierarchy.spreadChanged();
  hierarchy.groups.forEach((group, g) => {
    follow(group.mean, split.departures[g]);
    add(split.tailOf(group.mean), split.groupColumns(change, g));
    group.meanChanged();
  });
  follow(members.departures, members.departures);
}

function drawChange(hierarchy: Hierarchy, members: Members, split: Split, rng: Rng): Matrix {
  const { spreadInverse, scalars, weights } = hierarchy;
  const { head, tail, theta } = split;
  const width = theta.cols;
  const rowPrior = spreadInverse.block(head, head, tail, tail);
  const columnPrior = Float64Array.from({ length: width }, (_, j) =>
    j < head ? scalars.w * weights[j] : 1 / scalars.s,
  );
  const precision = matrix(tail * width, tail * width);
  const pull = addLikelihood(precision, hierarchy, members, split);
  addKronecker(precision, rowPrior, columnPrior);
  cholesky(precision, precision, singularSpread);
  const weighted = matrix(tail, width);
  scaleColumns(weighted, theta, columnPrior, new Float64Array(width));
  multiply(pull, rowPrior, weighted, -1, 1);
  drawOverrelaxed(rng, pull.data, precision, pull.data, OVERRELAXATION);
  return pull;
}

/**
 * Adds the likelihood's precision for Θ, and returns its slope. A unit bears on Γ and on its own group's E_g, through
 * the whitened covariates F⁻¹ [head(A_c − mM)', I].
 */
function addLikelihood(
  precision: Matrix,
  { membership, sizes }: Hierarchy,
  members: Members,
  split: Split,
): Matrix {
  const { head, tail, theta } = split;
  const { n, k } = sizes;
  const width = head + n;
  const [room, squares, slope] = [matrix(n, k + n), matrix(width, width), matrix(k, width)];
  // The covariates take the place of the turned departure's tail.
  const [turned, covariates] = [room.block(0, 0, n, k), room.block(0, 0, n, width)];
  const [left, right] = [covariates.block(0, 0, n, head), covariates.block(0, head, n, n)];
  const centre = matrix(n, head);
  const pull = matrix(tail, theta.cols);
  split.departures.forEach((ofGroup, g) => {
    const own = members.all.filter((_, c) => membership[c] === g);
    const sum = new KroneckerSum(own.length, tail, width);
    transpose(centre, split.headOf(ofGroup));
    slope.fill(0);
    for (const { departure, whitener, xx, gradient } of own) {
      transpose(turned, departure);
      multiply(left, whitener, centre, 1, 1);
      copy(right, whitener);
      multiplyAtA(squares, covariates);
      sum.record(xx, squares);
      multiply(slope, gradient, covariates, 1, 1);
    }
    sum.addTo(
      precision,
      countFrom(0, width - 1).map((j) => (j < head ? j : j + g * n)),
    );
    add(split.slopesOf(pull), slope.block(head, 0, tail, head));
    copy(split.groupColumns(pull, g), slope.block(head, head, tail, n));
  });
  return pull;
}
