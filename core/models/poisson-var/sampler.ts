import { matrix } from '#core/linalg/matrix.ts';
import { multiplyAAt } from '#core/linalg/products.ts';
import { axpy, dot, expEach, logEach } from '#core/linalg/vectors.ts';
import { vector } from '#core/linalg/workspace.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import type { Block } from '#core/mcmc/draws.ts';
import type { Chain, ChainContext, Sampler } from '#core/mcmc/sampler.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { packedCorrelation, packLower } from '#core/models/shared/covariance.ts';
import { crossLabels, triangleLabels } from '#core/results/quantities.ts';
import type { PoissonVarProblem } from './problem.ts';
import { Sweep, type SweepState } from './sweep.ts';

/** The Hamiltonian moves need so long to tune themselves. */
export const leastWarmup = 100;

export interface PoissonVarState {
  sweep: SweepState;
  /** Over the kept draws: μ, series after series, and Σ (y log μ − μ). */
  sums: { means: Float64Array; logKernel: number };
}

function blocks({ spec, regressors }: PoissonVarProblem): Block[] {
  return [
    { name: 'coef', labels: crossLabels(spec.series, namesOf(regressors)), role: 'parameter' },
    { name: 'sigma', labels: triangleLabels(spec.series), role: 'parameter' },
    { name: 'correlation', labels: triangleLabels(spec.series, false), role: 'parameter' },
  ];
}

function open(
  { problem, rng, warmup }: ChainContext<PoissonVarProblem, null>,
  saved?: PoissonVarState,
): Chain<PoissonVarState> {
  const sweep = new Sweep(problem, rng, saved?.sweep);
  const { state } = sweep;
  const { rows: m, data: counts } = state.counts;
  const sums = saved?.sums ?? { means: new Float64Array(counts.length), logKernel: 0 };
  const sigma = matrix(m, m);
  const means = vector(counts.length);
  return {
    step: (iteration) => sweep.step(iteration < warmup ? iteration : undefined),
    keep(draw) {
      state.report(draw.coef);
      multiplyAAt(sigma, state.root);
      packLower(draw.sigma, sigma);
      for (let i = 1, at = 0; i < m; i++) {
        for (let j = 0; j < i; j++) draw.correlation[at++] = packedCorrelation(draw.sigma, i, j);
      }
      expEach(means, state.latent.data);
      axpy(means, state.offset.data);
      axpy(sums.means, means);
      sums.logKernel -= sum(means);
      logEach(means, means);
      sums.logKernel += dot(counts, means);
    },
    save: () => ({ sweep: sweep.save(), sums }),
  };
}

export const sampler: Sampler<PoissonVarProblem, null, PoissonVarState> = {
  blocks,
  open,
  warmup: (_, asked) => Math.max(leastWarmup, asked),
};
