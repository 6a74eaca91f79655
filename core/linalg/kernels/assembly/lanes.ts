// The kernels are AssemblyScript. Addresses and strides are in bytes, and a stride may be negative.
// They use no fused or relaxed operation, so every machine gives the same bits.

/** Loads two numbers, or one and a zero. */
export function loadLanes(at: i32, both: bool): v128 {
  return both ? v128.load(at) : v128.load64_zero(at);
}

export function storeLanes(at: i32, value: v128, both: bool): void {
  if (both) v128.store(at, value);
  else v128.store64_lane(at, value, 0);
}

/** sum + a × b. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function sumLanes(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1);
}

/** The sums of a's lanes and of b's. */
export function sumPairs(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** c = scale × value + keep × c. With keep = 0, whatever c held is ignored, even NaN. */
export function accumulate(c: i32, value: v128, scale: f64, keep: f64, both: bool): void {
  let result = f64x2.mul(value, f64x2.splat(scale));
  if (keep !== 0) result = plusProduct(result, loadLanes(c, both), f64x2.splat(keep));
  storeLanes(c, result, both);
}
