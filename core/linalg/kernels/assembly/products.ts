import { accumulate, loadLanes, plusProduct, sumPairs } from './lanes';

// Every tile is inlined with constant `rows` and `cols`, so each shape compiles to a loop without branches.

/** A tile of up to 4 × 4, summed in registers. */
// prettier-ignore
function tile(
  rows: i32, cols: i32, c: i32, cRow: i32, a: i32, aRow: i32, aCol: i32, b: i32, bRow: i32,
  depth: i32, scale: f64, keep: f64,
): void {
  const zero = f64x2.splat(0);
  let l0 = zero, l1 = zero, l2 = zero, l3 = zero, r0 = zero, r1 = zero, r2 = zero, r3 = zero;
  for (let p = depth; p > 0; p--, a += aCol, b += bRow) {
    const left = loadLanes(b, cols > 1);
    const right = cols > 2 ? loadLanes(b + 16, cols > 3) : zero;
    const a0 = v128.load64_splat(a);
    l0 = plusProduct(l0, a0, left);
    if (cols > 2) r0 = plusProduct(r0, a0, right);
    if (rows < 2) continue;
    const a1 = v128.load64_splat(a + aRow);
    l1 = plusProduct(l1, a1, left);
    if (cols > 2) r1 = plusProduct(r1, a1, right);
    if (rows < 3) continue;
    const a2 = v128.load64_splat(a + 2 * aRow);
    l2 = plusProduct(l2, a2, left);
    if (cols > 2) r2 = plusProduct(r2, a2, right);
    if (rows < 4) continue;
    const a3 = v128.load64_splat(a + 3 * aRow);
    l3 = plusProduct(l3, a3, left);
    if (cols > 2) r3 = plusProduct(r3, a3, right);
  }
  inline.always(storeRow(cols, c, l0, r0, scale, keep));
  if (rows > 1) inline.always(storeRow(cols, c + cRow, l1, r1, scale, keep));
  if (rows > 2) inline.always(storeRow(cols, c + 2 * cRow, l2, r2, scale, keep));
  if (rows > 3) inline.always(storeRow(cols, c + 3 * cRow, l3, r3, scale, keep));
}

function storeRow(cols: i32, c: i32, left: v128, right: v128, scale: f64, keep: f64): void {
  inline.always(accumulate(c, left, scale, keep, cols > 1));
  if (cols > 2) inline.always(accumulate(c + 16, right, scale, keep, cols > 3));
}

