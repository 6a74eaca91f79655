import { plusProduct, sumLanes } from './lanes';
import { dot } from './vectors';

// A regression whose k coefficients follow random walks. k is even, and every matrix has rows of k numbers.

/** For `pairs` pairs of columns: P −= q K', and next = P z. Inlined with a constant `pairs`. */
function updateColumns(pairs: i32, p: i32, gain: i32, next: i32, q: i32, z: i32, bytes: i32): void {
  const zero = f64x2.splat(0);
  const k0 = f64x2.neg(v128.load(gain));
  const k1 = pairs > 1 ? f64x2.neg(v128.load(gain, 16)) : zero;
  const k2 = pairs > 2 ? f64x2.neg(v128.load(gain, 32)) : zero;
  const k3 = pairs > 3 ? f64x2.neg(v128.load(gain, 48)) : zero;
  // prettier-ignore
  let n0 = zero, n1 = zero, n2 = zero, n3 = zero;
  for (let i = 0; i < bytes; i += 8, p += bytes) {
    const qi = v128.load64_splat(q + i);
    const zi = v128.load64_splat(z + i);
    const p0 = plusProduct(v128.load(p), qi, k0);
    v128.store(p, p0);
    n0 = plusProduct(n0, zi, p0);
    if (pairs < 2) continue;
    const p1 = plusProduct(v128.load(p, 16), qi, k1);
    v128.store(p, p1, 16);
    n1 = plusProduct(n1, zi, p1);
    if (pairs < 3) continue;
    const p2 = plusProduct(v128.load(p, 32), qi, k2);
    v128.store(p, p2, 32);
    n2 = plusProduct(n2, zi, p2);
    if (pairs < 4) continue;
    const p3 = plusProduct(v128.load(p, 48), qi, k3);
    v128.store(p, p3, 48);
    n3 = plusProduct(n3, zi, p3);
  }
  v128.store(next, n0);
  if (pairs > 1) v128.store(next, n1, 16);
  if (pairs > 2) v128.store(next, n2, 32);
  if (pairs > 3) v128.store(next, n3, 48);
}

/** P += diag(values²). */
function addSquares(p: i32, values: i32, bytes: i32): void {
  for (let j = 0; j < bytes; j += 16, p += 2 * bytes + 16) {
    const squares = f64x2.mul(v128.load(values + j), v128.load(values + j));
    v128.store(p, f64x2.add(v128.load(p), v128.and(squares, i64x2(-1, 0))));
    v128.store(p + bytes, f64x2.add(v128.load(p + bytes), v128.and(squares, i64x2(0, -1))));
  }
}

/**
 * The Kalman filter. Writes each period's gain K and variance F, and returns Σ (ν² / F + log F). `work` has room for
 * (k + 3) k numbers. One pass over P both finishes a period and starts the next.
 */
// prettier-ignore
export function filterWalks(
  gains: i32, variances: i32, z: i32, y: i32, noise: i32, spread: i32, drift: i32, periods: i32, k: i32, work: i32,
): f64 {
  const bytes = k << 3;
  const mean = work;
  const p = work + 3 * bytes;
  let q = work + bytes;
  let next = work + 2 * bytes;
  memory.fill(work, 0, (k + 3) * bytes);
  addSquares(p, spread, bytes);
  addSquares(p, drift, bytes);
  let deviance: f64 = 0;
  let product: f64 = 1;
  // The first pass has no period to finish: its q and gain are zero.
  let gain = mean;
  for (let t = 0; t < periods; t++, z += bytes) {
    inline.always(addSquares(p, drift, bytes));
    let j = 0;
    for (; j + 64 <= bytes; j += 64) inline.always(updateColumns(4, p + j, gain + j, next + j, q, z, bytes));
    if (bytes - j === 48) inline.always(updateColumns(3, p + j, gain + j, next + j, q, z, bytes));
    if (bytes - j === 32) inline.always(updateColumns(2, p + j, gain + j, next + j, q, z, bytes));
    if (bytes - j === 16) inline.always(updateColumns(1, p + j, gain + j, next + j, q, z, bytes));
    const spare = q;
    q = next;
    next = spare;

    let explained = f64x2.splat(0);
    let predicted = explained;
    for (j = 0; j < bytes; j += 16) {
      explained = plusProduct(explained, v128.load(z + j), v128.load(q + j));
      predicted = plusProduct(predicted, v128.load(z + j), v128.load(mean + j));
    }
    const variance = abs(sumLanes(explained)) + load<f64>(noise + (t << 3));
    const surprise = load<f64>(y + (t << 3)) - sumLanes(predicted);
    const precision = 1 / variance;
    store<f64>(variances + (t << 3), variance);
    deviance += surprise * surprise * precision;
    product *= variance;
    if (product < 1e-100 || product > 1e100) {
      deviance += Math.log(product);
      product = 1;
    }
    gain = gains + t * bytes;
    for (j = 0; j < bytes; j += 16) {
      const pair = f64x2.mul(v128.load(q + j), f64x2.splat(precision));
      v128.store(gain + j, pair);
      v128.store(mean + j, plusProduct(v128.load(mean + j), pair, f64x2.splat(surprise)));
    }
  }
  return deviance + Math.log(product);
}

/**
 * The simulation smoother. `u` holds periods + 1 rows of normal steps, `y` the data less simulated noise and
 * `state` a draw of the constant parts; the last two are used up. `u` becomes the walks given the data, and
 * `state` the sums of their squared steps.
 */
// prettier-ignore
export function smoothWalks(
  u: i32, state: i32, y: i32, gains: i32, variances: i32, z: i32, drift: i32, periods: i32, k: i32,
): void {
  const bytes = k << 3;
  addProducts(state, drift, u, bytes);
  for (let t = 0, row = 0; t < periods; t++, row += bytes) {
    inline.always(addProducts(state, drift, u + row + bytes, bytes));
    const surprise = load<f64>(y + (t << 3)) - inline.always(dot(z + row, state, k));
    store<f64>(y + (t << 3), surprise / load<f64>(variances + (t << 3)));
    inline.always(addScaled(state, gains + row, surprise, bytes));
  }
  memory.fill(state, 0, bytes);
  for (let t = periods - 1, row = t * bytes; t >= 0; t--, row -= bytes) {
    const weight = load<f64>(y + (t << 3)) - inline.always(dot(gains + row, state, k));
    inline.always(addScaled(state, z + row, weight, bytes));
    inline.always(addProducts(u + row + bytes, drift, state, bytes));
  }
  addProducts(u, drift, state, bytes);
  for (let j = 0; j < bytes; j += 16) {
    let level = f64x2.splat(0);
    let squares = level;
    for (let t = 0, at = u + j; t <= periods; t++, at += bytes) {
      const step = v128.load(at);
      squares = plusProduct(squares, step, step);
      level = f64x2.add(level, step);
      v128.store(at, level);
    }
    v128.store(state + j, squares);
  }
}

function addProducts(sum: i32, a: i32, b: i32, bytes: i32): void {
  for (let j = 0; j < bytes; j += 16) {
    v128.store(sum + j, plusProduct(v128.load(sum + j), v128.load(a + j), v128.load(b + j)));
  }
}

function addScaled(sum: i32, a: i32, scale: f64, bytes: i32): void {
  for (let j = 0; j < bytes; j += 16) {
    v128.store(sum + j, plusProduct(v128.load(sum + j), v128.load(a + j), f64x2.splat(scale)));
  }
}
