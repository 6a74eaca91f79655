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

test.each([
  ['a pattern', encode([/a+/])],
  ['a cycle', Uint8Array.of(0xd8, 28, 0x81, 0xd8, 29, 0)],
  ['a list longer than its bytes', Uint8Array.of(0x9a, 0xff, 0xff, 0xff, 0xff)],
  ['endless nesting', new Uint8Array(1e6).fill(0x81)],
  ['a cut', encode({ name: 'growth' }).subarray(0, 9)],
])('bytes with %s are refused', (_, bytes) => {
  expect(() => decode(bytes)).toThrow('damaged');
});

test('text and numbers whose bytes look like tags are let through', () => {
  const value = ['؛ÿ'.repeat(200), new Uint8Array(70_000).fill(0xc2), 0xc2c2c2c2, -1.2345e-77, new Set([1])];
  expect(decode(encode(value))).toEqual(value);
});
