import type { LinearStretch } from '#core/analyses/dynamics.ts';
import { factorCovariance } from '#core/analyses/linear/factors.ts';
import { Recursion } from '#core/analyses/linear/recursion.ts';
import { periodsFrom } from '#core/analyses/setting.ts';
import type { Series, Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { recovery, type Recoverable } from '#core/likelihood/generator.ts';
import { fromRows, identity } from '#core/linalg/matrix.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Generator, GeneratorContext, Simulation } from '#core/models/generator.ts';
import { requireShape } from '#core/models/shared/columns.ts';
import { lagNames } from '#core/models/shared/regressors.ts';
import { quantityName } from '#core/results/quantities.ts';
import { generatePaths, seriesTrack, type FillPath } from '#core/simulation/paths.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import { describePeriod } from '#core/simulation/rows.ts';
import { simulationOf } from '#core/simulation/simulation.ts';
import type { Grids } from '#core/spec/field.ts';
import { parseFields } from '#core/spec/parse.ts';
import { formatNumber } from '#core/views/format.ts';
import { dynamics } from './dynamics.ts';
import { trendName } from './parameters.ts';
import { prepare, type CalibratedProblem } from './problem.ts';
import { generatorSchema, type GeneratorSpec } from './spec.ts';
import { namedParameters, summarise } from './summary.ts';

function simulate(spec: GeneratorSpec, { table }: GeneratorContext): Simulation<Recoverable> {
  const { length, burn, innovations, series } = spec;
  const problem = prepare(spec, table);
  if (innovations) {
    if (spec.paths > 1) refuse('innovations', 'make a single path, so paths must be 1.');
    requireShape(innovations, burn + length, series.length, 'innovations');
  }
  let fill: FillPath | undefined;
  // The filler is made only once the simulation's size has been checked.
  const paths = generatePaths(spec, series.map(seriesTrack), (...path) =>
    (fill ??= pathFiller(spec, problem, table))(...path),
  );
  const first = problem.lastRow + 1 + burn;
  const trends = trendColumns(spec, first - problem.firstRow + 1);
  const simulation = simulationOf(paths, {
    warnings: [...problem.warnings, ...explosionWarnings(problem)],
    timeline: problem.initial
      ? undefined
      : { frequency: table.frequency, periods: periodsFrom(table, first, length) },
    beside: () => trends,
  });
  return { ...simulation, detail: { ...simulation.detail, ...recoveryOf(problem, trends) } };
}

/** A unit root, even a repeated one that rounding has pushed outside the circle, is not an explosion. */
function explosionWarnings(problem: CalibratedProblem): string[] {
  const largest = Math.max(...summarise({ problem }).detail.map(({ modulus }) => modulus));
  return largest > 1.0005
    ? [
        `The model is explosive: its largest root is ${formatNumber(largest)}, so the series grow without bound.`,
      ]
    : [];
}

function stretchOf(problem: CalibratedProblem, table: Table, steps: number): LinearStretch {
  const request = { origin: problem.lastRow, horizon: steps, future: new Map(), options: undefined };
  const stretches: (LinearStretch | undefined)[] = [];
  dynamics(problem, table)
    .forward(request)[0]
    .forEach(undefined, ({ stretch }) => stretches.push(stretch));
  if (!stretches[0]) throw new Error('A calibrated VAR has one linear draw.');
  return stretches[0];
}

function pathFiller(spec: GeneratorSpec, problem: CalibratedProblem, table: Table): FillPath {
  const { innovations } = spec;
  const n = spec.series.length;
  const stretch = stretchOf(problem, table, spec.burn + spec.length);
  const recursion = new Recursion(stretch);
  // Innovations given for a reduced form are the errors themselves.
  const impact =
    stretch.system.impact ?? (innovations ? identity(n) : factorCovariance(fromRows(problem.sigma))).data;
  const shocks = innovations
    ? Float64Array.from(innovations.flat())
    : new Float64Array(stretch.intercepts.length);
  return (out, rng, path) => {
    if (!innovations) rng.fillNormal(shocks);
    const values = recursion.withShocks(stretch, impact, shocks);
    for (let at = 0, t = 0; at < values.length; t++) {
      for (let i = 0; i < n; i++, at++) {
        if (!Number.isFinite(values[at])) {
          refuse(
            spec.a0 ? 'aPlus' : 'coef',
            `the model is explosive: "${spec.series[i]}" overflows in ${describePeriod(t, path, spec)}.`,
          );
        }
        out[i][t] = values[at];
      }
    }
  };
}

/** The trends other than the constant, from period `first` on, so that the simulated data can be fitted with them. */
function trendColumns({ trendExponents, length, series }: GeneratorSpec, first: number): Series[] {
  return trendExponents
    .filter((exponent) => exponent !== 0 && !series.includes(trendName(exponent)))
    .map((exponent) => ({
      name: trendName(exponent),
      values: Float64Array.from({ length }, (_, t) => (first + t) ** exponent),
    }));
}

/** A Bayesian VAR is fitted, with the trends as its outside series. */
function recoveryOf(problem: CalibratedProblem, trends: Series[]): Pick<Recoverable, 'fitSpec' | 'truth'> {
  const { series } = problem.spec;
  const exogenous = trends.map(({ name }) => name);
  const regressors = problem.regressors.map((name) => (exogenous.includes(name) ? `${name}.l0` : name));
  const noConstant = regressors.includes('const')
    ? []
    : series.map((name): [string, number] => [quantityName('coef', [name, 'const']), 0]);
  return {
    fitSpec: { model: 'bvar', series, lags: Math.max(1, problem.lags), exogenous },
    truth: [...noConstant, ...namedParameters({ ...problem, regressors })],
  };
}

/** Without `lags`, the columns are named as far as the coefficients reach. */
function grids({ coef, aPlus, series: names, lags: stated, trendExponents: powers }: RawSpec): Grids {
  const shape = { series: names, lags: stated, trendExponents: powers };
  const { series, lags, trendExponents } = parseFields(generatorSchema, shape);
  const rows = coef ?? aPlus;
  const width = Array.isArray(rows) && Array.isArray(rows[0]) ? rows[0].length : undefined;
  const reached = width === undefined ? 1 : Math.ceil((width - trendExponents.length) / series.length);
  const named = {
    rows: series,
    columns: [...trendExponents.map(trendName), ...lagNames(series, 1, lags ?? reached)],
  };
  return { coef: named, aPlus: named, initial: { columns: series }, innovations: { columns: series } };
}

export const generator: Generator<GeneratorSpec, Recoverable> = {
  makes: 'Linked series, from the coefficients of a VAR or a structural VAR',
  schema: generatorSchema,
  simulate,
  pages: [pathsPage],
  starter: {
    model: 'calibrated-var',
    series: ['X', 'Y'],
    coef: [
      [0.5, 0.7, -0.2],
      [0.2, 0.3, 0.6],
    ],
    sigma: [
      [1, 0.3],
      [0.3, 0.5],
    ],
    length: 200,
    burn: 50,
  },
  grids,
  fromFit: ({
    problem: {
      spec: { sample, ...spec },
    },
  }) => ({ model: 'calibrated-var', ...spec }),
  recovery,
};