// prettier-ignore
function strip(
  rows: i32, n: i32, c: i32, cRow: i32, a: i32, aRow: i32, aCol: i32, b: i32, bRow: i32,
  depth: i32, scale: f64, keep: f64,
): void {
  for (; n >= 4; n -= 4, c += 32, b += 32) {
    inline.always(tile(rows, 4, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
  }
  if (n === 3) inline.always(tile(rows, 3, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
  if (n === 2) inline.always(tile(rows, 2, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
  if (n === 1) inline.always(tile(rows, 1, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
}

/**
 * C = scale × A B + keep × C, for C of m × n. A's two strides let it stand for a transpose.
 * With `lower`, tiles wholly above the diagonal are skipped.
 */
// prettier-ignore
export function product(
  c: i32, cRow: i32, a: i32, aRow: i32, aCol: i32, b: i32, bRow: i32,
  m: i32, n: i32, depth: i32, scale: f64, keep: f64, lower: bool,
): void {
  for (let i = 0; i < m; i += 4, c += 4 * cRow, a += 4 * aRow) {
    const rows = m - i;
    const cols = lower ? min(n, i + 4) : n;
    if (rows >= 4) inline.always(strip(4, cols, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
    else if (rows === 3) inline.always(strip(3, cols, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
    else if (rows === 2) inline.always(strip(2, cols, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
    else inline.always(strip(1, cols, c, cRow, a, aRow, aCol, b, bRow, depth, scale, keep));
  }
}

/** Up to 2 × 4 inner products of rows of A with rows of B. */
// prettier-ignore
function dotTile(
  rows: i32, cols: i32, c: i32, cRow: i32, a: i32, aRow: i32, b: i32, bRow: i32,
  depth: i32, scale: f64, keep: f64,
): void {
  const zero = f64x2.splat(0);
  let u0 = zero, u1 = zero, u2 = zero, u3 = zero, v0 = zero, v1 = zero, v2 = zero, v3 = zero;
  if (depth & 1) {
    const u = v128.load64_zero(a);
    const v = rows > 1 ? v128.load64_zero(a + aRow) : zero;
    const b0 = v128.load64_zero(b);
    const b1 = cols > 1 ? v128.load64_zero(b + bRow) : zero;
    const b2 = cols > 2 ? v128.load64_zero(b + 2 * bRow) : zero;
    const b3 = cols > 3 ? v128.load64_zero(b + 3 * bRow) : zero;
    u0 = f64x2.mul(u, b0); u1 = f64x2.mul(u, b1); u2 = f64x2.mul(u, b2); u3 = f64x2.mul(u, b3);
    v0 = f64x2.mul(v, b0); v1 = f64x2.mul(v, b1); v2 = f64x2.mul(v, b2); v3 = f64x2.mul(v, b3);
    a += 8;
    b += 8;
  }
  for (let p = depth >> 1; p > 0; p--, a += 16, b += 16) {
    const u = v128.load(a);
    const v = rows > 1 ? v128.load(a + aRow) : zero;
    const b0 = v128.load(b);
    u0 = plusProduct(u0, u, b0);
    if (rows > 1) v0 = plusProduct(v0, v, b0);
    if (cols < 2) continue;
    const b1 = v128.load(b + bRow);
    u1 = plusProduct(u1, u, b1);
    if (rows > 1) v1 = plusProduct(v1, v, b1);
    if (cols < 3) continue;
    const b2 = v128.load(b + 2 * bRow);
    u2 = plusProduct(u2, u, b2);
    if (rows > 1) v2 = plusProduct(v2, v, b2);
    if (cols < 4) continue;
    const b3 = v128.load(b + 3 * bRow);
    u3 = plusProduct(u3, u, b3);
    if (rows > 1) v3 = plusProduct(v3, v, b3);
  }
  inline.always(storeRow(cols, c, sumPairs(u0, u1), sumPairs(u2, u3), scale, keep));
  if (rows > 1) inline.always(storeRow(cols, c + cRow, sumPairs(v0, v1), sumPairs(v2, v3), scale, keep));
}

// prettier-ignore
function dotStrip(
  rows: i32, n: i32, c: i32, cRow: i32, a: i32, aRow: i32, b: i32, bRow: i32, depth: i32, scale: f64, keep: f64,
): void {
  for (; n >= 4; n -= 4, c += 32, b += 4 * bRow) {
    inline.always(dotTile(rows, 4, c, cRow, a, aRow, b, bRow, depth, scale, keep));
  }
  if (n === 3) inline.always(dotTile(rows, 3, c, cRow, a, aRow, b, bRow, depth, scale, keep));
  if (n === 2) inline.always(dotTile(rows, 2, c, cRow, a, aRow, b, bRow, depth, scale, keep));
  if (n === 1) inline.always(dotTile(rows, 1, c, cRow, a, aRow, b, bRow, depth, scale, keep));
}

/** C = scale × A B' + keep × C, for C of m × n. With `lower`, tiles wholly above the diagonal are skipped. */
// prettier-ignore
export function dotProducts(
  c: i32, cRow: i32, a: i32, aRow: i32, b: i32, bRow: i32,
  m: i32, n: i32, depth: i32, scale: f64, keep: f64, lower: bool,
): void {
  for (let i = 0; i < m; i += 2, c += 2 * cRow, a += 2 * aRow) {
    const cols = lower ? min(n, i + 2) : n;
    if (m - i >= 2) inline.always(dotStrip(2, cols, c, cRow, a, aRow, b, bRow, depth, scale, keep));
    else inline.always(dotStrip(1, cols, c, cRow, a, aRow, b, bRow, depth, scale, keep));
  }
}
