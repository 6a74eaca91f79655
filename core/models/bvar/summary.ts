import { informationCriteria, posteriorMean, type Criteria } from '#core/diagnostics/criteria.ts';
import { finiteOrNull, sum } from '#core/diagnostics/statistics.ts';
import { axpy } from '#core/linalg/vectors.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { logMeanWeight } from '#core/mcmc/importance.ts';
import type { Fit, Summarised } from '#core/models/family.ts';
import { quantityName, type Quantities, type Summary } from '#core/results/quantities.ts';
import type { FitResults } from '#core/results/results.ts';
import type { BvarEstimate } from './estimate.ts';
import { massWithinBounds, shareOfRange } from './hyperpriors.ts';
import { RowLikelihood } from './likelihood.ts';
import { pandemicBlocks, scalesInSample, volatilityOf } from './pandemic.ts';
import { ownLagMeans, samplesHyperparameters, type BvarProblem } from './problem.ts';
import type { BvarState } from './sampler.ts';
import { suggestions } from './suggestions.ts';

export type BvarFit = Fit<BvarProblem, BvarEstimate, BvarState>;
export type BvarRun = Summarised<BvarProblem, BvarEstimate, BvarState, PosteriorMeans>;

export interface PosteriorMeans {
  coef: Float64Array;
  sigma: Float64Array;
  /** s_t over the pandemic's rows. */
  scales: Float64Array;
}

/** With more series than this, the criteria take only some of the draws. */
const manySeries = 10;
const criteriaDraws = 2000;
/** A hyperparameter presses on a bound when this share of its draws lie within `edge` of the range from it. */
const crowded = 0.1;
const edge = 0.01;

export function summarise(fit: BvarFit): FitResults<PosteriorMeans> {
  const means = posteriorMeans(fit);
  const { logLik, criteria } = criteriaOf(fit, means);
  return {
    quantities: new Map([
      ...modeQuantities(fit),
      ...acceptance(fit),
      ...automaticSettings(fit.problem),
      ['logMarginalLikelihood', logMarginalLikelihood(fit)],
      ['logLik', { value: finiteOrNull(logLik) }],
      ...criteria.quantities,
    ]),
    warnings: [
      ...hyperparameterWarnings(fit),
      ...suggestions(fit, means)
        .filter(({ urgent }) => urgent)
        .map(({ reason }) => reason),
      ...criteria.warnings,
    ],
    pointwise: criteria.pointwise,
    detail: means,
  };
}

function scalesOf({ problem, estimate }: BvarFit, draw: Draw): Float64Array {
  return scalesInSample(problem, volatilityOf(draw, estimate.gamma));
}

function posteriorMeans(fit: BvarFit): PosteriorMeans {
  const { coef, sigma } = posteriorMean(fit.draws, ['coef', 'sigma']);
  const blocks = pandemicBlocks(fit.problem);
  const scales = scalesInSample(fit.problem, fit.estimate.gamma);
  if (blocks.length > 0) {
    const count = fit.draws.count(blocks);
    scales.fill(0);
    fit.draws.forEach(blocks, (draw) => axpy(scales, scalesOf(fit, draw), 1 / count));
  }
  return { coef, sigma, scales };
}

function criteriaOf(
  fit: BvarFit,
  { scales, ...means }: PosteriorMeans,
): { logLik: number; criteria: Criteria } {
  const { problem, draws } = fit;
  const likelihood = new RowLikelihood(problem);
  const atMean = new Float64Array(problem.observations.length);
  likelihood.logDensities(atMean, means, scales);
  const logLik = sum(atMean);
  const criteria = informationCriteria({
    draws,
    blocks: ['coef', 'sigma', ...pandemicBlocks(problem)],
    observations: problem.observations,
    logLikelihood: (draw, out) => likelihood.logDensities(out, draw, scalesOf(fit, draw)),
    logLikelihoodAtMean: logLik,
    limit: problem.responses.length > manySeries ? criteriaDraws : undefined,
  });
  return { logLik, criteria };
}

function modeQuantities({ problem, estimate: { gamma, mode } }: BvarFit): Quantities {
  const quantities: Quantities = new Map();
  for (const { block, index, labels } of problem.hyperpriors) {
    quantities.set(quantityName(`mode.${block}`, labels), { value: gamma[block][index] });
  }
  if (mode) quantities.set('mode.logPosterior', { value: mode.logPosterior });
  return quantities;
}

function acceptance({ problem, states, draws }: BvarFit): Quantities {
  if (!samplesHyperparameters(problem)) return new Map();
  const moves = sum(states.map((state) => state?.moves ?? 0));
  return new Map([['acceptance', { value: moves / (draws.chains * draws.perChain) }]]);
}

/** What `"auto"` came to. */
function automaticSettings({ spec, priorMean, initial }: BvarProblem): Quantities {
  const bySeries = (block: string, values: ArrayLike<number>): [string, Summary][] =>
    spec.series.map((name, j) => [quantityName(block, [name]), { value: values[j] }]);
  return new Map([
    ...(spec.prior.mean === 'auto' ? bySeries('prior.mean', ownLagMeans(priorMean)) : []),
    ...(spec.prior.psi === 'auto' ? bySeries('prior.psi', initial.psi) : []),
  ]);
}

/** With γ sampled it is integrated out, under hyperpriors rescaled to their bounds. */
function logMarginalLikelihood({ problem, estimate, states }: BvarFit): Summary {
  if (!samplesHyperparameters(problem)) return { value: estimate.logLikelihood };
  const { value, se } = logMeanWeight(states.flatMap((state) => state?.metropolis.weights ?? []));
  const logMass = sum(problem.hyperpriors.map((prior) => Math.log(massWithinBounds(prior))));
  return { value: finiteOrNull(value - logMass), se: finiteOrNull(se) };
}

function hyperparameterWarnings({ problem, estimate, draws }: BvarFit): string[] {
  const sampled = samplesHyperparameters(problem);
  const warnings = problem.hyperpriors.flatMap((prior) => {
    const { block, index, labels } = prior;
    const values = sampled
      ? draws.columns(block, index, index + 1)[0]
      : Float64Array.of(estimate.gamma[block][index]);
    const shares = values.map((value) => shareOfRange(prior, value));
    const [low, high] = [shares.filter((share) => share < edge), shares.filter((share) => share > 1 - edge)];
    if (low.length + high.length <= crowded * values.length) return [];
    const bound = low.length > high.length ? `lower bound, ${prior.min}` : `upper bound, ${prior.max}`;
    const advice = block.startsWith('pandemic')
      ? 'Check pandemic.from and pandemic.scales.'
      : `Widen the bounds of prior.${block}, or fix it.`;
    return [
      `${quantityName(block, labels)} presses on its ${bound}, so the bound shapes the results. ${advice}`,
    ];
  });
  if (!sampled && estimate.mode?.converged === false) {
    warnings.push(
      'The search for the hyperparameters’ mode did not settle. Sample them instead of holding them at it.',
    );
  }
  return warnings;
}
