import type { Table } from '#core/data/table.ts';
import { quantiles } from '#core/diagnostics/statistics.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Problem } from '#core/models/family.ts';
import { findColumn, oneForEach, requireSingleTable, type Column } from '#core/models/shared/columns.ts';
import { requireFullRank } from '#core/models/shared/least-squares.ts';
import { usableRows } from '#core/models/shared/regressors.ts';
import {
  cutColumn,
  requireClearVariation,
  requireUsableRows,
  resolveRows,
  type Rows,
} from '#core/models/shared/sample.ts';
import { formatNumber } from '#core/views/format.ts';
import { admitsPartition, cutsAt, orderingOf, type Bounds, type Ordering } from './ordering.ts';
import { priorOf, type Prior } from './prior.ts';
import type { TarSpec } from './spec.ts';
import {
  delayOf,
  deterministicValue,
  exogenousLagsOf,
  fieldOfColumn,
  firstSeasonOf,
  lagsRead,
  requireThresholds,
  structureOf,
  type Structure,
} from './structure.ts';

export interface TarProblem extends Problem {
  spec: TarSpec;
  structure: Structure;
  rows: Rows;
  firstSeason: number;
  /** The structure's columns over the sample. A row that the model never reads may be missing. */
  columns: Column[];
  /** Over the n observations. */
  responses: Column[];
  regressors: Column[];
  prior: Prior;
  /** One for each delay. With one regime there is one, in the order of time. */
  orderings: Ordering[];
  /** Where the thresholds are estimated: their prior range, and the fewest rows in each regime. */
  search?: { bounds: Bounds; leastSizes: number[] };
}

const mostRegressors = 1000;

export function prepare(asked: TarSpec, table: Table): TarProblem {
  const structure = structureOf(asked);
  const { rows, columns } = readColumns(asked, structure, table);
  const observations = rows.periods.slice(structure.presample);
  const firstSeason = firstSeasonOf(structure, table.frequency, rows.periods[0]);
  const regressors = regressorsOf(structure, columns, firstSeason);
  for (const own of new Map(structure.regimes.map((each) => [each.join(), each])).values()) {
    requireFullRank(
      own.map((i) => regressors[i]),
      asked.exogenous.length > 0 ? 'exogenous' : 'series',
    );
  }
  const regimes = structure.regimes.length;
  const partitions = partitionsOf(asked, structure, columns);
  return {
    spec: {
      ...asked,
      sample: rows.bounds,
      regimes,
      exogenousLags: exogenousLagsOf(asked),
      delay: regimes > 1 ? delayOf(asked) : asked.delay,
    },
    observations,
    warnings: [
      ...rows.warnings,
      ...idleSettings(asked, structure),
      ...emptyRegimes(asked, partitions.orderings, structure.regimes),
    ],
    structure,
    rows,
    firstSeason,
    columns,
    responses: usableRows(columns.slice(0, structure.series.length), structure.presample),
    regressors,
    prior: priorOf(asked, structure, columns),
    ...partitions,
  };
}

function readColumns(spec: TarSpec, structure: Structure, table: Table): { rows: Rows; columns: Column[] } {
  const { presample, regimes, series } = structure;
  requireSingleTable(table);
  const whole = structure.columns.map((name, i) => findColumn(table, name, fieldOfColumn(structure, i)));
  for (const name of spec.exogenous) findColumn(table, name, 'exogenous');
  if (spec.threshold !== undefined) findColumn(table, spec.threshold, 'threshold');
  const rows = resolveRows(table, spec.sample, whole);
  const widest = Math.max(...regimes.map((own) => own.length));
  if (widest > mostRegressors)
    refuse('lags', `an equation would have ${widest} regressors, and the limit is ${mostRegressors}.`);
  requireUsableRows(
    rows,
    presample,
    widest + series.length,
    spec.presample === undefined ? 'lags' : 'presample',
  );

  whole.forEach((column, i) => {
    const [least, largest] = lagsRead(structure, i);
    const [from, to] = [presample - largest, rows.periods.length - least];
    const read = {
      ...rows,
      start: rows.start + from,
      end: rows.start + to,
      periods: rows.periods.slice(from, to),
    };
    const field = fieldOfColumn(structure, i);
    requireClearVariation(cutColumn(column, read, field), field);
  });
  return {
    rows,
    columns: whole.map(({ name, values }) => ({ name, values: values.slice(rows.start, rows.end) })),
  };
}

