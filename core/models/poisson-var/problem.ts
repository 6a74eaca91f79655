import type { Table } from '#core/data/table.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Problem } from '#core/models/family.ts';
import { namesOf, requireVarying, type Column } from '#core/models/shared/columns.ts';
import { autoregression } from '#core/models/shared/least-squares.ts';
import { lagsFirstRegressors, usableRows } from '#core/models/shared/regressors.ts';
import { readSample, requireUsableRows, type Sample } from '#core/models/shared/sample.ts';
import { priorOf, type CountMoments, type Prior } from './prior.ts';
import type { PoissonVarSpec } from './spec.ts';

/**
 * Counts are Poisson with mean a + exp(η), and η is normal about n with covariance Σ. The first `added`
 * regressors make up a, and the others n.
 */
export interface PoissonVarProblem extends Problem {
  spec: PoissonVarSpec;
  sample: Sample;
  /** Over the fitted periods. The regressors are the lags (as log(1 + y) if log-linear), `const`, then the covariates. */
  counts: Column[];
  regressors: Column[];
  /** All the lags in the additive form, and none in the log-linear. */
  added: number;
  /** The place of `const` among the regressors. */
  constant: number;
  /** What the prior and the sampler take from each regressor: its mean if it enters n, but 0 for `const`. */
  centres: number[];
  moments: CountMoments[];
  prior: Prior;
}

/** No count, and no mean in a forecast, exceeds this. */
export const largestCount = 1e12;
/** The coefficients of all equations are drawn from one factorisation. */
const mostCoefficients = 2500;

export function prepare(asked: PoissonVarSpec, table: Table): PoissonVarProblem {
  const { lags } = asked;
  const sample = readSample(table, asked);
  const spec = resolveForm({ ...asked, sample: sample.bounds });
  for (const column of sample.series) requireCounts(column, sample.periods);
  requireUsableRows(sample, lags, lags + 3);
  const observations = sample.periods.slice(lags);
  const counts = usableRows(sample.series, lags);
  const exogenous = usableRows(sample.exogenous, lags);
  for (const column of counts) requireVarying(column, observations, 'series');
  for (const column of exogenous) requireVarying(column, observations, 'exogenous');

  const regressors = regressorsOf(spec, sample);
  const size = counts.length * regressors.length;
  if (size > mostCoefficients) {
    refuse(
      'lags',
      `the model would have ${size} coefficients, and the limit is ${mostCoefficients}. Use fewer lags or series.`,
    );
  }
  const constant = counts.length * lags;
  const added = spec.form === 'additive' ? constant : 0;
  const moments = sample.series.map((column, i) => ({
    mean: mean(counts[i].values),
    variance: autoregression(column, lags).variance,
  }));
  const prior = priorOf(spec, moments, exogenous);
  return {
    spec: { ...spec, prior: { ...spec.prior, nu: prior.nu } },
    observations,
    warnings: [...sample.warnings, ...dataWarnings(spec, counts, moments, regressors.length)],
    sample,
    counts,
    regressors,
    added,
    constant,
    centres: regressors.map(({ values }, j) => (j < added || j === constant ? 0 : mean(values))),
    moments,
    prior,
  };
}

/** The form in which a count enters as a lag. */
export function lagForm({ form }: PoissonVarSpec): (count: number) => number {
  return form === 'additive' ? (count) => count : Math.log1p;
}

export function regressorsOf(
  spec: PoissonVarSpec,
  { series, exogenous }: Pick<Sample, 'series' | 'exogenous'>,
): Column[] {
  const entered = series.map(({ name, values }) => ({ name, values: values.map(lagForm(spec)) }));
  return lagsFirstRegressors({ series: entered, exogenous }, spec.lags);
}

function resolveForm(spec: PoissonVarSpec): PoissonVarSpec {
  const { form, nonNegative, prior } = spec;
  if (form === 'additive') {
    return {
      ...spec,
      nonNegative: nonNegative ?? true,
      prior: { ...prior, relative: prior.relative ?? true },
    };
  }
  const problem = 'applies only to the additive form. Leave it out, or change the form.';
  if (nonNegative !== undefined) refuse('nonNegative', problem);
  if (prior.relative !== undefined) refuse('prior.relative', problem);
  return spec;
}

export function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= largestCount;
}

function requireCounts({ name, values }: Column, periods: string[]): void {
  const row = values.findIndex((value) => !isCount(value));
  if (row < 0) return;
  const fault =
    values[row] < 0 ? 'negative' : values[row] > largestCount ? 'too large' : 'not a whole number';
  refuse(
    'series',
    `"${name}" is ${values[row]} in ${periods[row]}, which is ${fault}. This model takes counts: 0, 1, 2, …`,
  );
}

function dataWarnings(spec: PoissonVarSpec, counts: Column[], moments: CountMoments[], k: number): string[] {
  const periods = counts[0].values.length;
  const about = (
    test: (column: Column, i: number) => boolean,
    sentence: (names: string) => string,
  ): string[] => {
    const names = namesOf(counts.filter(test));
    return names.length > 0 ? [sentence(listNames(names))] : [];
  };
  return [
    ...(periods < 3 * k
      ? [
          `With ${counted(periods, 'period')} for ${k} coefficients in each equation, the prior shapes the results.`,
        ]
      : []),
    ...about(
      (_, i) => moments[i].variance < 0.8 * moments[i].mean,
      (names) =>
        `The counts of ${names} vary less than Poisson counts do. This model cannot fit that, and its bands will be too wide.`,
    ),
    ...about(
      ({ values }) => sum(values) < 10,
      (names) => `There are fewer than 10 events in ${names}, which is too few to learn much from.`,
    ),
    ...about(
      ({ values }) => spec.nonNegative === false && values.includes(0),
      (names) =>
        `With zeros in ${names} and lag effects of either sign, the posterior leans on the wall at a mean of zero, and the sampler slows down. Consider nonNegative.`,
    ),
  ];
}
