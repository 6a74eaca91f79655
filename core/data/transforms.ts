import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import { isPresent } from './coverage.ts';
import { monthsIn, periodIndex, periodIndices, periodsPerYear } from './periods.ts';
import type { Reading, TransformName } from './reading.ts';
import { requireAmong } from './select.ts';
import { ownPeriodsOf, type OwnPeriods } from './slow-series.ts';
import { mapUnits, seriesNames, unitsOf, type Series, type Table } from './table.ts';
import { periodOfUnit, quoted, Warnings } from './warnings.ts';

/** `relative-change` is the first step of FRED-MD's code 7; a spec cannot name it. */
export type StepName = TransformName | 'relative-change';

/** y_t = apply(x_t, x_{t−lag}), and x_t = undo(y_t, x_{t−lag}). */
export interface Step {
  lag: number;
  apply(x: number, before: number): number;
  undo(y: number, before: number): number;
}

/** What a step may depend on. */
export interface Setting {
  /** The step's input. */
  values: Float64Array;
  perYear: number;
  /** The rows of the sample. */
  rows: [number, number];
}

interface Transform {
  label: string;
  needsPositive?: boolean;
  needsTime?: boolean;
  looksBack?: boolean;
  step(setting: Setting): Step;
}

function growth(lag: number, power: number): Step {
  return {
    lag,
    apply: (x, before) => 100 * ((x / before) ** power - 1),
    // A draw that falls by more than 100% has no real root: the level is then 0.
    undo: (y, before) => before * (power === 1 ? 1 + y / 100 : Math.max(0, 1 + y / 100) ** (1 / power)),
  };
}

function logarithm(factor: number): Step {
  return { lag: 0, apply: (x) => factor * Math.log(x), undo: (y) => Math.exp(y / factor) };
}

function presentIn({ values, rows }: Setting): Float64Array {
  return values.subarray(...rows).filter(isPresent);
}

function standardisation(setting: Setting): Step {
  const present = presentIn(setting);
  const [centre, sd] = [mean(present), standardDeviation(present)];
  return { lag: 0, apply: (x) => (x - centre) / sd, undo: (y) => centre + sd * y };
}

export const transforms: Record<StepName, Transform> = {
  log: { label: 'log', needsPositive: true, step: () => logarithm(1) },
  'log-100': { label: '100 × log', needsPositive: true, step: () => logarithm(100) },
  diff: {
    label: 'difference',
    looksBack: true,
    step: () => ({ lag: 1, apply: (x, before) => x - before, undo: (y, before) => before + y }),
  },
  'log-diff': {
    label: 'log difference',
    looksBack: true,
    needsPositive: true,
    step: () => ({
      lag: 1,
      apply: (x, before) => Math.log(x) - Math.log(before),
      undo: (y, before) => before * Math.exp(y),
    }),
  },
  growth: { label: '% growth', looksBack: true, needsPositive: true, step: () => growth(1, 1) },
  'growth-annualized': {
    label: '% growth, annualised',
    looksBack: true,
    needsPositive: true,
    needsTime: true,
    step: ({ perYear }) => growth(1, perYear),
  },
  'growth-yoy': {
    label: '% growth on a year before',
    looksBack: true,
    needsPositive: true,
    needsTime: true,
    step: ({ perYear }) => growth(perYear, 1),
  },
  standardize: { label: 'standardised', step: standardisation },
  'relative-change': {
    label: 'relative change',
    looksBack: true,
    step: () => ({
      lag: 1,
      apply: (x, before) => (before === 0 ? NaN : x / before - 1),
      undo: (y, before) => before * (1 + y),
    }),
  },
};

/** FRED-MD's codes 1 to 7 (McCracken and Ng 2016). */
export const stepsOfCode: readonly StepName[][] = [
  [],
  ['diff'],
  ['diff', 'diff'],
  ['log'],
  ['log-diff'],
  ['log-diff', 'diff'],
  ['relative-change', 'diff'],
];

export function applyStep({ lag, apply }: Step, values: Float64Array): Float64Array {
  return values.map((x, t) => (t < lag ? NaN : apply(x, values[t - lag])));
}

/** "100 × log, then difference"; undefined for a series in its own units. */
export function describeTransforms(series: Pick<Series, 'transforms'>): string | undefined {
  return series.transforms?.map((name) => transforms[name].label).join(', then ');
}

/** "GDP (100 × log, then difference)", for the title of a table or a plot. */
export function seriesTitle(series: Pick<Series, 'name' | 'transforms'>): string {
  return series.transforms ? `${series.name} (${describeTransforms(series)})` : series.name;
}

/** The rows inside the sample. In a panel its ends need not be among this unit's periods. */
function sampleRows(table: Table, sample: SampleBounds = {}): [number, number] {
  const bound = (end: 'from' | 'to', open: number): number => {
    const period = sample[end];
    if (period === undefined) return open;
    const index = periodIndex(table.frequency, period);
    if (Number.isNaN(index))
      refuse(`sample.${end}`, `${quoted(period)} is not a period such as ${table.periods[0]}.`);
    return index;
  };
  const [from, to] = [bound('from', -Infinity), bound('to', Infinity)];
  const indices = periodIndices(table);
  return [indices.filter((index) => index < from).length, indices.filter((index) => index <= to).length];
}

