import { expect, it } from 'vitest';
import { forEachInColumns } from '#core/mcmc/column-draws.ts';
import { memoryDraws } from '#core/mcmc/memory-draws.ts';
import { countFrom } from '#core/results/quantities.ts';

it.each([undefined, 7])('visits the same draws as forEach, in any columns (limit %s)', (limit) => {
  const block = { name: 'wide', labels: countFrom(1, 300).map((j) => [j]), role: 'parameter' as const };
  const columns = block.labels.map((_, j) => Float64Array.from({ length: 30 }, (_, i) => 100 * j + i));
  const draws = memoryDraws([block], [columns], 3);
  for (const [from, to] of [
    [0, 20],
    [20, 40],
    [120, 140],
    [290, 300],
    [5, 6],
  ]) {
    const [whole, part]: number[][][] = [[], []];
    draws.forEach(['wide'], ({ wide }, index) => (whole[index] = [...wide.subarray(from, to)]), limit);
    forEachInColumns(draws, { wide: { from, to } }, ({ wide }, index) => (part[index] = [...wide]), limit);
    expect(part).toEqual(whole);
  }
});
