import {
  fromBlocks,
  type Dynamics,
  type ForwardDraw,
  type ForwardRequest,
  type LinearSource,
  type LinearVar,
  type Mover,
} from '#core/analyses/dynamics.ts';
import { unpackSymmetric } from '#core/analyses/linear-dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { RegressorWalk, walkStart } from '#core/models/shared/regressor-walk.ts';
import { countFrom } from '#core/results/quantities.ts';
import { SwitchingPaths } from './forward.ts';
import { parameterBlocks } from './order.ts';
import type { MsbvarProblem } from './problem.ts';
import type { MsbvarFit } from './summary.ts';

/** The linear VAR that would hold if regime `r`, from 0, lasted for ever. */
function regimeSystem({ spec, regressors }: MsbvarProblem, r: number): LinearSource<MsbvarFit> {
  const [n, p, k] = [spec.series.length, spec.lags, regressors.length];
  return {
    labels: [r + 1],
    title: `Regime ${r + 1}`,
    ...fromBlocks(['coef', 'sigma'], () => {
      const system: LinearVar = {
        n,
        p,
        coefficients: new Float64Array(n * n * p),
        covariance: new Float64Array(n * n),
      };
      return ({ coef, sigma }) => {
        for (let i = 0; i < n; i++) {
          for (let j = 0; j < n * p; j++) system.coefficients[i * n * p + j] = coef[(r * n + i) * k + j];
        }
        unpackSymmetric(sigma, n, system.covariance, (r * n * (n + 1)) / 2);
        return system;
      };
    }),
  };
}

/** Paths start after the sample, from each draw's last regime, or else at the sample's start. */
function mover(problem: MsbvarProblem, table: Table, request: ForwardRequest): Mover<MsbvarFit> {
  const start = walkStart(table, problem.spec, request);
  const continues = request.origin === problem.sample.end - 1;
  const labels = countFrom(1, problem.spec.regimes);
  return {
    labels: [],
    observed: start.observed,
    tallies: [{ name: 'probability', title: 'Chance of each regime', labels, shares: true }],
    ...fromBlocks([...parameterBlocks, 'lastRegime'], () => {
      const paths = new SwitchingPaths(problem, new RegressorWalk(start));
      return (draw): ForwardDraw => {
        paths.load(draw, continues ? draw.lastRegime[0] : undefined);
        return { simulate: (path, rng) => paths.simulate(path, rng) };
      };
    }),
  };
}

export function dynamics(problem: MsbvarProblem, table: Table): Dynamics<MsbvarFit> {
  const { spec, sample } = problem;
  return {
    series: spec.series,
    outside: spec.exogenous,
    firstRow: sample.start + spec.lags,
    lastRow: sample.end - 1,
    forward: (request) => [mover(problem, table, request)],
    linear: () => countFrom(0, spec.regimes - 1).map((r) => regimeSystem(problem, r)),
  };
}
