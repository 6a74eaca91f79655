import { seasonOf } from '#core/data/periods.ts';
import type { Frequency } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { oneForEach, requireDistinct } from '#core/models/shared/columns.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { NoiseName } from './noise/laws.ts';
import type { StructureSpec } from './spec.ts';

const lagKinds = ['lags', 'exogenous', 'threshold'] as const;
type LagKind = (typeof lagKinds)[number];

/** t^power, or the indicator of a season. */
export type Deterministic = { name: string } & ({ power: number } | { season: number });

interface Lagged {
  name: string;
  kind: LagKind;
  /** A position among the structure's `columns`. */
  column: number;
  lag: number;
}

/** What the model is, apart from any data. */
export interface Structure {
  series: string[];
  /** The series, then the outside columns that the model reads. */
  columns: string[];
  /** The threshold series' position among `columns`; −1 with one regime. */
  threshold: number;
  /** The regressors that some regime has: the deterministic ones, then the lagged. */
  deterministic: Deterministic[];
  lagged: Lagged[];
  /** For each regime, the positions of its own among those. */
  regimes: number[][];
  seasons: number;
  /** The delays allowed, rising. */
  delays: number[];
  /** P: the first rows, which only supply lags. */
  presample: number;
  noise: NoiseName;
}

type Orders = Record<LagKind, number[]>;

export function regimeCountOf({ regimes, threshold }: StructureSpec): number {
  return regimes ?? (threshold === undefined ? 1 : 2);
}

export function exogenousLagsOf({ exogenousLags, exogenous }: StructureSpec): number | number[] {
  return exogenousLags ?? Math.min(1, exogenous.length);
}

export function isSelfExciting({ series, threshold }: Pick<StructureSpec, 'series' | 'threshold'>): boolean {
  return threshold !== undefined && series.includes(threshold);
}

export function delayOf(spec: StructureSpec): number | [number, number] {
  return spec.delay ?? [isSelfExciting(spec) ? 1 : 0, 3];
}

export function structureOf(spec: StructureSpec): Structure {
  const { series, exogenous } = spec;
  const count = regimeCountOf(spec);
  requireDistinct({ series, exogenous });
  if (count > 1 && spec.threshold === undefined)
    refuse('threshold', `${count} regimes need a threshold series to choose between them.`);
  const threshold = count > 1 && spec.threshold !== undefined ? [spec.threshold] : [];
  const orders = ordersOf(spec, count);
  const sources: Record<LagKind, string[]> = {
    lags: series,
    exogenous: Math.max(...orders.exogenous) > 0 ? exogenous : [],
    threshold,
  };
  const columns = [...new Set(lagKinds.flatMap((kind) => sources[kind]))];
  const deterministic = deterministicTerms(spec);
  const lagged = lagKinds.flatMap((kind) =>
    countFrom(1, Math.max(...orders[kind])).flatMap((lag) =>
      lagNames(sources[kind], lag, lag).map((name, i) => ({
        name,
        kind,
        lag,
        column: columns.indexOf(sources[kind][i]),
      })),
    ),
  );
  const regimes = countFrom(0, count - 1).map((j) => [
    ...deterministic.keys(),
    ...lagged.flatMap(({ kind, lag }, i) => (lag <= orders[kind][j] ? [deterministic.length + i] : [])),
  ]);
  const bare = regimes.findIndex((own) => own.length === 0);
  if (bare >= 0) refuse('lags', `regime ${bare + 1} has no regressor. Give it a lag, or keep the intercept.`);

  const delays = count > 1 ? delaysOf(spec) : [0];
  const needed = Math.max(...delays, ...Object.values(orders).flat());
  const { presample = needed, seasons = 1, noise } = spec;
  if (presample < needed)
    refuse('presample', `is ${presample}, but the lags and the delay need ${needed} rows.`);
  return {
    series,
    columns,
    threshold: columns.indexOf(threshold[0]),
    deterministic,
    lagged,
    regimes,
    seasons,
    delays,
    presample,
    noise,
  };
}

function ordersOf(spec: StructureSpec, count: number): Orders {
  const exogenous = oneForEach(exogenousLagsOf(spec), count, 'exogenousLags', 'regime');
  if (spec.exogenous.length === 0 && exogenous.some((lags) => lags > 0))
    refuse('exogenousLags', 'there are no exogenous series to take lags of.');
  const threshold = count > 1 ? oneForEach(spec.thresholdLags, count, 'thresholdLags', 'regime') : [0];
  if (threshold.some((lags) => lags > 0)) {
    if (isSelfExciting(spec))
      refuse(
        'thresholdLags',
        `must be 0: "${spec.threshold}" is one of the series, so its lags are already regressors.`,
      );
    if (spec.exogenous.some((name) => name === spec.threshold)) {
      refuse(
        'thresholdLags',
        `must be 0 while the threshold series "${spec.threshold}" is also listed in exogenous.`,
      );
    }
  }
  return { lags: oneForEach(spec.lags, count, 'lags', 'regime'), exogenous, threshold };
}

