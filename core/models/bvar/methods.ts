import { counted, listNames } from '#core/diagnostics/wording.ts';
import { describeRun } from '#core/mcmc/describe.ts';
import type { Methods } from '#core/models/family.ts';
import { formatNumber } from '#core/views/format.ts';
import { describeLaw, type HyperName } from './hyperpriors.ts';
import { ownLagMeans, samplesHyperparameters, type BvarProblem } from './problem.ts';

const papers = {
  hierarchy: 'Giannone, Lenza and Primiceri (2015), Review of Economics and Statistics 97.',
  minnesota: 'Doan, Litterman and Sims (1984), Econometric Reviews 3.',
  unitRoot: 'Sims (1993), in Business Cycles, Indicators and Forecasting.',
  pandemic: 'Lenza and Primiceri (2022), Journal of Applied Econometrics 37.',
  metropolis: 'Tierney (1994), Annals of Statistics 22.',
};

export function methods(problem: BvarProblem): Methods {
  const { prior, pandemic } = problem.spec;
  return {
    paragraphs: [model(problem), minnesota(problem), ...volatility(problem), computation(problem)],
    references: [
      papers.minnesota,
      papers.hierarchy,
      ...(prior.sur === false ? [] : [papers.unitRoot]),
      ...(pandemic ? [papers.pandemic] : []),
      ...(samplesHyperparameters(problem) ? [papers.metropolis] : []),
    ].sort(),
  };
}

/** "fixed at 0.2", or "estimated (prior: …)". */
function treatment({ hyperpriors, initial }: BvarProblem, name: HyperName): string {
  const prior = hyperpriors.find(({ block }) => block === name);
  if (!prior)
    return `fixed at ${listNames(
      Array.from(initial[name], (value) => formatNumber(value, 3)),
      Infinity,
    )}`;
  return `estimated (prior: ${describeLaw(prior.law)}, between ${prior.min} and ${prior.max})`;
}

function model({ spec, observations }: BvarProblem): string {
  const lagged = spec.exogenousLags > 0 ? ` and ${counted(spec.exogenousLags, 'lag')}` : '';
  const outside =
    spec.exogenous.length > 0
      ? ` Each equation also holds the present value${lagged} of ${listNames(spec.exogenous, Infinity)}, taken as given.`
      : '';
  return (
    `The model is a vector autoregression of ${listNames(spec.series, Infinity)} with a constant, ${counted(spec.lags, 'lag')} ` +
    `and normal errors, fitted to ${counted(observations.length, 'period')} from ${observations[0]} to ${observations.at(-1)}.${outside}`
  );
}

function minnesota(problem: BvarProblem): string {
  const { series, prior } = problem.spec;
  const ownLag = ownLagMeans(problem.priorMean);
  const centres = [...new Set(ownLag)].map(
    (delta) =>
      `${delta} for ${listNames(
        series.filter((_, j) => ownLag[j] === delta),
        Infinity,
      )}`,
  );
  const psi =
    prior.psi === 'auto'
      ? 'set to the residual variance of its own autoregression'
      : Array.isArray(prior.psi)
        ? 'given'
        : 'estimated under an inverse gamma prior';
  return [
    'The prior is the conjugate Minnesota prior (Doan, Litterman and Sims 1984), in the hierarchical form of Giannone, Lenza and Primiceri (2015).',
    `The prior mean of a series’ own first lag is ${centres.join('; ')}.`,
    `The overall tightness λ is ${treatment(problem, 'lambda')}, and the lag decay α is ${treatment(problem, 'alpha')}.`,
    `The prior error variance ψ of each series is ${psi}.`,
    ...(prior.soc === false
      ? []
      : [`The weight μ of the sum-of-coefficients prior is ${treatment(problem, 'soc')}.`]),
    ...(prior.sur === false
      ? []
      : [`The weight τ of the single-unit-root prior (Sims 1993) is ${treatment(problem, 'sur')}.`]),
  ].join(' ');
}

function volatility(problem: BvarProblem): string[] {
  const { pandemic } = problem.spec;
  if (!pandemic) return [];
  return [
    `From ${pandemic.from} the errors are scaled up, as in Lenza and Primiceri (2022). For ${counted(problem.initial.pandemicScale.length, 'period')} ` +
      `the scale is ${treatment(problem, 'pandemicScale')}. It then returns to 1 at a rate that is ${treatment(problem, 'pandemicDecay')}.`,
  ];
}

function computation(problem: BvarProblem): string {
  const { chains, draws, seed } = problem.spec.sampler;
  if (!samplesHyperparameters(problem)) {
    const held =
      problem.hyperpriors.length > 0 ? 'The hyperparameters are held at their posterior mode. ' : '';
    return `${held}The results rest on ${counted(chains * draws, 'independent draw')} from the exact normal-inverse-Wishart posterior, with seed ${seed}.`;
  }
  return (
    'The hyperparameters are sampled from their marginal posterior by independence and random-walk Metropolis steps (Tierney 1994). ' +
    'Given them, the coefficients and the error covariance are drawn exactly. ' +
    describeRun(problem.spec.sampler)
  );
}
