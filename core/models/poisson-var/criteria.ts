import { posteriorMean, type Criteria } from '#core/diagnostics/criteria.ts';
import {
  addToCriteriaSums,
  criteriaFromSums,
  emptyCriteriaSums,
  termsFromSums,
} from '#core/diagnostics/running-criteria.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import type { Rng } from '#core/random/rng.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { CountDensity } from './density.ts';
import { State } from './state.ts';
import type { PoissonVarFit } from './summary.ts';

const blocks = ['coef', 'sigma'];
const drawsUsed = 500;
const points = 64;
/** The density at the posterior mean is averaged over so many estimates, for 4096 points in all. */
const repeatsAtMean = 64;
/** So many periods share one set of points, which adds about 0.02 √T to the simulation error. */
const periodsPerBatch = 8;

/** DIC and WAIC with the latent effects integrated out. */
export function marginalCriteria({ problem, draws }: PoissonVarFit, rng: Rng): Criteria {
  const { observations } = problem;
  const state = new State(problem);
  const density = new CountDensity(state, {
    points,
    batches: Math.ceil(observations.length / periodsPerBatch),
  });
  const logDensities = (draw: Draw): Float64Array => {
    state.load(draw);
    density.reset(state.root, rng);
    return density.logDensities();
  };

  const overDraws = emptyCriteriaSums(observations.length);
  draws.forEach(blocks, (draw) => addToCriteriaSums(overDraws, logDensities(draw)), drawsUsed);
  const atMean = emptyCriteriaSums(observations.length);
  const centre = posteriorMean(draws, blocks);
  for (let repeat = 0; repeat < repeatsAtMean; repeat++) addToCriteriaSums(atMean, logDensities(centre));
  return criteriaFromSums({ observations, logLikelihoodAtMean: sum(termsFromSums([atMean]).lppd) }, [
    overDraws,
  ]);
}

/** DIC with the latent effects as parameters. `fitted` is the posterior mean of μ, series after series. */
export function conditionalDic({ problem, draws, states }: PoissonVarFit, fitted: Float64Array): number {
  const counts = problem.counts.flatMap(({ values }) => [...values]);
  const meanKernel = sum(states.map(({ sums }) => sums.logKernel)) / (draws.chains * draws.perChain);
  const kernelAtMean = sum(fitted.map((mean, at) => counts[at] * Math.log(mean) - mean));
  return -4 * meanKernel + 2 * kernelAtMean + 2 * sum(counts.map(logFactorial));
}
