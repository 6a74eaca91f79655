import { kernels } from './kernels/kernels.ts';
import { requireShapes } from './matrix.ts';
import { addressOf, mark, release, writeBack } from './workspace.ts';

// Every operation takes any Float64Array. One made by `vector` spares a copy.

/** Below this length a plain loop is quicker than a call into the kernels. */
const SHORT = 48;

export function dot(x: Float64Array, y: Float64Array): number {
  requireShapes(x.length === y.length, 'dot');
  let sum = 0;
  if (x.length < SHORT) {
    for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
    return sum;
  }
  const marked = mark();
  sum = kernels().dot(addressOf(x), addressOf(y), x.length);
  release(marked);
  return sum;
}

/** out += scale × x. */
export function axpy(out: Float64Array, x: Float64Array, scale = 1): void {
  requireShapes(out.length === x.length, 'axpy');
  if (x.length < SHORT) {
    for (let i = 0; i < x.length; i++) out[i] += scale * x[i];
    return;
  }
  const marked = mark();
  const result = addressOf(out);
  kernels().axpy(result, addressOf(x), x.length, scale);
  writeBack(out, result);
  release(marked);
}

/** out += scale × a ∘ b. */
export function addProducts(out: Float64Array, a: Float64Array, b: Float64Array, scale = 1): void {
  requireShapes(out.length === a.length && out.length === b.length, 'addProducts');
  if (out.length < SHORT) {
    for (let i = 0; i < out.length; i++) out[i] += scale * a[i] * b[i];
    return;
  }
  const marked = mark();
  const result = addressOf(out);
  kernels().addProducts(result, addressOf(a), addressOf(b), out.length, scale);
  writeBack(out, result);
  release(marked);
}

/** out = a ∘ b, perhaps in place. */
export function multiplyEach(out: Float64Array, a: Float64Array, b: Float64Array): void {
  requireShapes(out.length === a.length && out.length === b.length, 'multiplyEach');
  const marked = mark();
  const result = addressOf(out);
  kernels().multiply(result, addressOf(a), addressOf(b), out.length);
  writeBack(out, result);
  release(marked);
}

/** out = a / b, entry by entry, perhaps in place. */
export function divideEach(out: Float64Array, a: Float64Array, b: Float64Array): void {
  requireShapes(out.length === a.length && out.length === b.length, 'divideEach');
  const marked = mark();
  const result = addressOf(out);
  kernels().divide(result, addressOf(a), addressOf(b), out.length);
  writeBack(out, result);
  release(marked);
}

/** out = √x, entry by entry, perhaps in place. */
export function rootEach(out: Float64Array, x: Float64Array): void {
  requireShapes(out.length === x.length, 'rootEach');
  const marked = mark();
  const result = addressOf(out);
  kernels().root(result, addressOf(x), x.length);
  writeBack(out, result);
  release(marked);
}

/** out = scale × x + shift, entry by entry, perhaps in place. */
export function affineEach(out: Float64Array, x: Float64Array, scale: number, shift: number): void {
  requireShapes(out.length === x.length, 'affineEach');
  const marked = mark();
  const result = addressOf(out);
  kernels().affine(result, addressOf(x), x.length, scale, shift);
  writeBack(out, result);
  release(marked);
}

/** out = exp(scale × x), entry by entry, perhaps in place. */
export function expEach(out: Float64Array, x: Float64Array, scale = 1): void {
  requireShapes(out.length === x.length, 'expEach');
  const marked = mark();
  const result = addressOf(out);
  kernels().exp(result, addressOf(x), x.length, scale);
  writeBack(out, result);
  release(marked);
}

/** out = log x, entry by entry, perhaps in place. */
export function logEach(out: Float64Array, x: Float64Array): void {
  requireShapes(out.length === x.length, 'logEach');
  const marked = mark();
  const result = addressOf(out);
  kernels().log(result, addressOf(x), x.length);
  writeBack(out, result);
  release(marked);
}

/** Welford's update, entry by entry, of running means and sums of squared deviations by their `count`-th values. */
export function addMoments(mean: Float64Array, squares: Float64Array, x: Float64Array, count: number): void {
  requireShapes(mean.length === x.length && squares.length === x.length, 'addMoments');
  const marked = mark();
  const means = addressOf(mean);
  const sums = addressOf(squares);
  kernels().addMoments(means, sums, addressOf(x), x.length, count);
  writeBack(mean, means);
  writeBack(squares, sums);
  release(marked);
}

/** Adds exp(x), entry by entry, to running sums that are held as `scaled` × exp(`greatest`) against overflow. */
export function addExponentials(greatest: Float64Array, scaled: Float64Array, x: Float64Array): void {
  requireShapes(greatest.length === x.length && scaled.length === x.length, 'addExponentials');
  const marked = mark();
  const peaks = addressOf(greatest);
  const sums = addressOf(scaled);
  kernels().addExponentials(peaks, sums, addressOf(x), x.length);
  writeBack(greatest, peaks);
  writeBack(scaled, sums);
  release(marked);
}
