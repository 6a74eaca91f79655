import { loadLanes, plusProduct, storeLanes } from './lanes';

// Chances need few digits, so they are held four to a vector, in single precision.

/** A cell has three cubics, each of four vectors. */
const CELL = 192;
/** The table of ../../mixture.ts starts with its cells' number and how many make a unit, then 13 means and variances. */
const COMPONENTS = 16;
const CELLS = COMPONENTS + 13 * 16;

/** For each lane of a cubic: −1 if its value at x is below u, and otherwise 0. */
function isBelow(cubic: i32, x: v128, u: v128): v128 {
  let value = f32x4.add(v128.load(cubic, 32), f32x4.mul(x, v128.load(cubic, 48)));
  value = f32x4.add(v128.load(cubic, 16), f32x4.mul(x, value));
  return f32x4.lt(f32x4.add(v128.load(cubic), f32x4.mul(x, value)), u);
}

/**
 * Picks the component of each error, y − fit. `signal` holds uniforms, and becomes y less the component's mean;
 * `noise` becomes its variance. The cells lie evenly about 0, and an error beyond them counts as at their end.
 */
// prettier-ignore
export function pickComponents(signal: i32, noise: i32, y: i32, fit: i32, n: i32, table: i32): void {
  const cells = load<f64>(table), perUnit = load<f64>(table, 8);
  const zero = f64x2.splat(0), scale = f64x2.splat(perUnit);
  const middle = f64x2.splat(0.5 * cells), end = f64x2.splat(cells - 1e-6);
  // First, two at a time: each error's cell and its place there go in `noise`, and its uniform is shortened.
  for (let at = 0; at < n << 3; at += 16) {
    const both = at + 8 < n << 3;
    const error = f64x2.sub(loadLanes(y + at, both), loadLanes(fit + at, both));
    const place = f64x2.pmin(end, f64x2.pmax(zero, plusProduct(middle, error, scale)));
    const start = f64x2.floor(place);
    const within = f32x4.demote_f64x2_zero(f64x2.sub(place, start));
    const u = f32x4.demote_f64x2_zero(loadLanes(signal + at, both));
    storeLanes(noise + at, v128.shuffle<i32>(i32x4.trunc_sat_f64x2_s_zero(start), within, 0, 4, 1, 5), both);
    storeLanes(signal + at, v128.shuffle<i32>(u, u, 0, 0, 1, 1), both);
  }
  for (let at = 0; at < n << 3; at += 8) {
    const cell = table + CELLS + CELL * load<i32>(noise + at);
    const x = v128.load32_splat(noise + at, 4), u = v128.load32_splat(signal + at);
    const first = i16x8.narrow_i32x4_s(inline.always(isBelow(cell, x, u)), inline.always(isBelow(cell + 64, x, u)));
    const rest = i16x8.narrow_i32x4_s(inline.always(isBelow(cell + 128, x, u)), zero);
    const picked = table + COMPONENTS + (popcnt(i8x16.bitmask(i8x16.narrow_i16x8_s(first, rest))) << 4);
    store<f64>(signal + at, load<f64>(y + at) - load<f64>(picked));
    store<f64>(noise + at, load<f64>(picked, 8));
  }
}
