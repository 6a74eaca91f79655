// Chances need few digits, so these work on four single-precision numbers at a time.

function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** 2ˣ to about seven digits, with x held within ±100. */
function powerOfTwo(given: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(given, f32x4.splat(-100)), f32x4.splat(100));
  const whole = f32x4.nearest(x);
  const r = f32x4.mul(f32x4.sub(x, whole), f32x4.splat(Mathf.LN2));
  let series = multiplyAdd(f32x4.splat(1.0 / 120), r, f32x4.splat(1.0 / 720));
  series = multiplyAdd(f32x4.splat(1.0 / 24), r, series);
  series = multiplyAdd(f32x4.splat(1.0 / 6), r, series);
  series = multiplyAdd(f32x4.splat(0.5), r, series);
  series = multiplyAdd(f32x4.splat(1), r, series);
  series = multiplyAdd(f32x4.splat(1), r, series);
  // Adding 1.5 × 2²³ leaves a whole number in the low bits.
  return f32x4.mul(series, i32x4.shl(f32x4.add(whole, f32x4.splat(12582912 + 127)), 23));
}

function loadFour(at: i32): v128 {
  return v128.shuffle<f64>(
    f32x4.demote_f64x2_zero(v128.load(at)),
    f32x4.demote_f64x2_zero(v128.load(at, 16)),
    0,
    2,
  );
}

/**
 * Replaces each uniform in `u` by a class: one of 0…classes − 1, of weight exp(a + b x + c x²), or `classes`
 * itself, of weight 1. n is a multiple of 4. `terms` holds a, b and c for each class, and `work` has room for
 * 4 × classes numbers.
 */
export function pickClasses(u: i32, x: i32, n: i32, terms: i32, classes: i32, work: i32): void {
  const sums = work + (classes << 4);
  for (let k = 0; k < 3 * classes; k++)
    store<f32>(work + (k << 2), f32(Math.LOG2E * load<f64>(terms + (k << 3))));
  const one = f32x4.splat(1);
  for (let i = 0; i < n << 3; i += 32) {
    const value = inline.always(loadFour(x + i));
    let total = f32x4.splat(0);
    for (let c = 0, at = work; c < classes; c++, at += 12) {
      const slope = multiplyAdd(v128.load32_splat(at, 4), value, v128.load32_splat(at, 8));
      total = f32x4.add(total, inline.always(powerOfTwo(multiplyAdd(v128.load32_splat(at), value, slope))));
      v128.store(sums + (c << 4), total);
    }
    const point = f32x4.mul(inline.always(loadFour(u + i)), f32x4.add(total, one));
    let picked = i32x4.splat(0);
    for (let c = 0; c < classes; c++) picked = i32x4.sub(picked, f32x4.lt(v128.load(sums + (c << 4)), point));
    v128.store(u + i, f64x2.convert_low_i32x4_s(picked));
    v128.store(u + i, f64x2.convert_low_i32x4_s(v128.shuffle<f64>(picked, picked, 1, 1)), 16);
  }
}
