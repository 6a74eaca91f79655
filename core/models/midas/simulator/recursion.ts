import { allFinite, sum } from '#core/diagnostics/statistics.ts';
import { normalShock, studentShock } from '#core/distributions/shocks.ts';
import { refuse } from '#core/errors.ts';
import { isStationary } from '#core/likelihood/roots.ts';
import type { Rng } from '#core/random/rng.ts';
import type { PathPlan } from '#core/simulation/fields.ts';
import type { FillPath } from '#core/simulation/paths.ts';
import { describePeriod, pathRows } from '#core/simulation/rows.ts';
import type { MidasGeneratorSpec } from '../spec.ts';
import type { Parameters } from './parameters.ts';
import type { Stage } from './stage.ts';

/** For one path, the shock of each period. */
type Shocks = (rng: Rng, path: number) => (t: number) => number;

/** `residuals` are the fit's, if there is one. */
export function shocksOf(
  spec: MidasGeneratorSpec,
  plan: PathPlan,
  sd: number,
  residuals?: Float64Array,
): Shocks {
  if (spec.bootstrap) {
    if (spec.innovations) refuse('bootstrap', 'cannot be used with innovations.');
    if (!residuals)
      refuse(
        'bootstrap',
        'resamples the residuals of a fit, so it needs data with the series, and no parameters.',
      );
    return (rng) => () => residuals[rng.integer(residuals.length)];
  }
  if (spec.innovations) {
    const given = pathRows(spec.innovations, plan, 'innovations');
    return (_, path) => {
      const z = given(path);
      return (t) => sd * z[t];
    };
  }
  const freedom = (): number =>
    spec.parameters?.shape ??
    refuse('parameters.shape', 'is needed for student-t shocks: their degrees of freedom.');
  const { draw } = spec.distribution === 'student-t' ? studentShock(freedom()) : normalShock;
  return (rng) => () => sd * draw(rng);
}

/** The values before the first period, oldest first. */
export function earlierValues(
  spec: MidasGeneratorSpec,
  { ar, constant }: Parameters,
  { observed }: Stage,
): number[] {
  const given = spec.presample?.values;
  if (given && given.length !== ar.length) {
    refuse('presample.values', `needs one value for each own lag (${ar.length}), but has ${given.length}.`);
  }
  if (given) return given;
  if (observed) {
    return allFinite(observed)
      ? observed
      : refuse(
          'presample.values',
          `are needed, since "${spec.series[0]}" lacks one of its last ${ar.length} values.`,
        );
  }
  if (!isStationary(ar)) {
    refuse(
      'parameters.ar',
      'the own lags are not stationary, so there is no level to start from. Give presample.values.',
    );
  }
  return ar.map(() => constant / (1 - sum(ar)));
}

/** For each period, all of y but its own lags and its shock. */
function outsidePart(
  out: Float64Array,
  parameters: Parameters,
  { ends, exogenous, predictors }: Stage,
): void {
  out.fill(parameters.constant);
  const add = (values: Float64Array, lag: number, weight: number): void => {
    for (let t = 0; t < out.length; t++) out[t] += weight * values[ends[t] - lag];
  };
  exogenous.forEach(({ values }, j) => add(values, 0, parameters.exogenous[j]));
  parameters.windows.forEach(({ from }, k) =>
    parameters.thetas[k].forEach((weight, i) => add(predictors[k].values, from + i, weight)),
  );
}

/** Fills y, and y without its own period's shock. A path's predictors are the first thing drawn from its stream. */
export function pathMaker(
  parameters: Parameters,
  stage: Stage,
  earlier: number[],
  shocks: Shocks,
  plan: PathPlan,
): FillPath {
  const { ar } = parameters;
  const outside = new Float64Array(stage.ends.length);
  outsidePart(outside, parameters, stage);
  return ([y, expected], rng, path) => {
    if (stage.redraw) {
      stage.redraw(rng);
      outsidePart(outside, parameters, stage);
    }
    const shock = shocks(rng, path);
    for (let t = 0; t < y.length; t++) {
      let level = outside[t];
      for (let lag = 1; lag <= ar.length; lag++)
        level += ar[lag - 1] * (lag <= t ? y[t - lag] : earlier[ar.length + t - lag]);
      expected[t] = level;
      y[t] = level + shock(t);
      if (!Number.isFinite(y[t]))
        refuse('parameters', `the series overflows in ${describePeriod(t, path, plan)}.`);
    }
  };
}
