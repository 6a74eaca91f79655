import type { Table } from '#core/data/table.ts';
import { mean, sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { tryCholesky } from '#core/linalg/cholesky.ts';
import { fromRows } from '#core/linalg/matrix.ts';
import type { Problem } from '#core/models/family.ts';
import {
  namesOf,
  oneForEach,
  requireShape,
  requireVarying,
  type Column,
} from '#core/models/shared/columns.ts';
import { requireFullRank } from '#core/models/shared/least-squares.ts';
import { lagsFirstRegressors, usableRows } from '#core/models/shared/regressors.ts';
import { readSample, requireUsableRows, type Sample } from '#core/models/shared/sample.ts';
import { isProper, simsZhaPrior, type Prior } from './prior.ts';
import type { MsbvarSpec } from './spec.ts';

/** What numbers the regimes. */
export type OrderKey = MsbvarSpec['order'];

export interface MsbvarProblem extends Problem {
  spec: MsbvarSpec & { minPeriods: number };
  sample: Sample;
  /** Over the fitted periods. The regressors are the lags, `const`, then the exogenous columns. */
  regressors: Column[];
  responses: Column[];
  /** The place of `const` among the regressors. */
  constant: number;
  /** What is taken from each regressor and then each response, to save digits: its mean, but 0 for `const`. */
  centres: number[];
  prior: Prior;
}

/** The regressors and series that one factorisation for each regime and draw can take in reasonable time. */
const mostColumns = 1500;

export function prepare(asked: MsbvarSpec, table: Table): MsbvarProblem {
  const { lags, regimes } = asked;
  const sample = readSample(table, asked);
  requireUsableRows(sample, lags, lags + 3);
  const observations = sample.periods.slice(lags);
  const responses = usableRows(sample.series, lags);
  for (const column of responses) requireVarying(column, observations, 'series');
  for (const column of usableRows(sample.exogenous, lags)) requireVarying(column, observations, 'exogenous');
  const regressors = lagsFirstRegressors(sample, lags);
  const [m, k] = [responses.length, regressors.length];
  if (k + m > mostColumns) {
    refuse(
      'lags',
      `each equation would have ${k} regressors, and the limit is ${mostColumns - m}. Use fewer lags or series.`,
    );
  }

  const means = [...regressors, ...responses].map(({ values }) => mean(values));
  const prior = simsZhaPrior(asked, sample, means);
  const flat = asked.prior.type === 'flat';
  const spec = {
    ...asked,
    sample: sample.bounds,
    order: resolveOrder(asked, namesOf(regressors)),
    minPeriods: asked.minPeriods ?? (isProper(asked) ? 0 : k + m + 4),
    prior: {
      ...asked.prior,
      nu: flat ? asked.prior.nu : prior.nu,
      stay: asked.prior.stay ?? (regimes > 1 ? 9 * (regimes - 1) : undefined),
    },
  };
  checkLength(spec, observations.length, k, prior.nu);
  if (!isProper(spec)) requireFullRank(regressors, spec.exogenous.length > 0 ? 'exogenous' : 'series');
  checkStart(spec, k);
  const idle = flat && spec.prior.nu !== undefined ? ['prior.nu has no effect under the flat prior.'] : [];
  const constant = m * lags;
  const centres = means.with(constant, 0);
  return {
    spec,
    observations,
    warnings: [...sample.warnings, ...idle],
    sample,
    regressors,
    responses,
    constant,
    centres,
    prior,
  };
}

/** The Dirichlet weight α of a move. */
export function priorMoves({ prior }: MsbvarSpec, from: number, to: number): number {
  return from === to ? (prior.stay ?? 1) : prior.move;
}

function resolveOrder({ order, series }: MsbvarSpec, regressors: string[]): OrderKey {
  if (order.series !== undefined && !series.includes(order.series)) {
    refuse('order.series', `"${order.series}" is not one of the model’s series, ${series.join(', ')}.`);
  }
  if (order.regressor !== undefined && !regressors.includes(order.regressor)) {
    refuse(
      'order.regressor',
      `"${order.regressor}" is not one of the model’s regressors, such as const and ${regressors[0]}.`,
    );
  }
  return {
    by: order.by,
    series: order.series ?? series[0],
    regressor: order.regressor ?? (order.by === 'coef' ? 'const' : undefined),
  };
}

function checkLength(spec: MsbvarProblem['spec'], periods: number, k: number, nu: number): void {
  const { regimes, minPeriods } = spec;
  const m = spec.series.length;
  const has = `the sample leaves ${periods} after its lags`;
  if (periods < 2 * regimes)
    refuse('regimes', `${regimes} regimes need at least ${2 * regimes} periods, but ${has}.`);
  if (nu + periods <= m + 1) {
    refuse(
      'lags',
      `this prior needs more than ${m + 1 - nu} periods, but ${has}. Use fewer lags or a longer sample.`,
    );
  }
  if (!isProper(spec) && minPeriods < k + m) {
    refuse(
      'minPeriods',
      `must be at least ${k + m}, the regressors and series together, since the prior is improper.`,
    );
  }
  if (periods < regimes * minPeriods) {
    refuse(
      'minPeriods',
      `${minPeriods} periods in each regime make ${regimes * minPeriods}, but ${has}. Use fewer regimes or lags.`,
    );
  }
}

function checkStart({ start, regimes, series }: MsbvarSpec, k: number): void {
  const m = series.length;
  const eachRegime = (
    field: string,
    given: number[][][] | undefined,
    check: (rows: number[][], field: string) => void,
  ): void => {
    if (given)
      oneForEach(given, regimes, field, 'regime').forEach((rows, r) => check(rows, `${field}[${r}]`));
  };
  if (start.transition) checkTransition(start.transition, regimes);
  eachRegime('start.coef', start.coef, (rows, field) => requireShape(rows, m, k, field));
  eachRegime('start.sigma', start.sigma, (rows, field) => {
    requireShape(rows, m, m, field);
    const near = (i: number, j: number): boolean =>
      Math.abs(rows[i][j] - rows[j][i]) <= 1e-8 * Math.sqrt(rows[i][i] * rows[j][j]);
    const root = fromRows(rows);
    if (!tryCholesky(root, root) || !rows.every((row, i) => row.every((_, j) => near(i, j)))) {
      refuse(field, 'must be symmetric and positive definite, as a covariance matrix is.');
    }
  });
}

function checkTransition(rows: number[][], regimes: number): void {
  requireShape(rows, regimes, regimes, 'start.transition');
  for (const [i, row] of rows.entries()) {
    if (row.some((chance) => chance < 0 || chance > 1))
      refuse('start.transition', `row ${i + 1} has an entry outside 0 to 1.`);
    if (Math.abs(sum(row) - 1) > 1e-6) {
      refuse(
        'start.transition',
        `row ${i + 1} sums to ${Number(sum(row).toPrecision(8))}, not 1. A row holds the chances of going from one regime to each.`,
      );
    }
  }
}
