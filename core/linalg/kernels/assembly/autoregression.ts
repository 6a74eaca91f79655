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

/** Turns the normals in `h` into a path, backwards. `table` points into the lane of φ and σ, and the level is `centre` + `shift`. */
// prettier-ignore
export function smoothAutoregression(
  h: i32, table: i32, periods: i32, phi: f64, sigma: f64, centre: f64, shift: f64,
): void {
  let at = h + ((periods - 1) << 3);
  let row = table + (periods - 1) * ROW;
  let later = load<f64>(row) - shift * load<f64>(row, 16) + sqrt(load<f64>(row, 32)) * load<f64>(at);
  store<f64>(at, centre + shift + later);
  for (at -= 8, row -= ROW; at >= h; at -= 8, row -= ROW) {
    const filtered = load<f64>(row) - shift * load<f64>(row, 16);
    const share = load<f64>(row, 32) / (phi * phi * load<f64>(row, 32) + sigma * sigma);
    later = phi * share * later + (filtered - phi * share * phi * filtered + sigma * sqrt(share) * load<f64>(at));
    store<f64>(at, centre + shift + later);
  }
}
