import { plusProduct, sumLanes } from './lanes';

// A regression whose k coefficients follow random walks. Every matrix has rows of k numbers, and both k and the number
// of periods are even. Each period waits for the one before, so two are taken at a time, which halves the waiting.

/**
 * For `pairs` pairs of columns: P −= q₁K₁' + q₂K₂', and then the rows of `next` gain P z₁ and P z₂. Each of `gains`,
 * `next`, `q` and `z` has two rows. Inlined with a constant `pairs`.
 */
// prettier-ignore
function updateColumns(pairs: i32, p: i32, gains: i32, next: i32, q: i32, z: i32, bytes: i32, used: i32): void {
  const zero = f64x2.splat(0);
  const left1 = v128.load(gains), left2 = v128.load(gains + bytes);
  const right1 = pairs > 1 ? v128.load(gains, 16) : zero, right2 = pairs > 1 ? v128.load(gains + bytes, 16) : zero;
  let l1 = v128.load(next), l2 = v128.load(next + bytes);
  let r1 = pairs > 1 ? v128.load(next, 16) : zero, r2 = pairs > 1 ? v128.load(next + bytes, 16) : zero;
  for (const end = z + used; z < end; z += 8, q += 8, p += bytes) {
    const q1 = v128.load64_splat(q), q2 = v128.load64_splat(q + bytes);
    const left = f64x2.sub(v128.load(p), plusProduct(f64x2.mul(q1, left1), q2, left2));
    const right = pairs > 1 ? f64x2.sub(v128.load(p, 16), plusProduct(f64x2.mul(q1, right1), q2, right2)) : zero;
    v128.store(p, left);
    if (pairs > 1) v128.store(p, right, 16);
    const z1 = v128.load64_splat(z), z2 = v128.load64_splat(z + bytes);
    l1 = plusProduct(l1, z1, left);
    l2 = plusProduct(l2, z2, left);
    if (pairs > 1) r1 = plusProduct(r1, z1, right);
    if (pairs > 1) r2 = plusProduct(r2, z2, right);
  }
  v128.store(next, l1);
  v128.store(next + bytes, l2);
  if (pairs > 1) v128.store(next, r1, 16);
  if (pairs > 1) v128.store(next + bytes, r2, 16);
}

/**
 * The Kalman filter. Writes each period's gain K and variance F, and returns Σ (ν² / F + log F). `work` has room for
 * (k + 5) k numbers, and z has `used` entries before its padding. Period t's covariance, from 0, is held as
 * P + (t + 2) diag(drift²), so P only ever shrinks.
 */
// prettier-ignore
export function filterWalks(
  gains: i32, variances: i32, z: i32, y: i32, noise: i32, spread: i32, drift: i32, periods: i32, k: i32, used: i32,
  work: i32,
): f64 {
  const bytes = k << 3;
  const mean = work, p = work + 5 * bytes;
  let q = work + bytes, next = work + 3 * bytes;
  memory.fill(work, 0, (k + 5) * bytes);
  for (let j = 0; j < bytes; j += 8) store<f64>(p + j * (k + 1), load<f64>(spread + j) * load<f64>(spread + j));
  let deviance: f64 = 0, product: f64 = 1;
  // The first pass has no periods to finish: its q and gains are zero.
  let gain = q;
  for (let t = 0; t < periods; t += 2, z += 2 * bytes) {
    const zero = f64x2.splat(0), steps1 = f64x2.splat(f64(t + 2)), steps2 = f64x2.splat(f64(t + 3));
    let j = 0;
    for (; j < bytes; j += 16) {
      const square = f64x2.mul(v128.load(drift + j), v128.load(drift + j));
      v128.store(next + j, f64x2.mul(f64x2.mul(steps1, square), v128.load(z + j)));
      v128.store(next + bytes + j, f64x2.mul(f64x2.mul(steps2, square), v128.load(z + bytes + j)));
    }
    for (j = 0; j + 32 <= bytes; j += 32)
      inline.always(updateColumns(2, p + j, gain + j, next + j, q, z, bytes, used << 3));
    if (j < bytes) inline.always(updateColumns(1, p + j, gain + j, next + j, q, z, bytes, used << 3));
    const spare = q;
    q = next;
    next = spare;

    let own1 = zero, own2 = zero, shared = zero, predicted1 = zero, predicted2 = zero;
    for (j = 0; j < bytes; j += 16) {
      const z1 = v128.load(z + j), z2 = v128.load(z + bytes + j);
      own1 = plusProduct(own1, z1, v128.load(q + j));
      shared = plusProduct(shared, z2, v128.load(q + j));
      own2 = plusProduct(own2, z2, v128.load(q + bytes + j));
      predicted1 = plusProduct(predicted1, z1, v128.load(mean + j));
      predicted2 = plusProduct(predicted2, z2, v128.load(mean + j));
    }
    // `slope` carries the first period's surprise into the second's prediction.
    const at = t << 3;
    const variance1 = abs(sumLanes(own1)) + load<f64>(noise + at);
    const covariance = sumLanes(shared);
    // The product of the two variances, so that neither division waits for the other.
    const both = abs(sumLanes(own2) * variance1 - covariance * covariance) + load<f64>(noise + at, 8) * variance1;
    const precision1 = 1 / variance1, precision2 = variance1 / both;
    const slope = covariance * precision1, variance2 = both * precision1;
    const surprise1 = load<f64>(y + at) - sumLanes(predicted1);
    const surprise2 = load<f64>(y + at, 8) - sumLanes(predicted2) - slope * surprise1;
    gain = gains + t * bytes;
    for (j = 0; j < bytes; j += 16) {
      const q1 = v128.load(q + j);
      const q2 = f64x2.sub(v128.load(q + bytes + j), f64x2.mul(q1, f64x2.splat(slope)));
      const gain1 = f64x2.mul(q1, f64x2.splat(precision1)), gain2 = f64x2.mul(q2, f64x2.splat(precision2));
      v128.store(q + bytes + j, q2);
      v128.store(gain + j, gain1);
      v128.store(gain + bytes + j, gain2);
      const moved = plusProduct(v128.load(mean + j), gain1, f64x2.splat(surprise1));
      v128.store(mean + j, plusProduct(moved, gain2, f64x2.splat(surprise2)));
    }
    store<f64>(variances + at, variance1);
    store<f64>(variances + at, variance2, 8);
    deviance += surprise1 * surprise1 * precision1 + surprise2 * surprise2 * precision2;
    product *= both;
    if (product > 1e-100 && product < 1e100) continue;
    deviance += Math.log(product);
    product = 1;
  }
  return deviance + Math.log(product);
}

