import { allFinite } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { heldByColumn } from '#core/likelihood/fields.ts';
import { windowsOf, type Predictor } from '../data.ts';
import { byWindow } from '../design.ts';
import { autoregressionOf, type MidasFit } from '../estimate.ts';
import type { MidasGeneratorSpec } from '../spec.ts';
import { parameterCount, thetaOf, type LagWindow } from '../weights.ts';

/** All that a simulation needs of the model. */
export interface Parameters {
  constant: number;
  ar: number[];
  exogenous: number[];
  sd: number;
  /** For each predictor. */
  windows: LagWindow[];
  weights: number[][];
  thetas: Float64Array[];
}

type Given = NonNullable<MidasGeneratorSpec['parameters']>;

export function fittedParameters(fit: Pick<MidasFit, 'problem' | 'estimate'>): Parameters {
  const { spec, design } = fit.problem;
  const { byColumn, weights, residualSd } = fit.estimate;
  return {
    constant: spec.intercept ? byColumn[0] : 0,
    ar: [...autoregressionOf(fit)],
    exogenous: [...byColumn.subarray(design.plain - spec.exogenous.length, design.plain)],
    sd: residualSd,
    windows: design.windows,
    weights,
    thetas: byWindow(design, byColumn),
  };
}

function listsFor(
  given: Given,
  field: 'theta' | 'weights',
  predictors: readonly Predictor[],
): (number[] | undefined)[] {
  const lists = new Map(Object.entries(given[field] ?? {}));
  const stray = [...lists.keys()].find((name) => !predictors.some(({ series }) => series === name));
  if (stray !== undefined) refuse(`parameters.${field}`, `"${stray}" is not one of the predictors.`);
  return predictors.map(({ series }) => lists.get(series));
}

/** Coefficients given lag by lag are unrestricted weights, and settle the last lag. */
function withOwnLags(predictor: Predictor, theta: number[]): Predictor {
  const { series, from, to = from + theta.length - 1 } = predictor;
  if (to - from + 1 !== theta.length) {
    refuse(
      'parameters.theta',
      `"${series}" has ${theta.length} coefficients, but its lags run from ${from} to ${to}.`,
    );
  }
  return { ...predictor, to, weights: 'unrestricted' };
}

export function givenParameters(
  spec: MidasGeneratorSpec,
  given: Given,
  predictors: Predictor[],
  ratio: number,
): Parameters {
  const [byLag, byFunction] = [listsFor(given, 'theta', predictors), listsFor(given, 'weights', predictors)];
  const weights = predictors.map(({ series }, k) => {
    if (byLag[k] && byFunction[k])
      refuse('parameters', `"${series}" has both theta and weights. Give one of them.`);
    return (
      byLag[k] ??
      byFunction[k] ??
      refuse('parameters', `"${series}" has neither theta nor weights. Give one of them.`)
    );
  });
  const windows = windowsOf(
    predictors.map((predictor, k) => (byLag[k] ? withOwnLags(predictor, weights[k]) : predictor)),
    ratio,
  );
  const thetas = windows.map((window, k) => {
    const { series } = window;
    if (weights[k].length !== parameterCount(window)) {
      refuse(
        'parameters.weights',
        `the ${window.weights} weights of "${series}" take ${parameterCount(window)} numbers, not ${weights[k].length}.`,
      );
    }
    const theta = thetaOf(window, weights[k]);
    return allFinite(theta) ? theta : refuse('parameters.weights', `the weights of "${series}" overflow.`);
  });
  const { ar = [], sd = 1 } = given;
  if (spec.lags > 0 && spec.lags !== ar.length)
    refuse('parameters.ar', `needs one value for each of the ${spec.lags} lags, but has ${ar.length}.`);
  if (!spec.intercept && given.const) refuse('parameters.const', 'is given, but intercept is off.');
  const exogenous = heldByColumn(given.exogenous, spec.exogenous, 'parameters.exogenous').map(
    (slope, j) =>
      slope ?? refuse('parameters.exogenous', `there is no coefficient for "${spec.exogenous[j]}".`),
  );
  return { constant: given.const ?? 0, ar, exogenous, sd, windows, weights, thetas };
}
