import { loadLanes, plusProduct, storeLanes } from './lanes';

// Arithmetic entry by entry. The result may be any of the operands.

const ADD_PRODUCT = 0;
const QUOTIENT = 1;
const ROOT = 2;
const PRODUCT = 3;

/** Inlined with a constant `operation` and `both`. */
function combine(operation: i32, y: i32, a: i32, b: i32, scale: v128, both: bool): void {
  const first = loadLanes(a, both);
  if (operation === ROOT) storeLanes(y, f64x2.sqrt(first), both);
  else if (operation === PRODUCT) storeLanes(y, f64x2.mul(first, loadLanes(b, both)), both);
  else if (operation === QUOTIENT) storeLanes(y, f64x2.div(first, loadLanes(b, both)), both);
  else storeLanes(y, plusProduct(loadLanes(y, both), f64x2.mul(scale, first), loadLanes(b, both)), both);
}

function combineAll(operation: i32, y: i32, a: i32, b: i32, n: i32, scale: f64): void {
  const end = (n & ~1) << 3;
  const factor = f64x2.splat(scale);
  for (let i = 0; i < end; i += 16) inline.always(combine(operation, y + i, a + i, b + i, factor, true));
  if (n & 1) inline.always(combine(operation, y + end, a + end, b + end, factor, false));
}

/** y += scale × a ∘ b. */
export function addProducts(y: i32, a: i32, b: i32, n: i32, scale: f64): void {
  inline.always(combineAll(ADD_PRODUCT, y, a, b, n, scale));
}

/** y = a ∘ b. */
export function multiply(y: i32, a: i32, b: i32, n: i32): void {
  inline.always(combineAll(PRODUCT, y, a, b, n, 1));
}

/** y = a / b. */
export function divide(y: i32, a: i32, b: i32, n: i32): void {
  inline.always(combineAll(QUOTIENT, y, a, b, n, 1));
}

/** y = √a. */
export function root(y: i32, a: i32, n: i32): void {
  inline.always(combineAll(ROOT, y, a, a, n, 1));
}
