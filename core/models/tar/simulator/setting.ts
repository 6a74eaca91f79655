import { fromBlocks, singleDraw, type DrawSource } from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { GeneratorContext } from '#core/models/generator.ts';
import {
  findColumn,
  requireComplete,
  requireShape,
  requireSingleTable,
} from '#core/models/shared/columns.ts';
import { resolveRows, type Rows } from '#core/models/shared/sample.ts';
import { parameterBlockNames } from '../parameters.ts';
import type { TarSpec } from '../spec.ts';
import type { Frame } from '../stepper.ts';
import {
  fieldOfColumn,
  firstSeasonOf,
  isSelfExciting,
  lagsRead,
  structureOf,
  type Structure,
} from '../structure.ts';
import type { TarRun } from '../summary.ts';
import { givenDraw } from './given.ts';
import type { GivenParameters } from './spec.ts';

/** What a simulation starts from: given parameters, or a fit. */
export interface Setting {
  structure: Structure;
  /** The sample, where there are data. */
  rows?: Rows;
  draws: DrawSource<undefined, Draw>;
  /** The series' first P rows. */
  initial: (row: number, series: number) => number;
  warnings: string[];
}

export function givenSetting(spec: TarSpec, given: GivenParameters, table: Table): Setting {
  const delay = given.delay ?? (typeof spec.delay === 'number' ? spec.delay : Number(isSelfExciting(spec)));
  const structure = structureOf({ ...spec, delay });
  const draw = givenDraw({ thresholds: spec.thresholds, ...given }, structure);
  return {
    structure,
    rows: sampleOf(spec, structure, table),
    draws: singleDraw(() => draw),
    initial: () => 0,
    warnings: [],
  };
}

export function fittedSetting(spec: TarSpec, context: GeneratorContext): Setting {
  if (context.table.periods.length === 0)
    refuse('parameters', 'are needed, unless there are data to estimate them from.');
  const fit = context.fit(spec) as TarRun;
  const { structure, rows, columns } = fit.problem;
  const source = fromBlocks<TarRun, Draw>(parameterBlockNames(structure), () => (draw) => draw);
  const doubts =
    fit.results.convergence?.verdict === 'converged' ? [] : (fit.results.convergence?.reasons ?? []);
  return {
    structure,
    rows,
    draws: {
      count: (_, limit) => source.count(fit, limit),
      forEach: (_, visit, limit) => source.forEach(fit, visit, limit),
    },
    initial: (row, series) => columns[series].values[row],
    warnings: [...fit.problem.warnings, ...doubts],
  };
}

function sampleOf({ sample }: TarSpec, structure: Structure, table: Table): Rows | undefined {
  const k = structure.series.length;
  const outside = structure.columns.slice(k);
  if (table.periods.length > 0) {
    requireSingleTable(table);
    return resolveRows(
      table,
      sample,
      outside.map((name, i) => findColumn(table, name, fieldOfColumn(structure, k + i))),
    );
  }
  if (outside.length > 0)
    refuse(
      fieldOfColumn(structure, k),
      `"${outside[0]}" is not one of the series, so it needs data, and none were given.`,
    );
  return undefined;
}

/** The first P rows and room for `steps` more, with the outside columns taken from the sample. */
export function frameOf(setting: Setting, table: Table, steps: number, initial?: number[][]): Frame {
  const { structure, rows } = setting;
  const { series, presample } = structure;
  if (initial) requireShape(initial, presample, series.length, 'initial');
  const columns = structure.columns.map((name, i) => {
    const values = new Float64Array(presample + steps).fill(NaN);
    if (i < series.length)
      for (let row = 0; row < presample; row++) values[row] = initial?.[row][i] ?? setting.initial(row, i);
    else if (rows)
      values.set(
        outsideValues(structure, i, findColumn(table, name, 'exogenous').values, rows, values.length),
      );
    return values;
  });
  return {
    structure,
    columns,
    start: 0,
    firstSeason: rows ? firstSeasonOf(structure, table.frequency, rows.periods[0]) : 1,
  };
}

function outsideValues(
  structure: Structure,
  column: number,
  whole: Float64Array,
  rows: Rows,
  count: number,
): Float64Array {
  const name = structure.columns[column];
  const [least, largest] = lagsRead(structure, column);
  const [from, to] = [structure.presample - largest, count - least];
  if (to > rows.periods.length)
    refuse(
      'length',
      `"${name}" is needed in ${to} rows, lags and burn-in included, but the sample has ${rows.periods.length}.`,
    );
  const values = whole.subarray(rows.start, Math.min(rows.end, rows.start + count));
  requireComplete(
    { name, values: values.subarray(from, to) },
    rows.periods.slice(from, to),
    fieldOfColumn(structure, column),
  );
  return values;
}
