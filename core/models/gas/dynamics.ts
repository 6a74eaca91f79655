import type { Dynamics, ForwardRequest, Scoring } from '#core/analyses/dynamics.ts';
import type { Table } from '#core/data/table.ts';
import { supports } from '#core/distributions/support.ts';
import { valuesOf, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { estimateMover, Redrawing, valuesAhead } from '#core/likelihood/forecast.ts';
import type { Fit, Replicates } from '#core/models/family.ts';
import { rowMajor } from '#core/models/shared/regressors.ts';
import type { Rng } from '#core/random/rng.ts';
import { Filter } from './filter.ts';
import type { GasProblem } from './problem.ts';
import type { Recursion } from './recursion.ts';
import { Simulator } from './simulator.ts';
import { Structure } from './structure.ts';

export type GasFit = Fit<GasProblem, LikelihoodEstimate>;

const FAILURE = 'a parameter overflows or leaves its range';

/** Paths from the fitted model that go on from the first `rows` of the sample. */
function simulatorAfter(
  { problem, estimate }: GasFit,
  rows: number,
  x: Float64Array,
  periods: number,
): Simulator {
  const filter = new Filter(problem);
  filter.run(valuesOf(estimate), rows);
  return new Simulator(filter.recursion, problem.y.length, x, periods);
}

/** Writes the log densities of step t's outcomes. One outside the support has none: −∞. */
function scoreStep(
  { law, theta }: Recursion,
  scoring: Scoring,
  t: number,
  n: number,
  scratch: Float64Array,
): void {
  const outcomes = scoring.outcomes.subarray(t * n, (t + 1) * n);
  if (!outcomes.some(Number.isNaN))
    scoring.joint[t] = law.fault(outcomes) ? -Infinity : law.logDensity(outcomes, theta, scratch);
  outcomes.forEach((outcome, i) => {
    const margin = Number.isNaN(outcome) ? undefined : law.margin?.(theta, i);
    if (!margin) return;
    const inside = supports[margin.distribution.support].holds(outcome);
    scoring.bySeries[t * n + i] = inside
      ? margin.distribution.logDensity(outcome, margin.theta, scratch)
      : -Infinity;
  });
}

export function dynamics(
  { spec, start, periods }: GasProblem,
  table: Table,
): Dynamics<GasFit, { paths?: number }> {
  const { regressors, law } = new Structure(spec);
  const n = spec.series.length;
  const ahead = (request: ForwardRequest): Float64Array =>
    rowMajor(valuesAhead(table, regressors, request).map((values, j) => ({ name: regressors[j], values })));
  return {
    series: spec.series,
    outside: regressors,
    firstRow: start,
    lastRow: start + periods.length - 1,
    rewinds: true,
    counts: law.discrete,
    forward(request) {
      const x = ahead(request);
      const redrawing = new Redrawing(FAILURE);
      const mover = estimateMover(table, spec.series, request, (fit: GasFit) => {
        const simulator = simulatorAfter(fit, request.origin + 1 - start, x, request.horizon);
        const { recursion, y } = simulator;
        const scratch = recursion.theta.slice();
        return ({ values, scoring }, rng) => {
          const record = (t: number): void => {
            values.set(y, t * n);
            if (scoring) scoreStep(recursion, scoring, t, n, scratch);
          };
          redrawing.make(() => simulator.run(() => recursion.law.draw(rng, recursion.theta, y), record));
        };
      });
      return [{ ...mover, warnings: () => redrawing.warnings() }];
    },
  };
}

/** The sample's gaps are left out. */
export function replicate(fit: GasFit, count: number, rng: Rng): Replicates {
  const { spec, periods, roles, design, y: observed } = fit.problem;
  const simulator = simulatorAfter(fit, 0, design.x, periods.length);
  const { recursion, y } = simulator;
  const redrawing = new Redrawing(FAILURE);
  const present = (_: unknown, t: number): boolean => roles[t] !== 'gap';
  const simulated = Array.from({ length: count }, () => {
    const columns = observed.map(() => new Float64Array(periods.length));
    const record = (t: number): void => columns.forEach((column, i) => (column[t] = y[i]));
    redrawing.make(() => simulator.run(() => recursion.law.draw(rng, recursion.theta, y), record));
    return columns.map((column) => column.filter(present));
  });
  return {
    series: spec.series,
    periods: periods.filter(present),
    observed: observed.map((column) => column.filter(present)),
    simulated,
  };
}
