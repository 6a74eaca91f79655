import { loadLanes, plusProduct, storeLanes, sumLanes } from './lanes';

export function dot(x: i32, y: i32, n: i32): f64 {
  const end = n << 3;
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 32 <= end; i += 32) {
    even = plusProduct(even, v128.load(x + i), v128.load(y + i));
    odd = plusProduct(odd, v128.load(x + i, 16), v128.load(y + i, 16));
  }
  if (n & 2) even = plusProduct(even, v128.load(x + i), v128.load(y + i));
  if (n & 1) odd = plusProduct(odd, v128.load64_zero(x + end - 8), v128.load64_zero(y + end - 8));
  return sumLanes(f64x2.add(even, odd));
}

/** y = value. In shared memory this is several times quicker than a typed array's own `fill`. */
export function fill(y: i32, n: i32, value: f64): void {
  const values = f64x2.splat(value);
  for (const end = y + ((n & ~1) << 3); y < end; y += 16) v128.store(y, values);
  if (n & 1) store<f64>(y, value);
}

/** y += scale × x. */
export function axpy(y: i32, x: i32, n: i32, scale: f64): void {
  const end = (n & ~1) << 3;
  const factor = f64x2.splat(scale);
  for (let i = 0; i < end; i += 16)
    v128.store(y + i, plusProduct(v128.load(y + i), factor, v128.load(x + i)));
  if (n & 1) store<f64>(y + end, load<f64>(y + end) + scale * load<f64>(x + end));
}

/** y = scale × x. */
export function scaled(y: i32, x: i32, n: i32, scale: f64): void {
  const end = (n & ~1) << 3;
  const factor = f64x2.splat(scale);
  for (let i = 0; i < end; i += 16) v128.store(y + i, f64x2.mul(factor, v128.load(x + i)));
  if (n & 1) store<f64>(y + end, scale * load<f64>(x + end));
}

/** y = scale × x + shift. */
export function affine(y: i32, x: i32, n: i32, scale: f64, shift: f64): void {
  const end = (n & ~1) << 3;
  const factor = f64x2.splat(scale);
  const added = f64x2.splat(shift);
  for (let i = 0; i < end; i += 16) v128.store(y + i, plusProduct(added, factor, v128.load(x + i)));
  if (n & 1) store<f64>(y + end, shift + scale * load<f64>(x + end));
}

/** C = scale × A. */
export function copy(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32, scale: f64): void {
  if (cRow === aRow && aRow === n << 3) scaled(c, a, m * n, scale);
  else for (let i = 0; i < m; i++) inline.always(scaled(c + i * cRow, a + i * aRow, n, scale));
}

/** C += scale × A. */
export function add(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32, scale: f64): void {
  if (cRow === aRow && aRow === n << 3) axpy(c, a, m * n, scale);
  else for (let i = 0; i < m; i++) inline.always(axpy(c + i * cRow, a + i * aRow, n, scale));
}

/** C = scaleA × A + scaleB × B, on and below the diagonal. */
// prettier-ignore
export function addLower(c: i32, cRow: i32, a: i32, aRow: i32, b: i32, bRow: i32, n: i32, scaleA: f64, scaleB: f64): void {
  const first = f64x2.splat(scaleA), second = f64x2.splat(scaleB);
  for (let end = 8; end <= n << 3; end += 8, c += cRow, a += aRow, b += bRow) {
    let j = 0;
    for (; j + 8 < end; j += 16)
      v128.store(c + j, plusProduct(f64x2.mul(first, v128.load(a + j)), second, v128.load(b + j)));
    if (j < end) store<f64>(c + j, scaleA * load<f64>(a + j) + scaleB * load<f64>(b + j));
  }
}

/** C = diag(w) A. */
export function scaleRows(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32, w: i32): void {
  for (let i = 0; i < m; i++) scaled(c + i * cRow, a + i * aRow, n, load<f64>(w + (i << 3)));
}

/** C += scale × diag(w) A. */
// prettier-ignore
export function addScaledRows(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32, w: i32, scale: f64): void {
  if (n <= 4) return addScaledColumns(c, cRow, a, aRow, m, n, w, scale);
  for (let i = 0; i < m; i++) inline.always(axpy(c + i * cRow, a + i * aRow, n, scale * load<f64>(w + (i << 3))));
}