/**
 * The recursion e_t = y_t − a_t' state, state += e_t b_t, from a state of zeros, which turns y into e. It runs
 * backwards if `direction` is −1 and the three addresses are those of the last period.
 */
// prettier-ignore
function recur(y: i32, a: i32, b: i32, state: i32, periods: i32, bytes: i32, direction: i32): void {
  const row = direction * bytes, entry = direction << 3;
  memory.fill(state, 0, bytes);
  for (let t = 0; t < periods; t += 2, y += 2 * entry, a += 2 * row, b += 2 * row) {
    let first = f64x2.splat(0), second = first, shared = first;
    for (let j = 0; j < bytes; j += 16) {
      first = plusProduct(first, v128.load(a + j), v128.load(state + j));
      second = plusProduct(second, v128.load(a + row + j), v128.load(state + j));
      shared = plusProduct(shared, v128.load(a + row + j), v128.load(b + j));
    }
    const e1 = load<f64>(y) - sumLanes(first);
    const e2 = load<f64>(y + entry) - sumLanes(second) - sumLanes(shared) * e1;
    store<f64>(y, e1);
    store<f64>(y + entry, e2);
    for (let j = 0; j < bytes; j += 16) {
      const moved = plusProduct(v128.load(state + j), v128.load(b + j), f64x2.splat(e1));
      v128.store(state + j, plusProduct(moved, v128.load(b + row + j), f64x2.splat(e2)));
    }
  }
}

/**
 * The simulation smoother. `u` holds `periods` + 1 rows of normal steps, `y` the data less simulated noise and
 * `state` a draw of the constant parts; the last two are used up. `u` becomes the walks given the data, and
 * `state` the sums of their squared steps. Here `periods` may be odd; all but `u` then have an idle last row.
 */
// prettier-ignore
export function smoothWalks(
  u: i32, state: i32, y: i32, gains: i32, variances: i32, z: i32, drift: i32, periods: i32, k: i32,
): void {
  const bytes = k << 3, even = periods + (periods & 1), end = periods << 3;
  for (let j = 0; j < bytes; j += 16) {
    const size = v128.load(drift + j);
    let simulated = plusProduct(v128.load(state + j), size, v128.load(u + j));
    for (let t = 0, at = j; t < end; t += 8, at += bytes) {
      simulated = plusProduct(simulated, size, v128.load(u + bytes + at));
      store<f64>(y + t, load<f64>(y + t) - sumLanes(f64x2.mul(simulated, v128.load(z + at))));
    }
  }
  recur(y, z, gains, state, even, bytes, 1);
  for (let t = 0; t < even << 3; t += 16) v128.store(y + t, f64x2.div(v128.load(y + t), v128.load(variances + t)));
  recur(y + ((even - 1) << 3), gains + (even - 1) * bytes, z + (even - 1) * bytes, state, even, bytes, -1);

  // Step t gains drift ∘ Σ e_s z_s over the periods s that it reaches: the whole sum, which `state` holds, less the earlier.
  for (let j = 0; j < bytes; j += 16) {
    const size = v128.load(drift + j);
    let reached = v128.load(state + j);
    let level = plusProduct(v128.load(u + j), size, reached);
    let squares = f64x2.mul(level, level);
    for (let t = 0, at = j; t < end; t += 8, at += bytes) {
      const step = plusProduct(v128.load(u + bytes + at), size, reached);
      reached = f64x2.sub(reached, f64x2.mul(v128.load64_splat(y + t), v128.load(z + at)));
      squares = plusProduct(squares, step, step);
      level = f64x2.add(level, step);
      v128.store(u + bytes + at, level);
    }
    v128.store(state + j, squares);
  }
}

/**
 * Writes rows of (y, z, z ∘ w) / deviation, where z has `used` entries. Each row may spill one number into the next,
 * so `out` needs room for one more.
 */
// prettier-ignore
export function weightWalks(out: i32, y: i32, z: i32, walks: i32, deviations: i32, periods: i32, k: i32, used: i32): void {
  const bytes = k << 3, half = used << 3;
  for (let t = 0; t < periods << 3; t += 8, out += 8 + 2 * half, z += bytes, walks += bytes) {
    const weight = 1 / load<f64>(deviations + t), weights = f64x2.splat(weight);
    store<f64>(out, weight * load<f64>(y + t));
    // Backwards, so that the first entry of z ∘ w overwrites the padding of z.
    for (let j = bytes - 16; j >= 0; j -= 16) {
      const weighted = f64x2.mul(weights, v128.load(z + j));
      v128.store(out + j, weighted, 8);
      v128.store(out + half + j, f64x2.mul(weighted, v128.load(walks + j)), 8);
    }
  }
}
