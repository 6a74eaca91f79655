import type { Controls } from '#core/views/page.ts';
import type { Fan, FanDates } from './fan.ts';
import { quantileOf, type Spread } from './spread.ts';

/** How the user wants fans drawn. */
export interface FanStyle {
  /** In per cent, the widest first. */
  bands: number[];
  centre: 'Median' | 'Mean';
  /** How many past periods to show. */
  history: number;
  /** Steps ahead in place of dates. */
  steps: boolean;
  descriptions: boolean;
}

const BAND_SETS = [[90, 68], [90, 50], [80, 50], [95, 68], [95], [90], [68], []];

export function chooseStyle(
  controls: Controls,
  dates: FanDates,
  fans: readonly Fan[],
  usualBands = BAND_SETS[0],
): FanStyle {
  const keyOf = (bands: number[]): string => bands.join('-') || 'none';
  const sets = BAND_SETS.map((bands) => ({
    value: keyOf(bands),
    label:
      bands
        .toReversed()
        .map((band) => `${band}%`)
        .join(' and ') || 'None',
  }));
  const bands = controls.select('bands', 'Bands', sets, { initial: keyOf(usualBands) });
  const range = { initial: Math.max(12, 3 * dates.periods.length), min: 0, max: dates.past.length };
  return {
    bands: BAND_SETS[sets.findIndex((set) => set.value === bands)],
    centre: controls.select('centre', 'Line', ['Median', 'Mean']) === 'Mean' ? 'Mean' : 'Median',
    history: controls.number('history', 'History', range),
    steps: controls.select('axis', 'Axis', ['Dates', 'Steps']) === 'Steps',
    descriptions: fans.some((fan) => fan.description) && controls.toggle('descriptions', 'Long titles'),
  };
}

export function centreOf(spread: Spread, style: Pick<FanStyle, 'centre'>): number {
  return style.centre === 'Mean' ? spread.mean : quantileOf(spread, 0.5);
}

export function bandOf(spread: Spread, percent: number): [number, number] {
  return [quantileOf(spread, 0.5 - percent / 200), quantileOf(spread, 0.5 + percent / 200)];
}

export function titleOf(fan: Fan, style: Pick<FanStyle, 'descriptions'>): string {
  const name = ((style.descriptions && fan.description) || fan.series) + (fan.units ? ` (${fan.units})` : '');
  return fan.cumulative ? `${name}, cumulated` : name;
}
