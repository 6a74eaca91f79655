import { mean, sum } from '#core/diagnostics/statistics.ts';
import { counted } from '#core/diagnostics/wording.ts';
import type { EstimatedCoefficient, LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import type { Fit } from '#core/models/family.ts';
import { quantityName } from '#core/results/quantities.ts';
import { LOG_TWO_PI } from '#core/special/normal.ts';
import { countParameters } from './design.ts';
import { lagsWithWeight, StandardErrors } from './errors.ts';
import type { MidasProblem } from './problem.ts';
import { regress, type Regression } from './regression.ts';

export interface MidasEstimate extends LikelihoodEstimate {
  /** The coefficient of each of the design's columns. */
  byColumn: Float64Array;
  /** For each predictor, the parameters of its weight function. */
  weights: number[][];
  residuals: Float64Array;
  residualSd: number;
  rSquared: number;
}

export type MidasFit = Fit<MidasProblem, MidasEstimate>;

/** One predictor's part of the results. */
interface Described {
  parameters: EstimatedCoefficient[];
  impact: EstimatedCoefficient;
  warnings: string[];
}

function describeWindow(
  { design }: MidasProblem,
  { profile, minimum }: Regression,
  k: number,
  errors?: StandardErrors,
): Described {
  const { series, weights: name } = design.windows[k];
  const { weights, linear, shape, column } = profile.blocks[k];
  const theta = minimum.thetas[k];
  const values = [...minimum.linear, ...minimum.shapes];
  const places = [
    ...weights.terms.map((_, b) => linear + b),
    ...weights.features.map((_, a) => profile.linearCount + shape + a),
  ];
  const identified = !errors || places.every((place) => errors.determined.includes(place));
  const parameters = places.map((place, i): EstimatedCoefficient => {
    const isShape = i >= weights.terms.length;
    const known = identified || (weights.normalised && !isShape);
    return {
      name: quantityName('weight', [series, i + 1]),
      meaning: `${isShape ? 'Shape' : 'Size'} of the ${name} weights`,
      value: values[place],
      se: known ? errors?.ofParameter(place) : undefined,
      status: known ? 'estimated' : 'flat',
      untested: isShape && weights.neutral !== 0,
    };
  });
  const impact: EstimatedCoefficient = {
    name: quantityName('impact', [series]),
    meaning: `Sum of the coefficients of ${series}`,
    value: sum(theta),
    se: errors?.ofColumns(column, theta.length),
    status: 'estimated',
  };
  const lags = lagsWithWeight(theta);
  const cause =
    lags < places.length ? `collapse on ${counted(lags, 'lag')}, so their shape is` : 'have a shape that is';
  const warning = `The weights of "${series}" ${cause} not identified and has no standard errors. Fewer lags or unrestricted weights would do.`;
  return { parameters, impact, warnings: identified ? [] : [warning] };
}

export function estimate(problem: MidasProblem): MidasEstimate {
  const { spec, design } = problem;
  const { y, columns, plain } = design;
  const regression = regress(design);
  const { minimum, coefficients, residuals, residualSd, rss } = regression;
  const hacLags = spec.standardErrors === 'newey-west' ? spec.hacLags : undefined;
  const errors = minimum.converged ? new StandardErrors(design, regression, hacLags) : undefined;
  const windows = design.windows.map((_, k) => describeWindow(problem, regression, k, errors));
  const byColumn = columns.map(({ name }, j): EstimatedCoefficient => ({
    name: quantityName('coef', [spec.series[0], name]),
    meaning:
      j >= plain
        ? 'Lag of a predictor'
        : name === 'const'
          ? 'Constant'
          : j < Number(spec.intercept) + spec.lags
            ? 'Own lag'
            : 'Outside series',
    value: coefficients[j],
    se: errors?.ofColumns(j),
    status: 'estimated',
  }));
  const [n, k] = [y.length, countParameters(design)];
  const centre = spec.intercept ? mean(y) : 0;
  const unsettled =
    'The fit did not converge. The figures shown are the best that the search reached, and have no standard ' +
    'errors. Try fewer lags, or other weights.';
  return {
    coefficients: [
      ...byColumn.slice(0, plain),
      ...windows.flatMap(({ impact, parameters }) => [impact, ...parameters]),
      ...byColumn.slice(plain),
    ],
    logLik: (-n / 2) * (LOG_TWO_PI + Math.log(rss / n) + 1),
    estimated: k + 1,
    observations: n,
    converged: minimum.converged,
    errorMethod: spec.standardErrors,
    degreesOfFreedom: n - k,
    warnings: minimum.converged ? windows.flatMap(({ warnings }) => warnings) : [unsettled],
    byColumn: coefficients,
    weights: windows.map(({ parameters }) => parameters.map(({ value }) => value)),
    residuals,
    residualSd,
    rSquared: 1 - rss / sum(y.map((value) => (value - centre) ** 2)),
  };
}

/** The coefficients of the series' own lags, from lag 1. */
export function autoregressionOf({
  problem: { spec },
  estimate,
}: Pick<MidasFit, 'problem' | 'estimate'>): Float64Array {
  return estimate.byColumn.slice(Number(spec.intercept), Number(spec.intercept) + spec.lags);
}
