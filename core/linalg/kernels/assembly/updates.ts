import { plusProduct } from './lanes';

/** One step of a square-root-free Givens rotation (Gentleman 1973): x −= pivot × u, and u = keep × u + gain × x. */
function rotate(u: i32, x: i32, n: i32, pivot: f64, keep: f64, gain: f64): void {
  const end = (n & ~1) << 3;
  const pivots = f64x2.splat(-pivot);
  const keeps = f64x2.splat(keep);
  const gains = f64x2.splat(gain);
  for (let i = 0; i < end; i += 16) {
    const old = v128.load(u + i);
    const entry = v128.load(x + i);
    v128.store(x + i, plusProduct(entry, pivots, old));
    v128.store(u + i, plusProduct(f64x2.mul(keeps, old), gains, entry));
  }
  if (!(n & 1)) return;
  const old = load<f64>(u + end);
  const entry = load<f64>(x + end);
  store<f64>(x + end, entry - pivot * old);
  store<f64>(u + end, keep * old + gain * entry);
}

/**
 * Adds x x' to U'DU for each of the `count` rows of X in turn, and uses up X. U is a unit upper triangle of n, with
 * D on its diagonal. For each row it stores the factors by which the first `split` pivots' product grew, and all n.
 */
// prettier-ignore
export function growFactor(
  u: i32, uRow: i32, x: i32, xRow: i32, count: i32, n: i32, split: i32, leading: i32, whole: i32,
): void {
  for (let row = 0; row < count; row++, x += xRow) {
    let growth: f64 = 1;
    let inverse: f64 = 1;
    for (let j = 0; j < n; j++) {
      if (j === split) store<f64>(leading + (row << 3), growth);
      const diagonal = u + j * (uRow + 8);
      const pivot = load<f64>(x + (j << 3));
      const share = pivot / load<f64>(diagonal);
      const before = growth;
      growth += pivot * share;
      store<f64>(diagonal, load<f64>(diagonal) * growth * inverse);
      inverse = 1 / growth;
      inline.always(rotate(diagonal + 8, x + ((j + 1) << 3), n - j - 1, pivot, before * inverse, share * inverse));
    }
    store<f64>(whole + (row << 3), growth);
  }
}