/** A column over the observations, so many rows back. */
export function delayed({ values }: Column, lag: number, presample: number): Float64Array {
  return values.subarray(presample - lag, values.length - lag);
}

function regressorsOf(
  { deterministic, lagged, presample, seasons }: Structure,
  columns: Column[],
  firstSeason: number,
): Column[] {
  const length = columns[0].values.length - presample;
  return [
    ...deterministic.map((term) => ({
      name: term.name,
      values: Float64Array.from({ length }, (_, row) =>
        deterministicValue(term, presample + row + 1, seasons, firstSeason),
      ),
    })),
    ...lagged.map(({ name, column, lag }) => ({ name, values: delayed(columns[column], lag, presample) })),
  ];
}

function partitionsOf(
  { prior, thresholds }: TarSpec,
  structure: Structure,
  columns: Column[],
): Pick<TarProblem, 'orderings' | 'search'> {
  const { regimes, delays, presample, series } = structure;
  const count = columns[0].values.length - presample;
  const [lower, upper] = prior.thresholdQuantiles;
  if (lower >= upper) refuse('prior.thresholdQuantiles', `must rise, but run from ${lower} to ${upper}.`);
  if (regimes.length === 1)
    return {
      orderings: [
        orderingOf(
          Float64Array.from({ length: count }, (_, t) => t),
          0,
          [0, 0],
        ),
      ],
    };

  const column = columns[structure.threshold];
  const bounds = quantiles(delayed(column, delays[0], presample), [lower, upper]) as Bounds;
  const orderings = delays.map((delay) => orderingOf(delayed(column, delay, presample), delay, bounds));
  if (thresholds) {
    requireThresholds(thresholds, structure, 'thresholds');
    return { orderings };
  }
  const usual = regimes.map((own) => Math.max(Math.ceil(count / 20), own.length + series.length + 2));
  const leastSizes = oneForEach(
    prior.minRegimeSize ?? usual,
    regimes.length,
    'prior.minRegimeSize',
    'regime',
  );
  if (!orderings.some((ordering) => admitsPartition(ordering, leastSizes))) {
    refuse(
      'prior.minRegimeSize',
      `no thresholds of "${column.name}" between ${formatNumber(bounds[0])} and ${formatNumber(bounds[1])} divide the ${count} periods into ` +
        `regimes of at least ${listNames(leastSizes.map(String), Infinity)}. Lower it, widen prior.thresholdQuantiles, or use fewer regimes or lags.`,
    );
  }
  return { orderings, search: { bounds, leastSizes } };
}

export function orderingAt({ orderings }: TarProblem, delay: number): Ordering {
  return orderings[delay - orderings[0].delay];
}

function idleSettings(
  { thresholdLags, thresholds, exogenous }: TarSpec,
  { regimes, lagged }: Structure,
): string[] {
  const unusedThreshold =
    regimes.length === 1 && (thresholds !== undefined || [thresholdLags].flat().some((lags) => lags > 0));
  const unusedExogenous = exogenous.length > 0 && !lagged.some(({ kind }) => kind === 'exogenous');
  return [
    ...(unusedThreshold ? ['With one regime, thresholds and thresholdLags are not used.'] : []),
    ...(unusedExogenous
      ? ['The exogenous series are not used: they enter from lag 1, and exogenousLags is 0.']
      : []),
  ];
}

function emptyRegimes({ thresholds }: TarSpec, orderings: Ordering[], regimes: number[][]): string[] {
  if (!thresholds || regimes.length === 1) return [];
  return regimes.flatMap((own, j) => {
    const size = Math.min(
      ...orderings.map((ordering) => cutsAt(ordering, thresholds)).map((cuts) => cuts[j + 1] - cuts[j]),
    );
    if (size > own.length) return [];
    return [
      `The fixed thresholds leave regime ${j + 1} as few as ${size} periods for ${own.length} regressors, so its estimates mostly repeat the prior.`,
    ];
  });
}
