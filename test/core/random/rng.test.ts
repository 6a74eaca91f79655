import { Rng } from '#core/random/rng.ts';
import { normalCdf } from '#core/special/normal.ts';
import { expect, test } from 'vitest';
import { pearson, uniformity } from './goodness-of-fit.ts';

test('follows the xoshiro128++ recurrence', () => {
  const rng = Rng.restore([1, 2, 3, 4]);
  expect([0, 0, 0, 0].map(() => rng.integer(2 ** 32))).toEqual([641, 1573767, 3222811527, 3517856514]);
});

test('a restored stream carries on to the last bit', () => {
  const rng = Rng.from(7, 'chain', 1);
  rng.normal();
  const copy = Rng.restore(rng.save());
  const carryOn = (stream: Rng) => {
    const [normals, uniforms] = [new Float64Array(1000), new Float64Array(1000)];
    stream.fillNormal(normals);
    stream.fillUniform(uniforms);
    return [normals, uniforms, stream.normal()];
  };
  expect(carryOn(copy)).toEqual(carryOn(rng));
  expect(() => Rng.restore([0, 0, 0, 0])).toThrow(RangeError);
});

test('every seed and list of labels has its own stream', () => {
  const streams = [
    [1],
    [2],
    [1 + 2 ** 32],
    [2 ** 53 - 1],
    [1, 0],
    [1, '0'],
    [1, 'a', 'b'],
    [1, 'ab'],
    [1, ''],
  ];
  const firsts = streams.map(([seed, ...labels]) => Rng.from(seed as number, ...labels).uniform());
  expect(new Set(firsts).size).toBe(streams.length);
  let chain = 0;
  const gap = () => (1 + Rng.from(1, chain).uniform() - Rng.from(1, ++chain).uniform()) % 1;
  expect(uniformity(gap)).toBeGreaterThan(1e-4);
});

test('uniform, exponential and integer draws have their laws', () => {
  const rng = Rng.from(1);
  expect(uniformity(() => rng.uniform())).toBeGreaterThan(1e-4);
  expect(uniformity(() => Math.exp(-rng.exponential()))).toBeGreaterThan(1e-4);
  expect(uniformity(() => rng.integer(3e9) / 3e9)).toBeGreaterThan(1e-4);
});

/** One number at a time, from arrays filled in bulk. */
function inBulk(fill: (out: Float64Array) => void, length = 101) {
  const out = new Float64Array(length);
  let used = 0;
  return () => {
    if (used % length === 0) fill(out);
    return out[used++ % length];
  };
}

test.each(['singly', 'in bulk'])(
  'normals drawn %s are right in the body, the wedges and the tails',
  (how) => {
    const rng = Rng.from(2);
    const normal = how === 'singly' ? () => rng.normal() : inBulk((out) => rng.fillNormal(out));
    const counts = new Array(280).fill(0);
    for (let i = 0; i < 1e7; i++) counts[Math.floor((normal() + 7) * 20)]++;
    const chances = counts.map((_, i) => normalCdf((i + 1) / 20 - 7) - normalCdf(i / 20 - 7));
    expect(pearson(counts, chances)).toBeGreaterThan(1e-4);
  },
);

test('draws in bulk are independent, within an array and from one to the next', () => {
  const rng = Rng.from(3);
  const uniform = inBulk((out) => rng.fillUniform(out), 33);
  const normal = inBulk((out) => rng.fillNormal(out), 33);
  const sumOf = (count: number) => Array.from({ length: count }, normal).reduce((a, b) => a + b);
  expect(uniformity(uniform)).toBeGreaterThan(1e-4);
  expect(uniformity(() => (uniform() + uniform()) % 1)).toBeGreaterThan(1e-4);
  expect(uniformity(() => normalCdf(sumOf(50) / Math.sqrt(50)))).toBeGreaterThan(1e-4);
});
