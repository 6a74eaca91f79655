import { quantiles, standardDeviation, mean } from '#core/diagnostics/statistics.ts';
import type { Draws } from '#core/mcmc/draws.ts';
import { countFrom } from '#core/results/quantities.ts';
import { describeKey, keyReader, parameterBlocks } from './order.ts';
import type { MsbvarProblem, OrderKey } from './problem.ts';

/** Enough to judge overlap. */
const drawsRead = 2000;

/** Each series' variance and level. */
export function usualKeys({ spec }: MsbvarProblem): OrderKey[] {
  return (['variance', 'level'] as const).flatMap((by) => spec.series.map((series) => ({ by, series })));
}

/** For each key and regime, a column of draws. */
export function keyDraws(
  problem: MsbvarProblem,
  draws: Draws,
  keys: OrderKey[],
  limit = drawsRead,
): Float64Array[][] {
  const count = draws.count(parameterBlocks, limit);
  const readers = keys.map((key) => keyReader(problem, key));
  const columns = keys.map(() => countFrom(1, problem.spec.regimes).map(() => new Float64Array(count)));
  draws.forEach(
    parameterBlocks,
    (draw, index) =>
      readers.forEach((read, key) => columns[key].forEach((column, r) => (column[index] = read(draw, r)))),
    limit,
  );
  return columns;
}

/** The key's columns as they would be if it numbered the regimes. */
function sortedWithinDraws(columns: Float64Array[]): Float64Array[] {
  const sorted = columns.map((column) => new Float64Array(column.length));
  columns[0].forEach((_, index) => {
    Float64Array.from(columns, (column) => column[index])
      .sort()
      .forEach((value, r) => (sorted[r][index] = value));
  });
  return sorted;
}

/** How well a key would tell the regimes apart: the least gap between neighbours, in their standard deviations. */
function separation(columns: Float64Array[]): number {
  const sorted = sortedWithinDraws(columns);
  const gaps = sorted
    .slice(1)
    .map(
      (upper, r) =>
        (mean(upper) - mean(sorted[r])) / (standardDeviation(upper) + standardDeviation(sorted[r])),
    );
  return Math.min(...gaps);
}

export interface Overlap {
  /** The lower of two neighbouring regimes, from 1, whose 5-95% ranges of the key overlap. */
  regime: number;
  /** The variance or level that separates the regimes best, unless that is the key in use. */
  better?: OrderKey;
}

export function findOverlap(problem: MsbvarProblem, draws: Draws): Overlap | undefined {
  const candidates = usualKeys(problem);
  const [used, ...others] = keyDraws(problem, draws, [problem.spec.order, ...candidates]);
  const ranges = used.map((column) => quantiles(column, [0.05, 0.95]));
  const regime = ranges.findIndex(([low], r) => r > 0 && low <= ranges[r - 1][1]);
  if (regime < 0) return undefined;
  // Variances are skewed, so they are compared in logarithms.
  const scores = others.map((columns, i) =>
    separation(candidates[i].by === 'variance' ? columns.map((column) => column.map(Math.log)) : columns),
  );
  const best = candidates.at(scores.indexOf(Math.max(...scores)));
  return { regime, better: best && describeKey(best) !== describeKey(problem.spec.order) ? best : undefined };
}

export function overlapWarning({ spec }: MsbvarProblem, { regime, better }: Overlap): string {
  const advice = better
    ? `Of the series’ variances and levels, the ${describeKey(better)} separates them best.`
    : 'No other variance or level separates them better: the data may support fewer regimes.';
  return `Regimes ${regime} and ${regime + 1} overlap in the ${describeKey(spec.order)}, which numbers them, so their figures may be blends of the two. ${advice}`;
}
