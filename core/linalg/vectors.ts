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
