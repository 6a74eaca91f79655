import { loadLanes, plusProduct, storeLanes } from './lanes';

// log 2 in two parts, the first so short that its product with any exponent is exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Adding 1.5 × 2⁵² rounds to a whole number and leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744;

// The series' coefficients are read from memory: V8 builds a constant afresh, in several steps, at each use.
// prettier-ignore
const EXP_SERIES = memory.data<f64>([
  1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
]);
// prettier-ignore
const LOG_SERIES = memory.data<f64>([
  2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21,
]);

/** a + b x, where a and b are a series' coefficients `first` and the next. */
function linear(series: usize, first: i32, x: v128): v128 {
  return plusProduct(v128.load64_splat(series + 8 * first), v128.load64_splat(series + 8 * first + 8), x);
}

function powerOfTwo(k: v128): v128 {
  return i64x2.shl(f64x2.add(k, f64x2.splat(ROUNDER + 1023)), 52);
}

/** eˣ = 2ᵏ eʳ with |r| ≤ ½ log 2, where thirteen terms of the series are exact to rounding. */
function expLanes(given: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(given, f64x2.splat(-746)), f64x2.splat(710));
  const k = f64x2.nearest(f64x2.mul(x, f64x2.splat(Math.LOG2E)));
  const r = plusProduct(plusProduct(x, k, f64x2.splat(-LN2_HIGH)), k, f64x2.splat(-LN2_LOW));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = plusProduct(linear(EXP_SERIES, 0, r), r2, linear(EXP_SERIES, 2, r));
  const middle = plusProduct(linear(EXP_SERIES, 4, r), r2, linear(EXP_SERIES, 6, r));
  const high = plusProduct(linear(EXP_SERIES, 8, r), r2, linear(EXP_SERIES, 10, r));
  const series = f64x2.add(
    f64x2.splat(1),
    plusProduct(r, r2, plusProduct(low, r4, plusProduct(middle, r4, high))),
  );
  // 2ᵏ in two halves, so that overflow and underflow come out right.
  const half = f64x2.floor(f64x2.mul(k, f64x2.splat(0.5)));
  return f64x2.mul(f64x2.mul(series, powerOfTwo(half)), powerOfTwo(f64x2.sub(k, half)));
}

/** log x = k log 2 + 2 atanh s, where x = 2ᵏ m, √½ ≤ m < √2 and s = (m − 1)/(m + 1). */
function logLanes(given: v128): v128 {
  const zero = f64x2.splat(0);
  const subnormal = f64x2.lt(given, f64x2.splat(f64.MIN_NORMAL_VALUE));
  const x = v128.bitselect(f64x2.mul(given, f64x2.splat(18014398509481984)), given, subnormal);
  const exponent = i64x2.shr_s(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), 52);
  const f = f64x2.sub(i64x2.sub(x, i64x2.shl(exponent, 52)), f64x2.splat(1));
  const whole = f64x2.sub(i64x2.add(exponent, f64x2.splat(ROUNDER)), f64x2.splat(ROUNDER));
  const k = f64x2.sub(whole, v128.and(subnormal, f64x2.splat(54)));
  const s = f64x2.div(f, f64x2.add(f, f64x2.splat(2)));
  const z = f64x2.mul(s, s);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const low = plusProduct(linear(LOG_SERIES, 0, z), z2, linear(LOG_SERIES, 2, z));
  const middle = plusProduct(linear(LOG_SERIES, 4, z), z2, linear(LOG_SERIES, 6, z));
  const series = f64x2.mul(z, plusProduct(low, z4, plusProduct(middle, z4, linear(LOG_SERIES, 8, z))));
  // 2s = f − s f keeps the leading term exact.
  const logM = plusProduct(f, s, f64x2.sub(series, f));
  const result = plusProduct(plusProduct(logM, k, f64x2.splat(LN2_LOW)), k, f64x2.splat(LN2_HIGH));
  const ordinary = v128.and(f64x2.gt(given, zero), f64x2.lt(given, f64x2.splat(Infinity)));
  if (i64x2.all_true(ordinary)) return result;
  const special = v128.bitselect(f64x2.splat(-Infinity), f64x2.sqrt(given), f64x2.eq(given, zero));
  return v128.bitselect(result, special, ordinary);
}

/** y = exp(scale × x). */
export function exp(y: i32, x: i32, n: i32, scale: f64): void {
  for (let i = 0; i < n; i += 2) {
    const power = f64x2.mul(loadLanes(x + (i << 3), i + 1 < n), f64x2.splat(scale));
    storeLanes(y + (i << 3), inline.always(expLanes(power)), i + 1 < n);
  }
}

export function log(y: i32, x: i32, n: i32): void {
  for (let i = 0; i < n; i += 2) {
    storeLanes(y + (i << 3), inline.always(logLanes(loadLanes(x + (i << 3), i + 1 < n))), i + 1 < n);
  }
}
