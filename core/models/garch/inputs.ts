// Where a simulation's outside columns come from: the spec's own paths or, failing that, the data.
import { seriesNames, type Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import type { Row } from '#core/simulation/fields.ts';
import { describePeriod, pathRows, type PathValues } from '#core/simulation/rows.ts';
import { requirePositive, requireSlots, type GarchProblem, type Intraday } from './problem.ts';
import type { Regressors } from './process.ts';
import type { GarchGeneratorSpec } from './spec.ts';

export interface Inputs {
  /** Whether they differ from path to path. */
  vary: boolean;
  /** The arrays may be reused for the next path. */
  of(path: number): Regressors & { intraday?: Intraday };
}

/** The data's rows from `first` on. */
export interface Source {
  table: Table;
  first: number;
}

function fromData({ table, first }: Source, name: string, spec: GarchGeneratorSpec, field: string): Column {
  const periods = spec.burn + spec.length;
  const values = table.series.find((series) => series.name === name)?.values.slice(first, first + periods);
  const gap = values?.findIndex(Number.isNaN) ?? 0;
  const known = gap >= 0 ? gap : (values?.length ?? 0);
  if (values && known === periods) return { name, values };
  const supply = seriesNames(table).includes(name) ? `the data supply only ${known}` : 'no data hold it';
  return refuse(
    field,
    `"${name}" is needed in ${periods} periods (burn + length), but ${supply}. Give its values here.`,
  );
}

/** Slots go round from the one after `previous`. An unfinished day keeps its variance; each new one takes a row. */
function cycledDays(
  rows: Row[],
  spec: GarchGeneratorSpec,
  slotCount: number,
  previous: { slot: number; variance: number },
): (path: number) => Intraday {
  const slots = Float64Array.from(
    { length: spec.burn + spec.length },
    (_, t) => ((previous.slot + t) % slotCount) + 1,
  );
  const count = slots.filter((slot) => slot === 1).length;
  const days = pathRows(rows, spec, 'dailyVariancePath', { count, reason: 'one for each new day' });
  const odd = rows.findIndex((row) => [row].flat().some((value) => value <= 0));
  if (odd >= 0) refuse('dailyVariancePath', `must be above 0, but row ${odd + 1} is not.`);
  return (path) => {
    const variances = days(path);
    let day = -1;
    const dailyVariance = slots.map((slot) => variances[slot === 1 ? ++day : day] ?? previous.variance);
    return { slots, dailyVariance };
  };
}

function intradayInputs(
  spec: GarchGeneratorSpec,
  source: Source,
  slotCount: number,
  sample: GarchProblem['intraday'],
): (path: number) => Intraday {
  if (spec.dailyVariancePath) {
    const previous = { slot: sample?.slots.at(-1) ?? 0, variance: sample?.dailyVariance.at(-1) ?? NaN };
    return cycledDays(spec.dailyVariancePath, spec, slotCount, previous);
  }
  if (spec.dailyVariance === undefined || spec.slot === undefined) {
    refuse('dailyVariancePath', 'is needed, unless dailyVariance and slot name columns of the data.');
  }
  const [daily, slots] = [spec.dailyVariance, spec.slot].map((name) =>
    fromData(source, name, spec, 'dailyVariancePath'),
  );
  const when = (t: number): string => describePeriod(t, 0, { burn: spec.burn, paths: 1 });
  requirePositive(daily, 'dailyVariance', when);
  requireSlots(slots, slotCount, when);
  return () => ({ dailyVariance: daily.values, slots: slots.values });
}

/** `slotCount` is 0 but in the multiplicative model, and `sample` is given if the paths go on from it. */
export function inputsOf(
  spec: GarchGeneratorSpec,
  source: Source,
  slotCount: number,
  sample?: GarchProblem['intraday'],
): Inputs {
  const given = new Map(Object.entries(spec.regressorPaths ?? {}));
  const stray = [...given.keys()].find(
    (name) => ![...spec.exogenous, ...spec.varianceRegressors].includes(name),
  );
  if (stray !== undefined)
    refuse('regressorPaths', `"${stray}" is in neither exogenous nor varianceRegressors.`);
  const valuesOf = (name: string): PathValues => {
    const rows = given.get(name);
    if (rows) return pathRows(rows, spec, `regressorPaths.${name}`);
    const { values } = fromData(source, name, spec, 'regressorPaths');
    return () => values;
  };
  const [exogenous, varianceRegressors] = [
    spec.exogenous.map(valuesOf),
    spec.varianceRegressors.map(valuesOf),
  ];
  const intraday = slotCount > 0 ? intradayInputs(spec, source, slotCount, sample) : undefined;
  return {
    vary: [...given.values(), spec.dailyVariancePath ?? []].some((rows) =>
      rows.some((row) => [row].flat().length > 1),
    ),
    of: (path) => ({
      exogenous: exogenous.map((values) => values(path)),
      varianceRegressors: varianceRegressors.map((values) => values(path)),
      intraday: intraday?.(path),
    }),
  };
}
