import { plusProduct } from './lanes';
import { axpy, dot } from './vectors';

// The symmetric eigenproblem, by Householder reflections and then QR steps with Wilkinson's shift. Both keep
// A = Q' T Q, so the rows of Q end as the eigenvectors. The entries of A must be scaled to at most 1.

const NEGLIGIBLE: f64 = 1e-30;
const MOST_STEPS = 60;

function at(x: i32, i: i32): f64 {
  return load<f64>(x + (i << 3));
}

function put(x: i32, i: i32, value: f64): void {
  store<f64>(x + (i << 3), value);
}

/** Applies I − βvv' to both sides of the m × m block at `a`. */
function reflectBlock(a: i32, row: i32, m: i32, v: i32, beta: f64, w: i32): void {
  for (let i = 0; i < m; i++) put(w, i, beta * dot(a + i * row, v, m));
  axpy(w, v, m, -0.5 * beta * dot(w, v, m));
  for (let i = 0; i < m; i++) {
    axpy(a + i * row, w, m, -at(v, i));
    axpy(a + i * row, v, m, -at(w, i));
  }
}

/** Applies I − βvv' to the m rows of n at `q`. */
function reflectRows(q: i32, m: i32, n: i32, v: i32, beta: f64, w: i32): void {
  const row = n << 3;
  memory.fill(w, 0, row);
  for (let i = 0; i < m; i++) axpy(w, q + i * row, n, at(v, i));
  for (let i = 0; i < m; i++) axpy(q + i * row, w, n, -beta * at(v, i));
}

/** Leaves T's diagonal in d, and the entries beside it in e. */
function tridiagonalise(a: i32, q: i32, d: i32, e: i32, w: i32, n: i32): void {
  const row = n << 3;
  for (let j = 0; j < n; j++) {
    const v = a + j * (row + 8) + 8;
    const m = n - j - 1;
    const length = sqrt(dot(v, v, m));
    put(d, j, at(v, -1));
    put(e, j, 0);
    if (length < NEGLIGIBLE) continue;
    const image = -copysign(length, at(v, 0));
    put(e, j, image);
    put(v, 0, at(v, 0) - image);
    const beta = -1 / (image * at(v, 0));
    reflectBlock(v + row, row, m, v, beta, w);
    reflectRows(q + (j + 1) * row, m, n, v, beta, w);
  }
}

/** Turns the row of n at `x` and the row after it. */
function rotateRows(x: i32, n: i32, cos: f64, sin: f64): void {
  const y = x + (n << 3);
  const c = f64x2.splat(cos);
  const s = f64x2.splat(sin);
  for (let i = 0; i < (n & ~1) << 3; i += 16) {
    const upper = v128.load(x + i);
    const lower = v128.load(y + i);
    v128.store(x + i, plusProduct(f64x2.mul(c, upper), s, lower));
    v128.store(y + i, f64x2.sub(f64x2.mul(c, lower), f64x2.mul(s, upper)));
  }
  if (!(n & 1)) return;
  const last = at(x, n - 1);
  put(x, n - 1, cos * last + sin * at(y, n - 1));
  put(y, n - 1, cos * at(y, n - 1) - sin * last);
}

/** One shifted step on rows `first` to `last` of T: a bulge is made at the top and chased off the bottom. */
function qrStep(q: i32, d: i32, e: i32, n: i32, first: i32, last: i32): void {
  const gap = (at(d, last - 1) - at(d, last)) / 2;
  const corner = at(e, last - 1) * at(e, last - 1);
  let x = at(d, first) - at(d, last) + corner / (gap + copysign(sqrt(gap * gap + corner), gap));
  let bulge = at(e, first);
  for (let i = first; i < last; i++) {
    const radius = sqrt(x * x + bulge * bulge);
    if (radius === 0) return;
    const cos = x / radius;
    const sin = bulge / radius;
    const mixed = sin * (at(d, i + 1) - at(d, i)) + 2 * cos * at(e, i);
    if (i > first) put(e, i - 1, radius);
    put(d, i, at(d, i) + sin * mixed);
    put(d, i + 1, at(d, i + 1) - sin * mixed);
    x = cos * mixed - at(e, i);
    put(e, i, x);
    bulge = sin * at(e, i + 1);
    put(e, i + 1, cos * at(e, i + 1));
    rotateRows(q + i * (n << 3), n, cos, sin);
  }
}

function isSplit(d: i32, e: i32, i: i32): bool {
  return abs(at(e, i)) <= f64.EPSILON * (abs(at(d, i)) + abs(at(d, i + 1))) + NEGLIGIBLE;
}

/**
 * Uses up A (n × n, contiguous). Q must be the identity, and `work` have room for 2n numbers. The eigenvalues go
 * to d, in no order. Returns whether the steps converged.
 */
export function symmetricEigen(a: i32, q: i32, d: i32, work: i32, n: i32): bool {
  const e = work;
  tridiagonalise(a, q, d, e, work + (n << 3), n);
  for (let last = n - 1; last > 0; last--) {
    for (let steps = 0; !isSplit(d, e, last - 1); steps++) {
      if (steps === MOST_STEPS) return false;
      let first = last - 1;
      while (first > 0 && !isSplit(d, e, first - 1)) first--;
      qrStep(q, d, e, n, first, last);
    }
  }
  return true;
}
