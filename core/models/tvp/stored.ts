import { fromBlocks, type DrawSource } from '#core/analyses/dynamics.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import type { Movement } from './movement.ts';
import type { TvpProblem } from './problem.ts';
import { PATHS, snapshotBlock } from './sampler/blocks.ts';
import type { TvpState } from './sampler/sampler.ts';

export type TvpFit = Fit<TvpProblem, null, TvpState>;
export type TvpRun = Summarised<TvpProblem, null, TvpState, Movement>;

/** The draws of all periods' snapshots, end to end. A run made longer holds more, but no more are read. */
export function wholePaths({ pathDraws }: TvpProblem): DrawSource<TvpFit, Float64Array> {
  const source = fromBlocks<TvpFit, Float64Array>([PATHS], () => (draw) => draw[PATHS]);
  return {
    count: (fit, limit = Infinity) => source.count(fit, Math.min(limit, pathDraws)),
    forEach: (fit, visit, limit = Infinity) => source.forEach(fit, visit, Math.min(limit, pathDraws)),
  };
}

/** One period's snapshots: of every draw where those were kept, otherwise of the draws with whole paths. */
export function snapshotsAt(problem: TvpProblem, row: number): DrawSource<TvpFit, Float64Array> {
  const block = snapshotBlock(row);
  if (problem.keptRows.includes(row)) return fromBlocks([block], () => (draw) => draw[block]);
  const { size } = problem.layout;
  const paths = wholePaths(problem);
  return {
    count: paths.count,
    forEach: (fit, visit, limit) =>
      paths.forEach(fit, (path, index) => visit(path.subarray(row * size, (row + 1) * size), index), limit),
  };
}
