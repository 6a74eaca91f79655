// The random choices that networks are made from.
import { refuse } from '#core/errors.ts';
import { invertCholesky, tryCholesky } from '#core/linalg/cholesky.ts';
import { matrix, type Matrix } from '#core/linalg/matrix.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { standardise } from './scatter.ts';

const MOST_TRIES = 200;

/** Halves go to the even number. A product such as (1 − 0.7) × 15 counts as the half that it stands for. */
export function roundToEven(value: number): number {
  const isHalf = Math.abs((value % 1) - 0.5) < 1e-9;
  return isHalf ? 2 * Math.round(value / 2) : Math.round(value);
}

export function uniformOn(rng: Rng, [low, high]: readonly [number, number]): number {
  return low + (high - low) * rng.uniform();
}

/** `count` of the items, each set as likely as any other. */
export function choose(rng: Rng, items: readonly number[], count: number): number[] {
  const pool = [...items];
  for (let i = 0; i < count; i++) {
    const j = i + rng.integer(pool.length - i);
    [pool[i], pool[j]] = [pool[j], pool[i]];
  }
  return pool.slice(0, count);
}

/** Fills the lower triangle of a precision matrix with a unit diagonal and random edges (Yin and Li 2011). */
function drawPrecision(rng: Rng, out: Matrix, pairs: number[], edges: number): void {
  const d = out.rows;
  const totals = new Float64Array(d);
  const chosen = choose(rng, pairs, edges);
  out.fill(0);
  for (const cell of chosen) {
    const size = uniformOn(rng, [0.5, 1]);
    out.data[cell] = rng.uniform() < 0.5 ? -size : size;
    totals[Math.floor(cell / d)] += 1.5 * size;
    totals[cell % d] += 1.5 * size;
  }
  for (const cell of chosen) out.data[cell] *= (1 / totals[Math.floor(cell / d)] + 1 / totals[cell % d]) / 2;
  for (let i = 0; i < d; i++) out.set(i, i, 1);
}

/** A d × d correlation matrix in which the share `sparsity` of the partial correlations is zero. */
export function drawSparseCorrelation(rng: Rng, d: number, sparsity: number): Matrix {
  const pairs = countFrom(0, d * d - 1).filter((cell) => cell % d < Math.floor(cell / d));
  const [factor, out] = [matrix(d, d), matrix(d, d)];
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    drawPrecision(rng, factor, pairs, roundToEven((1 - sparsity) * pairs.length));
    if (!tryCholesky(factor, factor)) continue;
    invertCholesky(out, factor);
    standardise(out);
    return out;
  }
  return refuse(
    'sparsity',
    `no positive definite network was found in ${MOST_TRIES} draws. Choose another value.`,
  );
}