/** Differences of a straight line vary by rounding alone. */
function isNearlyConstant(values: Float64Array): boolean {
  return values.every((x) => Math.abs(x - values[0]) <= 1e-12 * Math.abs(values[0]));
}

interface Place {
  unit: string;
  table: Table;
  perYear: number | undefined;
  sample: SampleBounds | undefined;
  warnings: Warnings;
}

/** Values one period apart, with what their steps need to know. */
interface Run {
  values: Float64Array;
  periods: string[];
  perYear: number | undefined;
  /** Those of the sample. */
  rows: [number, number];
}

function runSteps(series: string, steps: StepName[], unit: string, run: Run): Float64Array {
  const { periods, perYear, rows } = run;
  const field = `transforms.${series}`;
  const where = (t: number): string => periodOfUnit(periods[t], unit);
  let { values } = run;
  for (const [k, name] of steps.entries()) {
    const { needsPositive, needsTime, step } = transforms[name];
    const subject = seriesTitle({ name: series, transforms: k > 0 ? steps.slice(0, k) : undefined });
    const setting: Setting = { values, perYear: perYear ?? NaN, rows };
    if (needsTime && perYear === undefined) refuse(field, `${name} needs dates, and these data have none.`);
    const low = needsPositive ? values.findIndex((x) => x <= 0) : -1;
    if (low >= 0)
      refuse(field, `${name} needs values above 0, but ${subject} is ${values[low]} in ${where(low)}.`);
    // A unit of a panel may lack the series altogether.
    if (name === 'standardize' && values.some(isPresent) && isNearlyConstant(presentIn(setting))) {
      refuse(field, `cannot standardize ${periodOfUnit(subject, unit)}: it is constant over the sample.`);
    }
    values = applyStep(step(setting), values);
    const huge = values.findIndex((y) => Math.abs(y) === Infinity);
    if (huge >= 0) refuse(field, `${name} of ${subject} is too large to hold in ${where(huge)}.`);
  }
  return values;
}

/** Takes a slow series out of the rows, steps through its own periods, and puts the results back. */
function overOwnPeriods(run: Run, own: OwnPeriods, apply: (run: Run) => Float64Array): Float64Array {
  const before = (end: number): number => own.rows.findLastIndex((row) => row >= 0 && row < end) + 1;
  const results = apply({
    values: Float64Array.from(own.rows, (row) => run.values[row] ?? NaN),
    periods: own.rows.map((row) => run.periods[row]),
    perYear: 12 / monthsIn[own.frequency],
    rows: [before(run.rows[0]), before(run.rows[1])],
  });
  const values = run.values.slice();
  own.rows.forEach((row, t) => {
    if (row >= 0) values[row] = results[t];
  });
  return values;
}

function transformSeries(series: Series, steps: StepName[], place: Place): Series {
  const { unit, table, perYear, sample, warnings } = place;
  const { code: _applied, ...rest } = series;
  if (steps.length === 0) return rest;
  const standardizedOver = steps.includes('standardize') ? sampleRows(table, sample) : undefined;
  const { periods } = table;
  const run: Run = { values: series.values, periods, perYear, rows: standardizedOver ?? [0, periods.length] };
  const apply = (over: Run): Float64Array => runSteps(series.name, steps, unit, over);
  // From row to row, every change of a slow series would be blank.
  const own = steps.some((name) => transforms[name].looksBack) && ownPeriodsOf(series.values, table);
  if (own) {
    warnings.add(
      `Changes in ${own.frequency} series were taken over their own periods`,
      periodOfUnit(series.name, unit),
    );
  }
  return {
    ...rest,
    values: own ? overOwnPeriods(run, own, apply) : apply(run),
    ...(own && { slow: true }),
    transforms: steps,
    levels: series.values,
    ...(standardizedOver && { standardizedOver }),
  };
}

/** Each unit is transformed on its own. A series that `asked` does not name follows its FRED-MD code, if any. */
export function applyTransforms(
  table: Table,
  asked: Reading['transforms'] = {},
  sample?: SampleBounds,
  warnings = new Warnings(),
): Table {
  const named = new Map(Object.entries(asked).map(([name, steps]) => [name, [steps].flat()]));
  requireAmong(named.keys(), seriesNames(table), 'series', (name) => `transforms.${name}`);
  const stepsOf = ({ name, code = 1 }: Series): StepName[] => named.get(name) ?? stepsOfCode[code - 1];
  if (named.size === 0 && unitsOf(table)[0].table.series.every(({ code }) => code === undefined))
    return table;
  return mapUnits(table, (own, unit) => {
    const place = { unit, table: own, perYear: periodsPerYear(own), sample, warnings };
    return { ...own, series: own.series.map((one) => transformSeries(one, stepsOf(one), place)) };
  });
}
