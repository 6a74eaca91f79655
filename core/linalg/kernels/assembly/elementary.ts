import { loadLanes, plusProduct, storeLanes } from './lanes';

// log 2 in two parts, the first so short that its product with any exponent is exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Adding 1.5 × 2⁵² rounds to a whole number and leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744;

/** Constants are read from memory: V8 builds a literal afresh, in several steps, at each use. */
function constant(table: usize, index: i32): v128 {
  return v128.load64_splat(table + 8 * index);
}

/** a + b x, where a and b are a series' coefficients `first` and the next. */
function linear(series: usize, first: i32, x: v128): v128 {
  return plusProduct(constant(series, first), constant(series, first + 1), x);
}

/** The table holds 2^(j / STEPS) for j = 0…STEPS − 1. */
const STEPS = 256;
const POWERS = memory.data(8 * STEPS, 8);
for (let j = 0; j < STEPS; j++) store<f64>(POWERS + 8 * j, Math.exp((Math.LN2 * j) / STEPS));

/** Within ± this, eˣ is far from overflow and underflow. */
const EXP_RANGE = memory.data<f64>([700]);
const EXP_REDUCTION = memory.data<f64>([ROUNDER, STEPS * Math.LOG2E, -LN2_HIGH / STEPS, -LN2_LOW / STEPS]);
const EXP_SERIES = memory.data<f64>([1, 1.0 / 2, 1.0 / 6, 1.0 / 24]);

/** eˣ = 2^(k / STEPS) eʳ, with r so small that five terms of the series are exact to rounding. */
function expInRange(x: v128): v128 {
  const rounded = inline.always(linear(EXP_REDUCTION, 0, x));
  const k = f64x2.sub(rounded, constant(EXP_REDUCTION, 0));
  const r = plusProduct(plusProduct(x, k, constant(EXP_REDUCTION, 2)), k, constant(EXP_REDUCTION, 3));
  const series = plusProduct(linear(EXP_SERIES, 0, r), f64x2.mul(r, r), linear(EXP_SERIES, 2, r));
  const first = POWERS + 8 * i8x16.extract_lane_u(rounded, 0);
  const second = POWERS + 8 * i8x16.extract_lane_u(rounded, 8);
  const fraction = v128.load64_lane(second, v128.load64_zero(first), 1);
  const power = i64x2.add(fraction, i64x2.shl(i64x2.shr_u(rounded, 8), 52));
  return plusProduct(power, power, f64x2.mul(r, series));
}

function expLanes(x: v128): v128 {
  const inRange = f64x2.lt(f64x2.abs(x), constant(EXP_RANGE, 0));
  const near = inline.always(expInRange(x));
  if (i64x2.bitmask(inRange) === 3) return near;
  // As a square, overflow and underflow come out right.
  const held = f64x2.pmin(f64x2.pmax(x, f64x2.splat(-800)), f64x2.splat(800));
  const root = inline.always(expInRange(f64x2.mul(held, f64x2.splat(0.5))));
  const far = v128.bitselect(f64x2.mul(root, root), x, f64x2.eq(x, x));
  return v128.bitselect(near, far, inRange);
}

const LOG_RANGE = memory.data<f64>([f64.MIN_NORMAL_VALUE, Infinity]);
/** 2⁵² has a whole number in its low bits; an exponent there is 1023 too large. */
const TWO_TO_52: f64 = 4503599627370496;
const LOG_REDUCTION = memory.data<f64>([Math.SQRT1_2, 1, 2, TWO_TO_52, TWO_TO_52 + 1023, LN2_LOW, LN2_HIGH]);
// prettier-ignore
const LOG_SERIES = memory.data<f64>([
  2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21,
]);

/** log x = k log 2 + 2 atanh s, where x = 2ᵏ m, √½ ≤ m < √2 and s = (m − 1)/(m + 1). */
function logOfNormal(x: v128): v128 {
  const one = constant(LOG_REDUCTION, 1);
  const exponent = i64x2.shr_u(i64x2.add(i64x2.sub(x, constant(LOG_REDUCTION, 0)), one), 52);
  const f = f64x2.sub(i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), one), one);
  const k = f64x2.sub(v128.or(exponent, constant(LOG_REDUCTION, 3)), constant(LOG_REDUCTION, 4));
  const s = f64x2.div(f, f64x2.add(f, constant(LOG_REDUCTION, 2)));
  const z = f64x2.mul(s, s);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const low = plusProduct(linear(LOG_SERIES, 0, z), z2, linear(LOG_SERIES, 2, z));
  const middle = plusProduct(linear(LOG_SERIES, 4, z), z2, linear(LOG_SERIES, 6, z));
  const series = f64x2.mul(z, plusProduct(low, z4, plusProduct(middle, z4, linear(LOG_SERIES, 8, z))));
  // 2s = f − s f keeps the leading term exact.
  const logM = plusProduct(f, s, f64x2.sub(series, f));
  return plusProduct(plusProduct(logM, k, constant(LOG_REDUCTION, 5)), k, constant(LOG_REDUCTION, 6));
}

export function logLanes(x: v128): v128 {
  const finite = f64x2.lt(x, constant(LOG_RANGE, 1));
  const normal = v128.and(f64x2.ge(x, constant(LOG_RANGE, 0)), finite);
  const result = inline.always(logOfNormal(x));
  if (i64x2.bitmask(normal) === 3) return result;
  const zero = f64x2.splat(0);
  const raised = inline.always(logOfNormal(f64x2.mul(x, f64x2.splat(TWO_TO_52))));
  const subnormal = f64x2.sub(raised, f64x2.splat(52 * Math.LN2));
  const special = v128.bitselect(f64x2.splat(-Infinity), f64x2.sqrt(x), f64x2.eq(x, zero));
  return v128.bitselect(
    result,
    v128.bitselect(subnormal, special, v128.and(f64x2.gt(x, zero), finite)),
    normal,
  );
}

/** y = exp(scale × x). */
export function exp(y: i32, x: i32, n: i32, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (let i = 0; i < n << 3; i += 16) {
    const both = i + 8 < n << 3;
    storeLanes(y + i, inline.always(expLanes(f64x2.mul(loadLanes(x + i, both), factor))), both);
  }
}

export function log(y: i32, x: i32, n: i32): void {
  for (let i = 0; i < n << 3; i += 16) {
    const both = i + 8 < n << 3;
    storeLanes(y + i, inline.always(logLanes(loadLanes(x + i, both))), both);
  }
}

/** Adds eˣ to running sums, each held as `scaled` × exp(`greatest`). */
export function addExponentials(greatest: i32, scaled: i32, x: i32, n: i32): void {
  for (let i = 0; i < n << 3; i += 16) {
    const both = i + 8 < n << 3;
    const value = loadLanes(x + i, both);
    const old = loadLanes(greatest + i, both);
    const most = f64x2.pmax(old, value);
    let sum = loadLanes(scaled + i, both);
    if (v128.any_true(f64x2.gt(value, old))) {
      sum = f64x2.mul(sum, inline.always(expLanes(f64x2.sub(old, most))));
      storeLanes(greatest + i, most, both);
    }
    storeLanes(scaled + i, f64x2.add(sum, inline.always(expLanes(f64x2.sub(value, most)))), both);
  }
}