function deterministicTerms({ intercept, trend, seasons = 1 }: StructureSpec): Deterministic[] {
  if (seasons > 1 && !intercept) refuse('seasons', 'needs the intercept, which stands for the first season.');
  return [
    ...(intercept ? [{ name: 'const', power: 0 }] : []),
    ...(trend === 'none' ? [] : [{ name: 'trend', power: 1 }]),
    ...(trend === 'quadratic' ? [{ name: 'trend2', power: 2 }] : []),
    ...countFrom(2, seasons).map((season) => ({ name: `season${season}`, season })),
  ];
}

function delaysOf(spec: StructureSpec): number[] {
  const delay = delayOf(spec);
  const [least, largest] = typeof delay === 'number' ? [delay, delay] : delay;
  if (least > largest) refuse('delay', `the range must rise, but runs from ${least} to ${largest}.`);
  if (least === 0 && isSelfExciting(spec)) {
    refuse(
      'delay',
      `must be at least 1: "${spec.threshold}" is one of the series, and cannot set its own regime in the same period.`,
    );
  }
  return countFrom(least, largest);
}

/** Refuses given thresholds unless they rise and there is one between each two regimes. */
export function requireThresholds(
  thresholds: readonly number[],
  { regimes }: Structure,
  field: string,
): void {
  if (thresholds.length !== regimes.length - 1) {
    refuse(
      field,
      `${regimes.length} regimes need ${regimes.length - 1}, but there are ${thresholds.length}.`,
    );
  }
  if (thresholds.some((value, i) => i > 0 && value <= thresholds[i - 1]))
    refuse(field, 'must rise from each to the next.');
}

export function regressorNames({ deterministic, lagged }: Structure): string[] {
  return [...deterministic, ...lagged].map(({ name }) => name);
}

/** The least and the largest lag at which the model reads a column. A modelled series is read at lag 0. */
export function lagsRead({ series, threshold, delays, lagged }: Structure, column: number): [number, number] {
  const lags = [
    ...(column < series.length ? [0] : []),
    ...(column === threshold ? delays : []),
    ...lagged.filter((regressor) => regressor.column === column).map(({ lag }) => lag),
  ];
  return [Math.min(...lags), Math.max(...lags)];
}

/** The spec field that names a column. */
export function fieldOfColumn({ series, threshold }: Structure, column: number): string {
  return column < series.length ? 'series' : column === threshold ? 'threshold' : 'exogenous';
}

/** The season at t = 1: the calendar's for quarters and months, and otherwise the first. */
export function firstSeasonOf({ seasons }: Structure, frequency: Frequency, period: string): number {
  const calendar =
    (frequency === 'quarterly' && seasons === 4) || (frequency === 'monthly' && seasons === 12);
  return (calendar && seasonOf(frequency, period)) || 1;
}

/** t counts the sample's rows from 1, and runs on past its end. */
export function deterministicValue(
  term: Deterministic,
  t: number,
  seasons: number,
  firstSeason: number,
): number {
  return 'power' in term ? t ** term.power : Number(((t + firstSeason - 2) % seasons) + 1 === term.season);
}

/** The regime, from 0, that a value of the threshold series sets. A tie goes to the lower. */
export function regimeOf(value: number, thresholds: Float64Array): number {
  let regime = 0;
  while (regime < thresholds.length && value > thresholds[regime]) regime++;
  return regime;
}

/** The regressors that lag selection switches together: all the series of one kind at one lag. */
export interface LagGroup {
  regime: number;
  kind: LagKind;
  lag: number;
  regressors: number[];
}

export function lagGroups({ regimes, deterministic, lagged }: Structure): LagGroup[] {
  const at = (regressor: number): Lagged => lagged[regressor - deterministic.length];
  return regimes.flatMap((own, regime) =>
    [...Map.groupBy(own.slice(deterministic.length), (i) => `${at(i).kind} ${at(i).lag}`).values()].map(
      (regressors) => {
        const { kind, lag } = at(regressors[0]);
        return { regime, kind, lag, regressors };
      },
    ),
  );
}
