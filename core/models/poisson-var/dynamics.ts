import {
  fromBlocks,
  type Dynamics,
  type ForwardDraw,
  type ForwardRequest,
  type Mover,
  type Simulate,
} from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { extent } from '#core/diagnostics/statistics.ts';
import { walkStart } from '#core/models/shared/regressor-walk.ts';
import { formatPercent } from '#core/views/format.ts';
import { CountPaths } from './forward.ts';
import type { PoissonVarProblem } from './problem.ts';
import type { PoissonVarFit } from './summary.ts';
import { countSystems } from './system.ts';

/** A path has run away once it passes this multiple of the largest observed count. */
const runaway = 100;

function runawayWarnings({ spec }: PoissonVarProblem, share: number): string[] {
  if (!(share > 0)) return [];
  const size = share < 0.001 ? 'Under 0.1%' : formatPercent(share);
  const cure = spec.form === 'log-linear' ? ' The additive form suits outbreaks better.' : '';
  return [
    `${size} of the paths run away to over ${runaway} times the largest observed count. Read medians and bands, not means.${cure}`,
  ];
}

function mover(problem: PoissonVarProblem, table: Table, request: ForwardRequest): Mover<PoissonVarFit> {
  const start = walkStart(table, problem.spec, request);
  const ceiling = runaway * Math.max(...problem.sample.series.map(({ values }) => extent(values)[1]));
  const seen = { paths: 0, runaways: 0 };
  return {
    labels: [],
    observed: start.observed,
    tallies: [{ name: 'zero', title: 'Chance of no event', labels: problem.spec.series }],
    warnings: () => runawayWarnings(problem, seen.runaways / seen.paths),
    ...fromBlocks(['coef', 'sigma'], () => {
      const paths = new CountPaths(problem, start);
      const simulate: Simulate = (path, rng) => {
        paths.simulate(path, rng);
        seen.paths++;
        if (extent(path.values)[1] > ceiling) seen.runaways++;
      };
      return (draw): ForwardDraw => {
        paths.load(draw);
        return { simulate };
      };
    }),
  };
}

export function dynamics(problem: PoissonVarProblem, table: Table): Dynamics<PoissonVarFit> {
  const { spec, sample } = problem;
  return {
    series: spec.series,
    outside: spec.exogenous,
    firstRow: sample.start + spec.lags,
    lastRow: sample.end - 1,
    rewinds: true,
    counts: true,
    forward: (request) => [mover(problem, table, request)],
    linear: () => [{ labels: [], ...countSystems(problem) }],
  };
}
