import { expect, it } from 'vitest';
import { bestAssignment } from '#core/optimise/assignment.ts';
import { Rng } from '#core/random/rng.ts';

function permutations(items: number[]): number[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

it('finds the best of all assignments, ties or not', () => {
  const rng = Rng.from(1);
  for (let trial = 0; trial < 200; trial++) {
    const n = 1 + (trial % 5);
    const gains = Array.from({ length: n }, () =>
      Array.from({ length: n }, () => rng.integer(trial % 2 ? 3 : 100)),
    );
    const total = (columns: number[]) => columns.reduce((sum, column, row) => sum + gains[row][column], 0);
    const found = bestAssignment(gains);
    expect(found.toSorted()).toEqual([...gains.keys()]);
    expect(total(found)).toBe(Math.max(...permutations([...gains.keys()]).map(total)));
  }
});
