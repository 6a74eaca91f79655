import type { z } from 'zod';
import { refuse } from '#core/errors.ts';
import { limits } from '#core/spec/limits.ts';
import { formatFixed } from '#core/views/format.ts';
import type { Mover } from './dynamics.ts';
import { cumulatedSeries, type outlookFields } from './fields.ts';
import {
  indexAmong,
  periodsFrom,
  refuseOverflow,
  requireReportable,
  usableRow,
  type Setting,
} from './setting.ts';

export type OutlookOptions = z.output<z.ZodObject<typeof outlookFields>> & { horizon: number };

/** The checked frame of a forecast or a scenario. */
export interface Outlook {
  setting: Setting;
  /** The last row taken as known. */
  origin: number;
  horizon: number;
  /** One for each step. */
  periods: string[];
  /** One for each series. */
  cumulative: boolean[];
  thresholds: (number | undefined)[];
  movers: Mover[];
}

export function outlookOf(setting: Setting, options: OutlookOptions): Outlook {
  const { series } = setting;
  const { horizon } = options;
  const origin = originOf(setting, options.from);
  const thresholds = new Map(Object.entries(options.thresholds ?? {}));
  for (const name of thresholds.keys()) indexAmong(series, name, `thresholds.${name}`);
  const movers = setting.forward({ origin, horizon, future: futureOf(setting, options), options });
  requireReportable(movers.length * series.length * horizon, 'horizon');
  return {
    setting,
    origin,
    horizon,
    periods: periodsFrom(setting.timeline, origin + 1, horizon),
    cumulative: cumulatedSeries(series, options.cumulative),
    thresholds: series.map((name) => thresholds.get(name)),
    movers,
  };
}

function originOf(setting: Setting, from: string | undefined): number {
  if (from === undefined) return setting.lastRow;
  if (!setting.rewinds)
    refuse('from', 'this model forecasts only from the end of its sample. End the sample earlier.');
  return usableRow(setting, from, 'from', 1) - 1;
}

function futureOf({ outside }: Setting, { future = {}, horizon }: OutlookOptions): Map<string, number[]> {
  const given = new Map(Object.entries(future));
  for (const [name, values] of given) {
    if (outside.length === 0) refuse(`future.${name}`, 'the model has no outside series.');
    indexAmong(outside, name, `future.${name}`, 'outside series');
    if (values.length > horizon)
      refuse(`future.${name}`, `has ${values.length} values, but the horizon is ${horizon}.`);
  }
  return given;
}

/** Many paths, held as one column of values for each position in a path. */
export class PathColumns {
  readonly columns: Float64Array[];
  private readonly values: Float64Array;
  private readonly count: number;
  private added = 0;

  constructor(size: number, count: number) {
    if (size * count > limits.pathValues) {
      const sizes = [size * count, limits.pathValues].map((numbers) => formatFixed(numbers, 0));
      refuse(
        'draws',
        `the paths would hold ${sizes[0]} numbers, and the limit is ${sizes[1]}. Use fewer draws, paths or steps.`,
      );
    }
    this.count = count;
    this.values = new Float64Array(size * count);
    this.columns = Array.from({ length: size }, (_, k) => this.values.subarray(k * count, (k + 1) * count));
  }

  add(path: Float64Array): void {
    const { values, count } = this;
    for (let k = 0, at = this.added++; k < path.length; k++, at += count) {
      if (!Number.isFinite(path[k])) refuseOverflow();
      values[at] = path[k];
    }
  }
}
