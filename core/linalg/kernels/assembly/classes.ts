// Chances need few digits, so these work on four single-precision numbers at a time.

function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

// Read from memory, like the constants of elementary.ts. Adding 1.5 × 2²³ leaves a whole number in the low bits.
const REDUCTION = memory.data<f32>([-100, 100, 12582912 + 127]);
/** (log 2)ᵏ / k!. */
const SERIES = memory.data<f32>([1, 0.69314718, 0.24022651, 0.05550411, 0.00961813, 0.00133336, 0.00015404]);

function constant(table: usize, index: i32): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** 2ˣ to about seven digits, with x held within ±100. */
function powerOfTwo(given: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(given, constant(REDUCTION, 0)), constant(REDUCTION, 1));
  const rounded = f32x4.add(x, constant(REDUCTION, 2));
  const r = f32x4.sub(x, f32x4.sub(rounded, constant(REDUCTION, 2)));
  const r2 = f32x4.mul(r, r);
  const low = multiplyAdd(constant(SERIES, 0), r, constant(SERIES, 1));
  const middle = multiplyAdd(constant(SERIES, 2), r, constant(SERIES, 3));
  const high = multiplyAdd(multiplyAdd(constant(SERIES, 4), r, constant(SERIES, 5)), r2, constant(SERIES, 6));
  return f32x4.mul(multiplyAdd(low, r2, multiplyAdd(middle, r2, high)), i32x4.shl(rounded, 23));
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
