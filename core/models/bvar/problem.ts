import type { Table } from '#core/data/table.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { Problem } from '#core/models/family.ts';
import { oneForEach, requireVarying, type Column } from '#core/models/shared/columns.ts';
import { usableRows, usualLags, varRegressors } from '#core/models/shared/regressors.ts';
import {
  readSample,
  requireClearVariation,
  requireUsableRows,
  type Sample,
} from '#core/models/shared/sample.ts';
import type { HyperName, Hyperparameters, Hyperprior } from './hyperpriors.ts';
import { exogenousVariances, hyperparametersOf, priorMean } from './prior.ts';
import type { BvarSpec } from './spec.ts';

/** A row of (Y, X) that belongs to the prior, before it is divided by its weight. */
interface DummyRow {
  /** The series whose coefficients it sums. The single-unit-root row, which comes last, has none. */
  series?: number;
  y: number[];
  x: number[];
}

export interface BvarProblem extends Problem {
  spec: BvarSpec & { lags: number };
  sample: Sample;
  /** Y and X, over the usable rows. */
  responses: Column[];
  regressors: Column[];
  /** The usable rows before the pandemic: all of them if there is none. */
  normalRows: number;
  /** B₀, a row for each equation. */
  priorMean: number[][];
  /** The diagonal of Ω where γ does not enter: for the constant, then for the exogenous regressors. */
  fixedVariances: number[];
  /** ȳ. */
  dummyMean: number[];
  dummies: DummyRow[];
  /** γ: the fixed values, and where the search for the others starts. */
  initial: Hyperparameters;
  hyperpriors: Hyperprior[];
}

/** The columns of [X Y] that one factorisation can take in reasonable time and memory. */
const mostColumns = 2500;

export function prepare(asked: BvarSpec, table: Table): BvarProblem {
  const sample = readSample(table, asked);
  const lags = asked.lags ?? usualLags(table.frequency);
  const spec = { ...asked, lags, sample: sample.bounds };
  checkLags(spec, sample);

  const observations = sample.periods.slice(lags);
  const responses = usableRows(sample.series, lags);
  const exogenous = usableRows(sample.exogenous, lags);
  for (const column of exogenous) requireVarying(column, observations, 'exogenous');
  for (const field of ['series', 'exogenous'] as const) {
    for (const column of sample[field]) requireClearVariation(column, field);
  }
  const regressors = varRegressors(sample, lags, spec.exogenousLags);

  const normalRows = rowsBeforePandemic(spec, observations);
  const normal = sample.series.map(({ name, values }) => ({
    name,
    values: values.subarray(0, lags + normalRows),
  }));
  const initialMeans = (columns: Column[]): number[] =>
    columns.map(({ values }) => mean(values.subarray(0, lags)));
  const dummyMean = oneForEach(
    spec.prior.dummyMean ?? initialMeans(sample.series),
    responses.length,
    'prior.dummyMean',
  );
  const coefficients = priorMean(spec.prior.mean, normal, lags, regressors.length);
  const dummies = dummyRows(spec, ownLagMeans(coefficients), dummyMean, initialMeans(sample.exogenous));
  return {
    spec,
    observations,
    warnings: [...sample.warnings, ...idleSettings(spec, dummies, observations.length - normalRows)],
    sample,
    responses,
    regressors,
    normalRows,
    priorMean: coefficients,
    fixedVariances: [spec.prior.constVariance, ...exogenousVariances(spec, exogenous)],
    dummyMean,
    dummies,
    ...hyperparametersOf(spec, normal, lags),
  };
}

/** δ: the prior mean of each series' own first lag. */
export function ownLagMeans(coefficients: number[][]): number[] {
  return coefficients.map((row, j) => row[1 + j]);
}

/** Whether the chains move γ. If not, their draws are independent. */
export function samplesHyperparameters({ spec, hyperpriors }: BvarProblem): boolean {
  return spec.hyperparameters === 'sample' && hyperpriors.length > 0;
}

/** The blocks of γ that the draws hold. */
export function sampledBlocks(problem: BvarProblem): HyperName[] {
  return samplesHyperparameters(problem) ? [...new Set(problem.hyperpriors.map(({ block }) => block))] : [];
}

function checkLags(spec: BvarProblem['spec'], sample: Sample): void {
  const { lags, exogenousLags, series, exogenous } = spec;
  requireUsableRows(sample, lags, lags + 3);
  if (exogenousLags > lags) refuse('exogenousLags', `is ${exogenousLags}, but may not exceed lags, ${lags}.`);
  const k = 1 + series.length * lags + exogenous.length * (exogenousLags + 1);
  if (k + series.length > mostColumns) {
    refuse(
      'lags',
      `each equation would have ${k} regressors, and the limit is ${mostColumns - series.length}. Use fewer lags or series.`,
    );
  }
}

function rowsBeforePandemic({ pandemic, lags }: BvarProblem['spec'], observations: string[]): number {
  if (!pandemic) return observations.length;
  const row = observations.indexOf(pandemic.from);
  if (row < 0) {
    refuse(
      'pandemic.from',
      `"${pandemic.from}" is not among the periods fitted, ${observations[0]} to ${observations.at(-1)}.`,
    );
  }
  if (row < lags + 3) {
    refuse(
      'pandemic.from',
      `needs ${lags + 3} fitted periods before it to measure normal times, but has ${row}.`,
    );
  }
  return row;
}

function dummyRows(spec: BvarProblem['spec'], ownLag: number[], yBar: number[], zBar: number[]): DummyRow[] {
  const repeated = (values: number[], times: number): number[] =>
    new Array<number[]>(times).fill(values).flat();
  const atRest = (constant: number, y: number[], z: number[]): DummyRow => ({
    y,
    x: [constant, ...repeated(y, spec.lags), ...repeated(z, spec.exogenousLags + 1)],
  });
  const sumOfCoefficients = yBar
    .map((_, series) => ({
      series,
      ...atRest(
        0,
        yBar.map((level, j) => (j === series ? level : 0)),
        zBar.map(() => 0),
      ),
    }))
    .filter((_, j) => ownLag[j] !== 0);
  return [
    ...(spec.prior.soc === false ? [] : sumOfCoefficients),
    ...(spec.prior.sur === false ? [] : [atRest(1, yBar, zBar)]),
  ];
}

/** Warnings for settings that the data cannot inform. */
function idleSettings({ prior, pandemic }: BvarSpec, dummies: DummyRow[], pandemicRows: number): string[] {
  const warnings: string[] = [];
  if (prior.soc !== false && !dummies.some(({ series }) => series !== undefined)) {
    warnings.push(
      'prior.soc has no effect: it applies only to series whose prior mean is not 0, and there is none.',
    );
  }
  if (typeof pandemic?.scales === 'number' && pandemic.scales > pandemicRows) {
    warnings.push(
      `Only ${pandemicRows} of the ${pandemic.scales} pandemic scales fall within the sample. The others have no data and stay at their prior.`,
    );
  }
  return warnings;
}
