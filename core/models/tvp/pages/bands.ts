import { quantiles } from '#core/diagnostics/statistics.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { positions, toValues } from '#core/views/panels.ts';
import type { Mark } from '#core/views/view.ts';
import { wholePaths, type TvpFit } from '../stored.ts';

/** For each of 2.5%, 25%, 50%, 75% and 97.5%, the quantile at each place. */
export type Bands = number[][];

const PROBABILITIES = [0.025, 0.25, 0.5, 0.75, 0.975];

export function bandsOf(columns: readonly ArrayLike<number>[]): Bands {
  const found = columns.map((column) => quantiles(column, PROBABILITIES));
  return PROBABILITIES.map((_, k) => found.map((each) => each[k]));
}

export function bandMarks([lowest, low, median, high, highest]: Bands, x = positions(median.length)): Mark[] {
  const band = { kind: 'band', colour: 'accent', x } as const;
  return [
    { ...band, name: '95% band', strength: 'light', low: toValues(lowest), high: toValues(highest) },
    { ...band, name: '50% band', strength: 'strong', low: toValues(low), high: toValues(high) },
    { kind: 'line', name: 'Median', colour: 'accent', x, y: toValues(median) },
  ];
}

/** Writes some figures of the snapshot at `offset` in a path. */
export type Reader = (out: Float64Array, path: Float64Array, offset: number) => void;

/** Reads these places of a snapshot as they are. */
export function placesReader(places: readonly number[]): Reader {
  return (out, path, offset) => {
    for (let k = 0; k < places.length; k++) out[k] = path[offset + places[k]];
  };
}

/** For each of the `count` figures that `read` writes, its draws in each of `rows`. */
export function drawsOverTime(
  fit: TvpFit,
  count: number,
  read: Reader,
  { rows = positions(fit.problem.observations.length), limit }: { rows?: number[]; limit?: number } = {},
): Float32Array[][] {
  const { size } = fit.problem.layout;
  const paths = wholePaths(fit.problem);
  const draws = paths.count(fit, limit);
  const values = new Float32Array(count * rows.length * draws);
  const figures = new Float64Array(count);
  const gather = (path: Float64Array, draw: number): void => {
    for (let r = 0; r < rows.length; r++) {
      read(figures, path, rows[r] * size);
      for (let k = 0; k < count; k++) values[(k * rows.length + r) * draws + draw] = figures[k];
    }
  };
  paths.forEach(fit, gather, limit);
  return positions(count).map((k) =>
    rows.map((_, r) => values.subarray((k * rows.length + r) * draws, (k * rows.length + r + 1) * draws)),
  );
}

export function bandsNote(fit: TvpFit, limit?: number): string {
  return `The bands rest on the whole paths of ${counted(wholePaths(fit.problem).count(fit, limit), 'draw')}.`;
}
