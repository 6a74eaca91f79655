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
  const filled = new Float64Array(1000);
  copy.fillNormal(filled);
  expect(filled).toEqual(filled.map(() => rng.normal()));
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

test('normal draws are right in the body, the wedges and the tails', () => {
  const rng = Rng.from(2);
  const counts = new Array(280).fill(0);
  for (let i = 0; i < 1e7; i++) counts[Math.floor((rng.normal() + 7) * 20)]++;
  const chances = counts.map((_, i) => normalCdf((i + 1) / 20 - 7) - normalCdf(i / 20 - 7));
  expect(pearson(counts, chances)).toBeGreaterThan(1e-4);
});
