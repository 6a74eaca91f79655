import { counted, listNames } from '#core/diagnostics/wording.ts';
import { describeRun } from '#core/mcmc/describe.ts';
import type { Methods } from '#core/models/family.ts';
import { formatNumber } from '#core/views/format.ts';
import type { PoissonVarProblem } from './problem.ts';
import { leastWarmup } from './sampler.ts';
import { approximationNote } from './system.ts';

const references = [
  'Aitchison and Ho (1989), Biometrika 76.',
  'Brandt and Sandler (2012), Political Analysis 20.',
  'Neal (2011), in Handbook of Markov Chain Monte Carlo.',
  'Yu and Meng (2011), Journal of Computational and Graphical Statistics 20.',
];

function model({ spec, observations }: PoissonVarProblem): string {
  const terms = listNames(['a constant', ...spec.exogenous, 'a latent effect'], Infinity);
  const lags = counted(spec.lags, 'lag');
  const mean =
    spec.form === 'additive'
      ? `Each mean adds ${lags} of the counts, with ${spec.nonNegative ? 'non-negative coefficients' : 'coefficients of either sign'}, to the exponential of a term in ${terms}.`
      : `The log of each mean is linear in ${lags} of log(1 + count), ${terms}.`;
  return (
    `The counts of ${listNames(spec.series, Infinity)} are Poisson, fitted over ${counted(observations.length, 'period')} from ${observations[0]} to ${observations.at(-1)}. ${mean} ` +
    'The latent effects are jointly normal and independent over time (Aitchison and Ho 1989). ' +
    'The model is in the spirit of Brandt and Sandler (2012), but its equations are this program’s own and may differ from theirs.'
  );
}

function priors({ spec, prior }: PoissonVarProblem): string {
  const { ownLag, lagPrecision, lagDecay, relative, constSd, exogenousSd } = spec.prior;
  const outside =
    spec.exogenous.length > 0
      ? ` The log effect of one standard deviation of a covariate has standard deviation ${exogenousSd}.`
      : '';
  return (
    `Lag coefficients have normal priors, with mean ${ownLag} for a series’ own first lag and 0 otherwise, and precision ${lagPrecision} times the lag to the power ${lagDecay}` +
    `${relative ? ', adjusted for the series’ means' : ''}. The log level of a typical period has standard deviation ${constSd}.${outside} ` +
    `The latent covariance is inverse Wishart with ${prior.nu} degrees of freedom and the diagonal scale ${listNames(
      prior.scale.map((scale) => formatNumber(scale, 3)),
      Infinity,
    )}.`
  );
}

function computation(problem: PoissonVarProblem): string {
  const { sampler } = problem.spec;
  return (
    'The sampler interweaves conjugate draws given the latent effects with Hamiltonian moves that carry those effects along (Yu and Meng 2011; Neal 2011). ' +
    `${describeRun({ ...sampler, warmup: Math.max(leastWarmup, sampler.warmup) })} ` +
    `DIC and WAIC integrate the latent effects out by importance sampling. Responses and multipliers are in counts. ${approximationNote(problem)}`
  ).trim();
}

export function methods(problem: PoissonVarProblem): Methods {
  return { paragraphs: [model(problem), priors(problem), computation(problem)], references };
}
