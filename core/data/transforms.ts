import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { SampleBounds } from '#core/spec/common.ts';
import { isPresent } from './coverage.ts';
import { periodIndex, periodIndices, periodsPerYear } from './periods.ts';
import type { Reading, TransformName } from './reading.ts';
import { requireAmong } from './select.ts';
import { mapUnits, seriesNames, unitsOf, type Series, type Table } from './table.ts';
import { periodOfUnit, quoted } from './warnings.ts';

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
    step: () => ({ lag: 1, apply: (x, before) => x - before, undo: (y, before) => before + y }),
  },
  'log-diff': {
    label: 'log difference',
    needsPositive: true,
    step: () => ({
      lag: 1,
      apply: (x, before) => Math.log(x) - Math.log(before),
      undo: (y, before) => before * Math.exp(y),
    }),
  },
  growth: { label: '% growth', needsPositive: true, step: () => growth(1, 1) },
  'growth-annualized': {
    label: '% growth, annualised',
    needsPositive: true,
    needsTime: true,
    step: ({ perYear }) => growth(1, perYear),
  },
  'growth-yoy': {
    label: '% growth on a year before',
    needsPositive: true,
    needsTime: true,
    step: ({ perYear }) => growth(perYear, 1),
  },
  standardize: { label: 'standardised', step: standardisation },
  'relative-change': {
    label: 'relative change',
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
}

function transformSeries(series: Series, steps: StepName[], { unit, table, perYear, sample }: Place): Series {
  const { code: _applied, ...rest } = series;
  if (steps.length === 0) return rest;
  const standardizedOver = steps.includes('standardize') ? sampleRows(table, sample) : undefined;
  const field = `transforms.${series.name}`;
  const where = (t: number): string => periodOfUnit(table.periods[t], unit);
  let { values } = series;
  for (const [k, name] of steps.entries()) {
    const { needsPositive, needsTime, step } = transforms[name];
    const subject = seriesTitle({ name: series.name, transforms: k > 0 ? steps.slice(0, k) : undefined });
    const setting: Setting = {
      values,
      perYear: perYear ?? NaN,
      rows: standardizedOver ?? [0, values.length],
    };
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
  return {
    ...rest,
    values,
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
): Table {
  const named = new Map(Object.entries(asked).map(([name, steps]) => [name, [steps].flat()]));
  requireAmong(named.keys(), seriesNames(table), 'series', (name) => `transforms.${name}`);
  const stepsOf = ({ name, code = 1 }: Series): StepName[] => named.get(name) ?? stepsOfCode[code - 1];
  if (named.size === 0 && unitsOf(table)[0].table.series.every(({ code }) => code === undefined))
    return table;
  return mapUnits(table, (own, unit) => {
    const place = { unit, table: own, perYear: periodsPerYear(own), sample };
    return { ...own, series: own.series.map((one) => transformSeries(one, stepsOf(one), place)) };
  });
}
