import { mean, variance } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { fitLikelihood, type LikelihoodEstimate } from '#core/likelihood/estimate.ts';
import { searchedEntries } from './axes.ts';
import { Filter } from './filter.ts';
import { boundsPersistence, jointLimits } from './limits.ts';
import type { GarchProblem } from './problem.ts';
import { Process } from './process.ts';
import type { Key, Structure } from './structure.ts';

/** Weights of news and of carry-over to start from. The first is the usual one; the rest are for when it fails. */
const STARTING_WEIGHTS = [
  [0.1, 0.8],
  [0.04, 0.94],
  [0.2, 0.4],
  [0.05, 0.05],
];

/** From this many rows on, the likelihood of a first-order model seldom has a second peak. */
const LONG_SAMPLE = 1000;

/** Starting values by kind. That of a list is shared out among its lags. */
function startByKey(problem: GarchProblem, news: number, carry: number): Partial<Record<Key, number>> {
  const { y, spec, logMeasure, intraday } = problem;
  const level = intraday ? 1 : variance(y);
  const beta = spec.garch > 0 ? carry : 0;
  const shared = { const: mean(y), skew: 1, shape: spec.distribution.endsWith('ged') ? 1.5 : 8 };
  if (spec.variance === 'exponential') {
    const persistence = spec.garch > 0 ? news + carry : 0;
    return { ...shared, gamma: 1.5 * news, beta: persistence, omega: (1 - persistence) * Math.log(level) };
  }
  if (logMeasure) {
    const [alpha, xi] = [0.45 * (news + carry), mean(logMeasure) - Math.log(level)];
    const omega = (1 - 0.7 * beta) * Math.log(level) - alpha * mean(logMeasure);
    return { ...shared, alpha, beta: 0.7 * beta, omega, xi, loading: 1, measurementSd: 0.5 };
  }
  if (spec.variance === 'component') {
    const rho = spec.parameters.rho ?? 1 - 0.2 * (1 - news - carry);
    return {
      ...shared,
      alpha: news,
      beta: 0.75 * beta,
      rho,
      phi: 0.0375 * beta,
      omega: Math.max(1e-4, 1 - rho) * level,
    };
  }
  const delta = spec.parameters.delta ?? 2;
  return { ...shared, alpha: news, beta, delta, omega: (1 - news - beta) * level ** (delta / 2) };
}

function startingValues(problem: GarchProblem, { entries }: Structure): Float64Array[] {
  return STARTING_WEIGHTS.map(([news, carry]) => {
    const byKey = startByKey(problem, news, carry);
    const lags = (key: Key): number => entries.filter((entry) => entry.key === key).length;
    return Float64Array.from(entries, ({ key, held }) => held ?? (byKey[key] ?? 0) / lags(key));
  });
}

function mayHaveSeveralPeaks({ spec, y }: GarchProblem): boolean {
  const rich = spec.maLags > 0 || spec.arch > 1 || spec.garch > 1 || spec.variance === 'component';
  return rich || y.length < LONG_SAMPLE;
}

export function estimate(problem: GarchProblem): LikelihoodEstimate {
  const filter = new Filter(problem);
  const { structure } = filter;
  const limits = jointLimits(structure);
  const stationary = boundsPersistence(structure);
  const evaluate = (values: Float64Array): number => {
    const process = new Process(structure, values);
    const allowed = limits.every(({ holds }) => holds(process.parameters));
    return allowed && (!stationary || Math.abs(process.persistence) < 1) ? filter.run(process) : -Infinity;
  };
  const fit = fitLikelihood(
    { coefficients: searchedEntries(structure, problem), terms: filter.terms, evaluate },
    {
      starts: startingValues(problem, structure),
      inOrder: true,
      climbs: mayHaveSeveralPeaks(problem) ? 3 : 1,
      errorMethod: problem.spec.standardErrors,
      observations: problem.y.length,
      impossible(values) {
        evaluate(values);
        const period = problem.observations[filter.failedAt];
        refuse(
          'parameters',
          period === undefined
            ? 'the given values leave the others no room within their limits.'
            : `the variance of "${problem.spec.series[0]}" is not a positive number in ${period}.`,
        );
      },
    },
  );
  const diurnalFactors = problem.spec.parameters.diurnal ? 0 : filter.diurnal.length;
  return { ...fit, estimated: fit.estimated + diurnalFactors };
}
