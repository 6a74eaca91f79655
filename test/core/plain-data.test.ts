import { expect, test } from 'vitest';
import { decode, encode } from '#core/plain-data.ts';

test('plain data come back as they were', () => {
  const value = {
    names: new Map([['__proto__', { mean: null }]]),
    numbers: [NaN, Infinity, 1e-300, 0.1, -(2 ** 40)],
    arrays: [Float64Array.of(1 / 3), Float32Array.of(1.5), Int32Array.of(-2), Uint8Array.of(7)],
  };
  expect(decode(encode(value))).toEqual(value);
});

test('a view is copied, not the memory around it', () => {
  const view = new Float64Array(new SharedArrayBuffer(8000), 16, 2).fill(3);
  const bytes = encode(view);
  view.fill(4);
  expect(bytes.length).toBeLessThan(32);
  expect(decode(bytes)).toEqual(Float64Array.of(3, 3));
});
