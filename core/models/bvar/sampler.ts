import type { Approximation } from '#core/mcmc/approximation.ts';
import type { Block } from '#core/mcmc/draws.ts';
import type { Chain, ChainContext, Sampler } from '#core/mcmc/sampler.ts';
import { TailoredMetropolis, type MetropolisState } from '#core/mcmc/tailored-metropolis.ts';
import { namesOf } from '#core/models/shared/columns.ts';
import { overrelaxNormals } from '#core/random/overrelaxed-normals.ts';
import { crossLabels, triangleLabels } from '#core/results/quantities.ts';
import { ConjugatePosterior } from './conjugate.ts';
import type { BvarEstimate } from './estimate.ts';
import { exactDrawer, noiseOf } from './exact-draw.ts';
import { sampledBlocks, samplesHyperparameters, type BvarProblem } from './problem.ts';
import { HyperPoint } from './target.ts';

/** Null where γ stays put, since the draws are then independent. */
export type BvarState = { metropolis: MetropolisState; moves: number; normals: Float64Array } | null;

type Context = ChainContext<BvarProblem, BvarEstimate>;

export const sampler: Sampler<BvarProblem, BvarEstimate, BvarState> = {
  blocks,
  warmup: (problem, asked) => (samplesHyperparameters(problem) ? asked : 0),
  open(context, saved) {
    const { approximation } = context.estimate;
    return approximation ? hierarchicalChain(context, approximation, saved) : independentChain(context);
  },
};

function blocks(problem: BvarProblem): Block[] {
  const { series } = problem.spec;
  const hyperparameters = sampledBlocks(problem).map((name): Block => ({
    name,
    labels: problem.hyperpriors.filter(({ block }) => block === name).map(({ labels }) => labels),
    role: 'parameter',
  }));
  return [
    { name: 'coef', labels: crossLabels(series, namesOf(problem.regressors)), role: 'parameter' },
    { name: 'sigma', labels: triangleLabels(series), role: 'parameter' },
    ...hyperparameters,
    ...(hyperparameters.length > 0
      ? [{ name: 'logPosterior', labels: [[]], role: 'derived' } satisfies Block]
      : []),
  ];
}

function independentChain({ problem, estimate, rng }: Context): Chain<BvarState> {
  const drawGivenGamma = exactDrawer(problem);
  const posterior = new ConjugatePosterior(problem, estimate.spectrum);
  posterior.moveTo(estimate.gamma);
  const normals = noiseOf(problem);
  return {
    step: () => undefined,
    keep(draw) {
      rng.fillNormal(normals.data);
      drawGivenGamma(draw, posterior, normals, rng);
    },
    save: () => null,
  };
}

/** γ moves with B and Σ integrated out, so those are drawn only for the iterations that are kept. */
function hierarchicalChain(
  context: Context,
  approximation: Approximation,
  saved?: BvarState,
): Chain<BvarState> {
  const { problem, estimate, rng } = context;
  const drawGivenGamma = exactDrawer(problem);
  const makePoint = (): HyperPoint => new HyperPoint(problem, estimate.spectrum);
  const metropolis = new TailoredMetropolis(makePoint, approximation, context, saved?.metropolis);
  const sampled = sampledBlocks(problem);
  const [normals, scratch] = [noiseOf(problem), noiseOf(problem)];
  if (saved) normals.load(saved.normals);
  else rng.fillNormal(normals.data);
  let moves = saved?.moves ?? 0;
  let moved = false;
  return {
    step(iteration) {
      moved = metropolis.step(iteration);
    },
    keep(draw) {
      const { gamma, conjugate, logPosterior } = metropolis.current;
      overrelaxNormals(rng, normals.data, scratch.data);
      drawGivenGamma(draw, conjugate, normals, rng);
      for (const name of sampled) draw[name].set(gamma[name]);
      draw.logPosterior[0] = logPosterior;
      if (moved) moves++;
    },
    save: () => ({ metropolis: metropolis.state, moves, normals: normals.data }),
  };
}
