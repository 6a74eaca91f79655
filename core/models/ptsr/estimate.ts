import { mean, sum } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { dot } from '#core/linalg/vectors.ts';
import { measured } from '#core/likelihood/axes.ts';
import { fitLikelihood, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { combineColumns } from '#core/likelihood/regressors.ts';
import type { Column } from '#core/models/shared/columns.ts';
import { leastSquares } from '#core/models/shared/least-squares.ts';
import { constantColumn } from '#core/models/shared/regressors.ts';
import { Filter } from './filter.ts';
import type { PtsrProblem } from './problem.ts';
import { LOG_LINK_ADVICE } from './simulator.ts';
import type { Structure } from './structure.ts';

const unnamed = (values: Float64Array): Column => ({ name: '', values });

/** β from the regression of g₁(y) on the regressors, then φ from that of the rest on the lags. */
function leastSquaresSlopes({ y, regressors }: PtsrProblem, structure: Structure): number[] {
  const { link, arLink, lags, p, inAr, spec } = structure;
  const slopes = (response: Float64Array, columns: Float64Array[]): Float64Array => {
    const constant = spec.intercept ? [constantColumn(response.length)] : [];
    const [fit] = leastSquares([unnamed(response)], [...constant, ...columns.map(unnamed)]);
    return fit.coefficients.subarray(constant.length);
  };
  const beta = slopes(y.map(link.apply), regressors);
  const effects = combineColumns(new Float64Array(y.length), regressors, beta);
  const lagged = y.map((value, t) => arLink.apply(value) - inAr * effects[t]);
  const rest = y.map((value, t) => link.apply(value) - effects[t]).subarray(p);
  return [
    ...beta,
    ...slopes(
      rest,
      lags.map((lag) => lagged.subarray(p - lag, y.length - lag)),
    ),
  ];
}

/** Gives what all but α add to η, on average over the sample. */
function averageEffect(
  { y, regressors }: PtsrProblem,
  structure: Structure,
): (values: Float64Array) => number {
  const regressorMeans = Float64Array.from(regressors, (column) => mean(column));
  const linkedMean = mean(y.map(structure.arLink.apply));
  return (values) => {
    const { beta, phi } = structure.unpack(values);
    const effect = dot(beta, regressorMeans);
    return effect + sum(phi) * (linkedMean - structure.inAr * effect);
  };
}

/** `values` with the best ϕ on a wide grid about a rough estimate. */
function withBestSpread(values: Float64Array, problem: PtsrProblem, filter: Filter): Float64Array {
  const { law, at, spec } = filter.structure;
  if (!law.varphi || spec.parameters.varphi !== undefined) return values;
  const floor = law.varphiFloor ?? 0;
  const rough = law.distribution.start(problem.y)[1] - floor;
  const trials = [-6, -4, -2, -1, 0, 1, 2, 4, 6].map((power) =>
    values.with(at.varphi, floor + rough * 2.5 ** power),
  );
  const heights = trials.map((trial) => filter.run(trial));
  return trials[heights.indexOf(Math.max(...heights))];
}

/** Least squares; the same with small θ of each sign, since AR and MA terms can cancel; and a constant mean. */
function startingValues(problem: PtsrProblem, filter: Filter): Float64Array[] {
  const { structure } = filter;
  const { coefficients, link, maLags, at, spec, law } = structure;
  const level = Math.max(mean(problem.y), 1.1 * Math.max(law.meanFloor ?? 0, link.invert(-Infinity)));
  const effectOf = averageEffect(problem, structure);
  const start = (slopes: number[], meanEta: number): Float64Array => {
    const values = Float64Array.from(coefficients, ({ held }, i) => held ?? slopes[i - at.beta] ?? 0);
    if (spec.intercept) values[0] = coefficients[0].held ?? meanEta - effectOf(values);
    return withBestSpread(values, problem, filter);
  };
  const slopes = leastSquaresSlopes(problem, structure);
  const thetas = maLags.length > 0 ? [0, 0.3, -0.3] : [0];
  const meanEta = mean(problem.y.map(link.apply));
  const fitted = thetas.map((theta) => start([...slopes, theta / link.slope(level)], meanEta));
  return [start([], link.apply(level)), ...fitted];
}

export function estimate(problem: PtsrProblem): LikelihoodEstimate {
  const filter = new Filter(problem);
  const { structure } = filter;
  const effectOf = averageEffect(problem, structure);
  // The search moves the average of η, which unlike α hardly depends on the other coefficients.
  const coefficients = structure.coefficients.map((each) =>
    each.name === 'alpha' ? { ...each, axis: measured((values) => -effectOf(values)), stage: 1 } : each,
  );
  return fitLikelihood(
    {
      coefficients,
      terms: filter.logDensity,
      evaluate: (values) => filter.run(values),
      gradient: (values, out) => filter.gradient(values, out),
    },
    {
      starts: startingValues(problem, filter),
      climbs: structure.q > 0 ? 4 : 1,
      observations: problem.y.length,
      impossible(values) {
        filter.run(values);
        const period = problem.observations[Math.max(0, filter.failedAt)];
        refuse(
          'parameters',
          `the mean of "${problem.spec.series[0]}" leaves its range in ${period}. ${LOG_LINK_ADVICE}`,
        );
      },
    },
  );
}
