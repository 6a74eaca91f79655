const HALF_LOG_TWO_PI: f64 = 0.9189385332046728;
/** From here on, the terms below of Stirling's series are exact to rounding. */
const STIRLING_FROM: f64 = 12;

/** log Γ(x), for x > 0. */
export function logGamma(x: f64): f64 {
  if (!(x > 0)) return NaN;
  let product: f64 = 1;
  for (; x < STIRLING_FROM; x += 1) product *= x;
  const r = 1 / (x * x);
  const series = 1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r * (1.0 / 1188))));
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + series / x - Math.log(product);
}

/** log(1 + eˣ). */
export function softplus(x: f64): f64 {
  return max<f64>(x, 0) + Math.log1p(Math.exp(-abs(x)));
}
