import { plusProduct } from './lanes';

// A latent autoregression seen through noise. The two lanes are two settings of (φ, σ). Each period has a row of
// three pairs in `table`: the filtered mean of the data, that of the constant, and the variance.
const ROW = 48;
/** So many periods' variances can be multiplied without overflow. */
const STRETCH = 16;

/**
 * The Kalman filter. `settings` holds the pairs φ and σ; the three pairs after them become Σ (ν² / F + log F),
 * Σ ν x / F and Σ x² / F, where ν is the surprise in the data and x that in the constant.
 */
// prettier-ignore
export function filterAutoregression(
  table: i32, settings: i32, signal: i32, noise: i32, periods: i32, centre: f64,
): void {
  const zero = f64x2.splat(0), one = f64x2.splat(1);
  const phi = v128.load(settings);
  const phi2 = f64x2.mul(phi, phi);
  const sigma2 = f64x2.mul(v128.load(settings, 16), v128.load(settings, 16));
  let onData = zero, onConstant = zero, deviance = zero, score = zero, information = zero;
  // The predicted variance is carried as a fraction, so that no period waits for the last one's division.
  // Its denominator is then the product of the F.
  let above = f64x2.div(sigma2, f64x2.sub(one, phi2));
  let product0 = 1.0, product1 = 1.0, logs0 = 0.0, logs1 = 0.0;
  for (let first = 0; first < periods; first += STRETCH) {
    let below = one;
    for (let t = first, end = min(periods, first + STRETCH); t < end; t++, table += ROW) {
      const variance = v128.load64_splat(noise + (t << 3));
      const nextBelow = plusProduct(above, variance, below);
      const inverse = f64x2.div(one, nextBelow);
      const gain = f64x2.mul(above, inverse);
      const weight = f64x2.mul(below, inverse);
      above = plusProduct(f64x2.mul(f64x2.mul(phi2, variance), above), sigma2, nextBelow);
      below = nextBelow;
      const surprise = f64x2.sub(f64x2.splat(load<f64>(signal + (t << 3)) - centre), onData);
      const x = f64x2.sub(one, onConstant);
      const weighted = f64x2.mul(surprise, weight);
      deviance = plusProduct(deviance, surprise, weighted);
      score = plusProduct(score, x, weighted);
      information = plusProduct(information, x, f64x2.mul(x, weight));
      onData = plusProduct(onData, surprise, gain);
      onConstant = plusProduct(onConstant, x, gain);
      v128.store(table, onData);
      v128.store(table, onConstant, 16);
      v128.store(table, f64x2.mul(gain, variance), 32);
      onData = f64x2.mul(phi, onData);
      onConstant = f64x2.mul(phi, onConstant);
    }
    above = f64x2.div(above, below);
    product0 *= f64x2.extract_lane(below, 0);
    product1 *= f64x2.extract_lane(below, 1);
    if (first + STRETCH < periods && product0 + product1 + 1 / product0 + 1 / product1 < 1e100) continue;
    logs0 += Math.log(product0);
    logs1 += Math.log(product1);
    product0 = product1 = 1;
  }
  v128.store(settings, f64x2.add(deviance, f64x2(logs0, logs1)), 32);
  v128.store(settings, score, 48);
  v128.store(settings, information, 64);
}

/**
 * Draws a new path in `h`, backwards, in the lanes of `table`. Lane 0 recovers the normals that would have given the
 * present path; they are mixed as `carried` × old + `fresh` × `normals`, and lane `to` turns them into the new path.
 * The levels are `centre` + the shift, before and after.
 */
// prettier-ignore
export function smoothAutoregression(
  h: i32, normals: i32, table: i32, settings: i32, periods: i32, to: i32,
  centre: f64, oldShift: f64, shift: f64, carried: f64, fresh: f64,
): void {
  const phi = inline.always(lanes(settings, to)), sigma = inline.always(lanes(settings + 16, to));
  const phi2 = f64x2.mul(phi, phi), sigma2 = f64x2.mul(sigma, sigma);
  const shifts = f64x2(oldShift, shift);
  let oldLater: f64 = 0, later: f64 = 0;
  for (let t = periods - 1, row = table + t * ROW; t >= 0; t--, row -= ROW) {
    let mean = f64x2.sub(inline.always(lanes(row, to)), f64x2.mul(shifts, inline.always(lanes(row + 16, to))));
    let variance = inline.always(lanes(row + 32, to));
    let pull = f64x2.splat(0);
    if (t < periods - 1) {
      const share = f64x2.div(variance, plusProduct(sigma2, phi2, variance));
      pull = f64x2.mul(phi, share);
      mean = f64x2.sub(mean, f64x2.mul(f64x2.mul(pull, phi), mean));
      variance = f64x2.mul(sigma2, share);
    }
    const spread = f64x2.sqrt(variance);
    const old = load<f64>(h + (t << 3)) - centre - oldShift;
    const surprise = old - f64x2.extract_lane(mean, 0) - f64x2.extract_lane(pull, 0) * oldLater;
    const normal = (carried * surprise) / f64x2.extract_lane(spread, 0) + fresh * load<f64>(normals + (t << 3));
    later = f64x2.extract_lane(pull, 1) * later + (f64x2.extract_lane(mean, 1) + f64x2.extract_lane(spread, 1) * normal);
    oldLater = old;
    store<f64>(h + (t << 3), centre + shift + later);
  }
}

/** Lanes 0 and `second` of a pair. */
function lanes(pair: i32, second: i32): v128 {
  return v128.load64_lane(pair + (second << 3), v128.load64_zero(pair), 1);
}
