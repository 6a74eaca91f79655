import { refuse } from '#core/errors.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { dot } from '#core/linalg/vectors.ts';
import type { Rng } from '#core/random/rng.ts';
import { labelling } from './labellings.ts';
import { ModeSearch } from './mode.ts';
import { flatten, renumberer, unflatten } from './order.ts';
import { emptyParameters, loadPoint, pointOf, type Point } from './parameters.ts';
import { isProper } from './prior.ts';
import type { MsbvarProblem } from './problem.ts';
import { Regression, undetermined } from './regression.ts';

export interface Located {
  point: Point;
  logLik: number;
}

export interface Baseline {
  /** The exact posterior means with one regime. */
  coef: number[][];
  sigma: number[][];
  /** With a proper prior. */
  logMarginalLikelihood?: number;
}

export interface MsbvarEstimate {
  baseline: Baseline;
  /** Each period's cluster in the first start, from 0. */
  clusters: number[];
  /** The first start, unless its clusters were too small to fit. */
  start?: Located;
  /** The highest mode, with its regimes in order. */
  mode: Located;
  /** The log density that each start reached; null for one that was dropped. */
  heights: (number | null)[];
}

/** The fit with one regime, and its residuals in units of their standard deviations. */
function fitBaseline(
  problem: MsbvarProblem,
  regression: Regression,
): { baseline: Baseline; residuals: number[][] } {
  const { rows: periods, cols: width } = regression.rows;
  const k = problem.regressors.length;
  const proper = isProper(problem.spec) && regression.factor(regression.priorMoments) < 0;
  const priorNormaliser = proper ? regression.logNormaliser(0) : NaN;
  const moments = matrix(width, width);
  regression.moments(moments, new Float64Array(periods).fill(1));
  const column = regression.factor(moments);
  if (column >= 0) throw undetermined(problem, column, 'Over the sample');

  const parameters = emptyParameters(problem);
  const [fitted] = parameters.regimes;
  regression.mean(fitted, periods);
  const {
    coef: [coef],
    sigma: [sigma],
  } = pointOf(problem, parameters);
  const residuals = problem.observations.map((_, t) => {
    const row = regression.rows.row(t);
    return sigma.map(
      (_, i) => (row[k + i] - dot(fitted.coef.row(i), row.subarray(0, k))) / Math.sqrt(sigma[i][i]),
    );
  });
  const logMarginalLikelihood = proper ? regression.logNormaliser(periods) - priorNormaliser : undefined;
  return { baseline: { coef, sigma, logMarginalLikelihood }, residuals };
}

function inOrder(problem: MsbvarProblem, { point, logLik }: Located): Located {
  const ordered = flatten(point);
  renumberer(problem)(ordered, flatten(point));
  return { point: unflatten(problem, ordered), logLik };
}

/** The baseline, and the highest mode that several starts reach. */
export function estimate(problem: MsbvarProblem, rng: Rng): MsbvarEstimate {
  const { regimes, start: asked } = problem.spec;
  const regression = new Regression(problem);
  const { baseline, residuals } = fitBaseline(problem, regression);
  const search = new ModeSearch(problem, regression);
  const located = (): Located => ({
    point: pointOf(problem, search.parameters),
    logLik: search.filter.logLikelihood(),
  });

  const clusters = labelling(0).label(residuals, regimes, rng);
  let start: Located | undefined;
  if (search.startFrom(clusters) || (asked.coef && asked.sigma)) {
    loadPoint(problem, search.parameters, asked);
    if (Number.isFinite(search.logPosterior())) start = located();
  }

  const heights: (number | null)[] = [];
  let best: (Located & { height: number }) | undefined;
  for (let index = 0; index < (regimes > 1 ? asked.tries : 1); index++) {
    const ready = index === 0 ? start : search.startFrom(labelling(index).label(residuals, regimes, rng));
    const height = ready ? search.climb(asked.maxIterations) : null;
    heights.push(height);
    if (height !== null && height > (best?.height ?? -Infinity)) best = { ...located(), height };
  }
  if (!best) {
    refuse(
      'regimes',
      'from every start, some regime shrank to too few periods (see minPeriods) or to identical values. ' +
        `Use fewer regimes or lags, ${isProper(problem.spec) ? 'or other starting values' : 'or the normal-wishart prior with lambda4 and lambda5 above 0'}.`,
    );
  }
  return { baseline, clusters, start, mode: inOrder(problem, best), heights };
}
