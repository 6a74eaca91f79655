import type { Timeline } from '#core/data/periods.ts';
import type { Series } from '#core/data/table.ts';
import { describeTransforms } from '#core/data/transforms.ts';
import type { FilledCell, Mover } from '../dynamics.ts';
import type { Outlook } from '../outlook.ts';
import { stepsOf } from '../report.ts';
import { periodsFrom } from '../setting.ts';
import { spreadOfDraws, type Spread } from './spread.ts';

/** No chart shows more of the past than this. */
const HISTORY_KEPT = 400;

/** One series' outlook. */
export interface Fan {
  series: string;
  description?: string;
  /** Its transforms, in words. */
  units?: string;
  steps: Spread[];
  /** Over the set's `past`. Empty for a running sum, which has no history. */
  history: Float64Array;
  /** What the model makes of gaps in the history, by their positions in it. */
  filled?: { at: number; spread: Spread }[];
  /** One for each step, NaN where unknown. */
  outcomes: Float64Array;
  cumulative?: boolean;
  threshold?: { value: number; above: number[] };
}

/** The dates that a set of fans share. */
export interface FanDates {
  past: string[];
  periods: string[];
}

export function datesOf({ setting, origin, horizon }: Outlook): FanDates {
  return datesAround(setting.timeline, origin, horizon);
}

export function datesAround(timeline: Timeline, origin: number, steps: number): FanDates {
  return {
    past: timeline.periods.slice(firstShown(origin), origin + 1),
    periods: periodsFrom(timeline, origin + 1, steps),
  };
}

function firstShown(origin: number): number {
  return Math.max(0, origin + 1 - HISTORY_KEPT);
}

/** A fan set between the past and the outcomes of `observed`. */
export function fanOf(observed: Series, origin: number, steps: Spread[], cumulative = false): Fan {
  const outcomes = Float64Array.from(steps, (_, h) => observed.values[origin + 1 + h] ?? NaN);
  for (let h = 1; cumulative && h < outcomes.length; h++) outcomes[h] += outcomes[h - 1];
  const history = cumulative ? new Float64Array(0) : observed.values.slice(firstShown(origin), origin + 1);
  return {
    series: observed.name,
    description: observed.description,
    units: observed.transforms && describeTransforms(observed),
    steps,
    history,
    outcomes,
    cumulative,
  };
}

/** A fan for each series. `spreads` and `above` are laid out as paths. */
export function fansOf(
  outlook: Outlook,
  { observed }: Mover,
  spreads: readonly Spread[],
  above: Float64Array,
): Fan[] {
  const n = observed.length;
  return observed.map((series, i) => {
    const value = outlook.thresholds[i];
    return {
      ...fanOf(series, outlook.origin, stepsOf(spreads, i, n), outlook.cumulative[i]),
      threshold: value === undefined ? undefined : { value, above: stepsOf(above, i, n) },
    };
  });
}

/** The fans with the filled cells that fall within their histories. */
export function withFilled(fans: Fan[], cells: readonly FilledCell[], origin: number): Fan[] {
  const first = firstShown(origin);
  return fans.map((fan, i) => {
    const own = cells.filter(
      ({ series, row }) => series === i && row >= first && row - first < fan.history.length,
    );
    return {
      ...fan,
      filled: own.map(({ row, values }) => ({ at: row - first, spread: spreadOfDraws(values) })),
    };
  });
}
