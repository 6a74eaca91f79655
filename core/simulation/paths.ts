import { summariseIndependent } from '#core/diagnostics/summary.ts';
import { refuse } from '#core/errors.ts';
import { Rng } from '#core/random/rng.ts';
import type { Label, Summary } from '#core/results/quantities.ts';
import { limits } from '#core/spec/limits.ts';
import { formatFixed } from '#core/views/format.ts';
import type { PathPlan } from './fields.ts';

/** Something that a path records in every period. Its quantities are `block[…labels, t]`. */
export interface Track {
  block: string;
  labels: Label[];
  /** Heads its chart. */
  title: string;
  /** Its name in the data set that a simulation becomes. Without one it is left out. */
  column?: string;
}

/** The simulated series itself: `y[NAME,t]`. */
export function seriesTrack(name: string): Track {
  return { block: 'y', labels: [name], title: name, column: name };
}

export interface Paths {
  plan: PathPlan;
  tracks: Track[];
  /** For each track, the kept periods of path after path. Empty for a track that is left to `replay`. */
  values: Float64Array[];
  /** Makes such a track's values again, in room that the next call reuses. */
  replay?(track: number): Float64Array;
}

/** Makes one path (from 0): burn + length values in each of `out`, which has an array for each track. */
export type FillPath = (out: Float64Array[], rng: Rng, path: number) => void;

/** Each path has its own stream. With a list of seeds, it is that of a one-path run from the path's seed. */
export function pathStream(seed: PathPlan['seed'], path: number): Rng {
  return Array.isArray(seed) ? Rng.from(seed[path], 'path', 0) : Rng.from(seed, 'path', path);
}

/** Refuses a simulation that is too large, or a list of seeds that does not fit it. */
export function checkPlan({ length, burn, paths, seed }: PathPlan, tracks: number): void {
  if (Array.isArray(seed) && seed.length !== paths) {
    refuse('seed', `a list needs one seed for each path (${paths}), but has ${seed.length}.`);
  }
  const check = (field: string, numbers: number, verb: string, most: number): void => {
    if (numbers <= most) return;
    const size = `${formatFixed(numbers, 0)} numbers, and the limit is ${formatFixed(most, 0)}`;
    refuse(field, `this simulation would ${verb} ${size}. Ask for fewer or shorter paths.`);
  };
  check('length', length * tracks, 'report', limits.simulatedQuantities);
  check('paths', paths * length * tracks, 'keep', limits.simulatedValues);
  check('burn', paths * burn * tracks, 'drop', 10 * limits.simulatedValues);
}

/** Room for the paths, once their size has been checked. Write into it through `pathOf`. */
export function emptyPaths(asked: PathPlan, tracks: Track[]): Paths {
  const { length, burn, paths, seed } = asked;
  checkPlan(asked, tracks.length);
  return {
    plan: { length, burn, paths, seed },
    tracks,
    values: tracks.map(() => new Float64Array(paths * length)),
  };
}

/** Runs `fill` once for each path, and writes what follows the burn-in into those of `values` that are not empty. */
function fillAll({ length, burn, paths, seed }: PathPlan, values: Float64Array[], fill: FillPath): void {
  const out = values.map(() => new Float64Array(burn + length));
  const kept = out.map((periods) => periods.subarray(burn));
  for (let path = 0; path < paths; path++) {
    fill(out, pathStream(seed, path), path);
    for (let k = 0; k < values.length; k++) if (values[k].length > 0) values[k].set(kept[k], path * length);
  }
}

export function generatePaths(asked: PathPlan, tracks: Track[], fill: FillPath): Paths {
  const made = emptyPaths(asked, tracks);
  fillAll(asked, made.values, fill);
  return made;
}

/**
 * The same for a `fill` that is cheap and leaves no trace. Of several paths it holds only the tracks that become
 * data. The others are only summarised, so they take turns in one array.
 */
export function generateSparingly(asked: PathPlan, tracks: Track[], fill: FillPath): Paths {
  const { length, burn, paths, seed } = asked;
  checkPlan(asked, tracks.length);
  const none = new Float64Array(0);
  const values = tracks.map(({ column }) =>
    paths > 1 && column === undefined ? none : new Float64Array(paths * length),
  );
  fillAll(asked, values, fill);
  let spare: Float64Array | undefined;
  const replay = (track: number): Float64Array => {
    const room = (spare ??= new Float64Array(paths * length));
    fillAll(
      asked,
      tracks.map((_, k) => (k === track ? room : none)),
      fill,
    );
    return room;
  };
  return { plan: { length, burn, paths, seed }, tracks, values, replay };
}

/** One path of one track. It shares the memory of `paths`. */
export function pathOf({ plan, values }: Paths, track: number, path: number): Float64Array {
  return values[track].subarray(path * plan.length, (path + 1) * plan.length);
}

/** So many periods are gathered in one pass over the paths, which then reads whole cache lines. */
const PERIODS_AT_ONCE = 16;

/** For each period of paths laid end to end: its `value` if there is one path, else the summary of them all. */
export function summarisePeriods(values: Float64Array, length: number): Summary[] {
  const paths = values.length / length;
  if (paths === 1) return Array.from(values, (value) => ({ value }));
  const gathered = new Float64Array(Math.min(length, PERIODS_AT_ONCE) * paths);
  const summaries: Summary[] = [];
  for (let first = 0; first < length; first += PERIODS_AT_ONCE) {
    const count = Math.min(PERIODS_AT_ONCE, length - first);
    for (let path = 0; path < paths; path++) {
      for (let i = 0; i < count; i++) gathered[i * paths + path] = values[path * length + first + i];
    }
    for (let i = 0; i < count; i++) {
      summaries.push(summariseIndependent(gathered.subarray(i * paths, (i + 1) * paths)));
    }
  }
  return summaries;
}
