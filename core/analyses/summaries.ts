import { summariseDraws, summariseIndependent } from '#core/diagnostics/summary.ts';
import { finiteOrNull } from '#core/diagnostics/statistics.ts';
import type { Summary } from '#core/results/quantities.ts';

/** How the draws of an analysis came about, which decides how they are summarised. */
export interface Provenance {
  /** There is one draw, and it is the answer. */
  exact: boolean;
  /** 0 for independent draws. */
  chains: number;
  /** After resampling, the draws are worth no more than so many. */
  effectiveDraws?: number;
}

export function summariseColumn(
  column: Float64Array,
  { exact, chains, effectiveDraws }: Provenance,
): Summary {
  if (exact) return { value: finiteOrNull(column[0]) };
  const summary = chains > 0 ? summariseDraws(column, chains) : summariseIndependent(column);
  if (effectiveDraws === undefined || typeof summary.sd !== 'number') return summary;
  return { ...summary, mcse: Math.max(summary.mcse ?? 0, summary.sd / Math.sqrt(effectiveDraws)) };
}

/** Draws of `parts` × `width` numbers, too many perhaps to hold at once. Any part can be computed alone. */
export interface Sweep {
  draws: number;
  parts: number;
  width: number;
  /** So many neighbouring columns are always handed over together. */
  group: number;
  /** Goes through the draws in order. For each it calls `record` with a way to compute any part. */
  run(record: (part: (index: number) => Float64Array) => void): void;
}

/** 128 MB. */
const VALUES_HELD = 2 ** 24;

/** Gathers the sweep's columns in as many passes as memory asks, and hands them over group by group. */
export function forEachGroup(
  sweep: Sweep,
  consume: (columns: Float64Array[], group: number) => void,
  held = VALUES_HELD,
): void {
  const { draws, width, group } = sweep;
  const total = sweep.parts * width;
  const unit = width * draws <= held ? Math.max(width, group) : group;
  const perPass = Math.min(total, unit * Math.max(1, Math.floor(held / (unit * draws))));
  const values = new Float64Array(perPass * draws);
  for (let first = 0; first < total; first += perPass) {
    const end = Math.min(total, first + perPass);
    gather(sweep, first, end, values);
    for (let start = first; start < end; start += group) {
      const at = (k: number): number => (start - first + k) * draws;
      consume(
        Array.from({ length: group }, (_, k) => values.subarray(at(k), at(k + 1))),
        start / group,
      );
    }
  }
}

function gather(sweep: Sweep, first: number, end: number, values: Float64Array): void {
  const { draws, width } = sweep;
  let draw = 0;
  sweep.run((compute) => {
    for (let part = Math.floor(first / width); part * width < end; part++) {
      const numbers = compute(part);
      const last = Math.min(end, (part + 1) * width);
      for (let column = Math.max(first, part * width); column < last; column++) {
        values[(column - first) * draws + draw] = numbers[column - part * width];
      }
    }
    draw++;
  });
}

/** One summary for each column of the sweep, part after part. */
export function summariseSweep(sweep: Omit<Sweep, 'group'>, provenance: Provenance): Summary[] {
  const summaries: Summary[] = [];
  forEachGroup({ ...sweep, group: 1 }, ([column]) => summaries.push(summariseColumn(column, provenance)));
  return summaries;
}
