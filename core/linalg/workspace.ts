import { InputError } from '#core/errors.ts';
import { kernelMemory, kernels } from './kernels/kernels.ts';
import { MOST_PAGES, PAGE_BYTES } from './kernels/memory.ts';

// A stack in the kernels' memory. `top` is its first free byte, and `numbers` a view of the whole.
let top = 0;
let numbers: Float64Array = new Float64Array(0);
const buffers = new WeakSet<ArrayBufferLike>();
let newestBuffer: ArrayBufferLike | undefined;

/** Beyond this length a block copy is quicker than a loop, although it needs a view. */
const WORTH_A_VIEW = 64;

function grow(bytes: number): void {
  const memory = kernelMemory();
  top ||= Math.ceil(kernels().heapBase() / 16) * 16;
  const held = memory.buffer.byteLength / PAGE_BYTES;
  const needed = Math.ceil((top + bytes) / PAGE_BYTES);
  if (needed > MOST_PAGES) {
    throw new InputError('The model needs more than 2 GB of working memory. Use fewer series, lags or rows.');
  }
  if (needed > held) memory.grow(Math.min(MOST_PAGES, Math.max(needed, 2 * held)) - held);
  newestBuffer = memory.buffer;
  numbers = new Float64Array(newestBuffer);
  buffers.add(newestBuffer);
}

/** For operations: the address of room for `count` numbers, which is theirs until they call `release`. */
export function reserve(count: number): number {
  const bytes = 8 * (count + (count & 1));
  if (top + bytes >= 8 * numbers.length) grow(bytes);
  const address = top;
  top += bytes;
  return address;
}

/** For operations: a point to `release` back to. */
export function mark(): number {
  return top || reserve(0);
}

export function release(marked: number): void {
  top = marked;
}

export function isResident(values: Float64Array): boolean {
  // Asking for the buffer is slow, and nothing in the workspace starts at 0.
  if (values.byteOffset === 0) return false;
  const { buffer } = values;
  return buffer === newestBuffer || buffers.has(buffer);
}

/** For operations: where the kernels find `values`. An array from outside the workspace is copied in. */
export function addressOf(values: Float64Array): number {
  if (isResident(values)) return values.byteOffset;
  // A copy never lies at the array's own offset: that is how `writeBack` knows one.
  if (mark() === values.byteOffset) reserve(2);
  const address = reserve(values.length);
  numbers.set(values, address >> 3);
  return address;
}

/** For operations: brings a result back to an array that `addressOf` copied in. */
export function writeBack(values: Float64Array, address: number): void {
  if (address === values.byteOffset) return;
  const from = address >> 3;
  if (values.length > WORTH_A_VIEW) values.set(numbers.subarray(from, from + values.length));
  else for (let i = 0; i < values.length; i++) values[i] = numbers[from + i];
}

/** Zeros in the workspace, where the kernels reach them without a copy. */
export function vector(length: number): Float64Array {
  if (!(Number.isInteger(length) && length >= 0))
    throw new RangeError(`A vector cannot hold ${length} numbers.`);
  const address = reserve(length);
  kernels().fill(address, length, 0);
  return new Float64Array(numbers.buffer, address, length);
}

/** A copy of `values` in the workspace. */
export function vectorOf(values: ArrayLike<number>): Float64Array {
  const out = vector(values.length);
  out.set(values);
  return out;
}

/**
 * Runs `work`, then frees every matrix and vector that it made. Results must be copied out (`slice`,
 * `toRows`): what is freed is filled with NaN, so that a later use cannot pass for an answer.
 */
export function withWorkspace<Result>(work: () => Result): Result {
  const marked = mark();
  try {
    const result = work();
    if (result instanceof Promise) throw new TypeError('A workspace cannot be held across an await.');
    return result;
  } finally {
    kernels().fill(marked, (top - marked) >> 3, NaN);
    release(marked);
  }
}
