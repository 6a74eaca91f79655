import { addDiagonal } from '#core/linalg/entrywise.ts';
import { fromArray, matrix, type Matrix } from '#core/linalg/matrix.ts';
import { multiply, multiplyAtA } from '#core/linalg/products.ts';
import { dot } from '#core/linalg/vectors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Draw, Draws } from '#core/mcmc/draws.ts';
import { mapDraws } from '#core/mcmc/mapped-draws.ts';
import { bestAssignment } from '#core/optimise/assignment.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { PanelProblem } from './problem.ts';

// The labels of estimated groups mean nothing, and differ between chains. A membership is each unit's group, from 0.

/** Visits each draw's membership, also as a matrix of 0s and 1s with a row for each group. */
function forEachPartition(
  { units, grouping }: PanelProblem,
  draws: Draws,
  visit: (partition: Matrix, membership: Float64Array, chain: number) => void,
): void {
  const partition = matrix(grouping.titles.length, units.length);
  draws.forEach(['membership'], ({ membership }, index) => {
    partition.fill(0);
    for (let c = 0; c < membership.length; c++) partition.set(membership[c], c, 1);
    visit(partition, membership, Math.floor(index / draws.perChain));
  });
}

/** For each chain, the share of its draws in which each two units are in one group: C × C. */
export function togetherByChain(problem: PanelProblem, draws: Draws): Float64Array[] {
  const { length } = problem.units;
  return withWorkspace(() => {
    const counts = countFrom(1, draws.chains).map(() => matrix(length, length));
    forEachPartition(problem, draws, (partition, _, chain) => multiplyAtA(counts[chain], partition, 1, 1));
    return counts.map(({ data }) => data.map((count) => count / draws.perChain));
  });
}

export function overChains(shares: Float64Array[]): Float64Array {
  return shares[0].map((_, at) => shares.reduce((total, chain) => total + chain[at], 0) / shares.length);
}

/** The drawn membership that is nearest to `together` (Dahl 2006), its groups numbered by their first members. */
function pivotOf(problem: PanelProblem, draws: Draws): number[] {
  const { length } = problem.units;
  const together = overChains(togetherByChain(problem, draws));
  return withWorkspace(() => {
    // Up to a constant, the squared distance is the sum of 1 − 2 × together over the pairs that share a group.
    const costs = fromArray(
      length,
      length,
      together.map((share) => 1 - 2 * share),
    );
    addDiagonal(costs, 1);
    const weighted = matrix(problem.grouping.titles.length, length);
    let best = { distance: Infinity, membership: [] as number[] };
    forEachPartition(problem, draws, (partition, membership) => {
      multiply(weighted, partition, costs);
      const distance = dot(weighted.data, partition.data);
      if (distance < best.distance) best = { distance, membership: [...membership] };
    });
    const order = [...new Set(best.membership)];
    return best.membership.map((g) => order.indexOf(g));
  });
}

/** The new label of each of a draw's groups: the one that agrees with the pivot on the most units. */
function labelsFor(membership: Float64Array, pivot: number[], groups: number): number[] {
  const agreement = Array.from({ length: groups }, () => new Array<number>(groups).fill(0));
  pivot.forEach((label, c) => agreement[membership[c]][label]++);
  return bestAssignment(agreement);
}

function moveGroups(values: Float64Array | undefined, labels: number[]): void {
  if (!values) return;
  const [before, width] = [values.slice(), values.length / labels.length];
  labels.forEach((label, g) => values.set(before.subarray(g * width, (g + 1) * width), label * width));
}

/** Papastamoulis and Iliopoulos (2010). The units' own draws need no relabelling. */
export function relabel({ problem, draws }: { problem: PanelProblem; draws: Draws }): Draws {
  const { given, titles } = problem.grouping;
  if (given) return draws;
  let pivot: number[] | undefined;
  const change = ({ membership, groupCoef, groupSigma }: Draw): void => {
    const labels = labelsFor(membership, (pivot ??= pivotOf(problem, draws)), titles.length);
    moveGroups(groupCoef, labels);
    moveGroups(groupSigma, labels);
    for (let c = 0; c < membership.length; c++) membership[c] = labels[membership[c]];
  };
  return mapDraws(draws, {
    blocks: ['membership', 'groupCoef', 'groupSigma'],
    needs: ['membership'],
    change,
  });
}