/** The same for rows too short for a loop of their own. */
// prettier-ignore
function addScaledColumns(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32, w: i32, scale: f64): void {
  const factor = f64x2.splat(scale);
  for (const end = w + (m << 3); w < end && n > 0; w += 8, c += cRow, a += aRow) {
    const weight = f64x2.mul(factor, v128.load64_splat(w));
    storeLanes(c, plusProduct(loadLanes(c, n > 1), weight, loadLanes(a, n > 1)), n > 1);
    if (n > 2) storeLanes(c + 16, plusProduct(loadLanes(c + 16, n > 3), weight, loadLanes(a + 16, n > 3)), n > 3);
  }
}

/** y = the lower triangle of A, row after row. */
export function packTriangle(y: i32, a: i32, aRow: i32, n: i32): void {
  // A row of odd length spills one number into the next, which then overwrites it.
  for (let bytes = 8; bytes < n << 3; y += bytes, a += aRow, bytes += 8) {
    for (let j = 0; j < bytes; j += 16) v128.store(y + j, v128.load(a + j));
  }
  inline.always(scaled(y, a, n, 1));
}

/** C = A diag(factors), with `shifts` added to every row. */
// prettier-ignore
export function scaleColumns(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32, factors: i32, shifts: i32): void {
  const end = (n & ~1) << 3;
  for (let j = 0; j < end; j += 16) inline.always(scalePair(true, c + j, cRow, a + j, aRow, m, factors + j, shifts + j));
  if (n & 1) inline.always(scalePair(false, c + end, cRow, a + end, aRow, m, factors + end, shifts + end));
}

/** The same for two columns, or one. Inlined with a constant `both`. */
// prettier-ignore
function scalePair(both: bool, c: i32, cRow: i32, a: i32, aRow: i32, m: i32, factors: i32, shifts: i32): void {
  const factor = loadLanes(factors, both), shift = loadLanes(shifts, both);
  for (; m > 0; m--, c += cRow, a += aRow) storeLanes(c, plusProduct(shift, factor, loadLanes(a, both)), both);
}

/** C = A ∘ B. */
// prettier-ignore
export function multiplyEntries(c: i32, cRow: i32, a: i32, aRow: i32, b: i32, bRow: i32, m: i32, n: i32): void {
  const end = (n & ~1) << 3;
  for (let i = 0; i < m; i++, c += cRow, a += aRow, b += bRow) {
    for (let j = 0; j < end; j += 16) v128.store(c + j, f64x2.mul(v128.load(a + j), v128.load(b + j)));
    if (n & 1) store<f64>(c + end, load<f64>(a + end) * load<f64>(b + end));
  }
}

/** y_i = (row i of A)' (row i of B). */
export function rowDots(y: i32, a: i32, aRow: i32, b: i32, bRow: i32, m: i32, n: i32): void {
  for (let i = 0; i < m; i++) store<f64>(y + (i << 3), inline.always(dot(a + i * aRow, b + i * bRow, n)));
}

/** C = A', for A of m × n. */
export function transpose(c: i32, cRow: i32, a: i32, aRow: i32, m: i32, n: i32): void {
  for (const end = a + (n << 3); a < end; a += 8, c += cRow) {
    for (let i = 0, from = a; i < m << 3; i += 8, from += aRow) store<f64>(c + i, load<f64>(from));
  }
}

/** Copies the lower triangle over the upper, in squares of two by two. */
export function mirror(c: i32, cRow: i32, n: i32): void {
  for (let i = 0; i < (n & ~1); i += 2) {
    let from = c + i * cRow;
    let to = c + (i << 3);
    for (; from !== to; from += 16, to += cRow << 1) {
      const upper = v128.load(from);
      const lower = v128.load(from + cRow);
      v128.store(to, v128.shuffle<f64>(upper, lower, 0, 2));
      v128.store(to + cRow, v128.shuffle<f64>(upper, lower, 1, 3));
    }
    store<f64>(to, load<f64>(to + cRow), 8);
  }
  if (n & 1)
    for (let j = 0; j < n - 1; j++)
      store<f64>(c + j * cRow + ((n - 1) << 3), load<f64>(c + (n - 1) * cRow + (j << 3)));
}

/** Welford's update of running means and squared deviations by their `count`-th values. */
export function addMoments(mean: i32, squares: i32, x: i32, n: i32, count: f64): void {
  const weight = f64x2.splat(1 / count);
  const rest = f64x2.splat(1 - 1 / count);
  for (let i = 0; i < n << 3; i += 16) {
    const both = i + 8 < n << 3;
    const old = loadLanes(mean + i, both);
    const deviation = f64x2.sub(loadLanes(x + i, both), old);
    storeLanes(mean + i, plusProduct(old, weight, deviation), both);
    storeLanes(
      squares + i,
      plusProduct(loadLanes(squares + i, both), rest, f64x2.mul(deviation, deviation)),
      both,
    );
  }
}
