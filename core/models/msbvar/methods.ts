import { counted, listNames } from '#core/diagnostics/wording.ts';
import { describeRun } from '#core/mcmc/describe.ts';
import type { Methods } from '#core/models/family.ts';
import { formatNumber } from '#core/views/format.ts';
import { describeKey } from './order.ts';
import type { MsbvarProblem } from './problem.ts';

const everyModel = [
  'Celeux, Forbes, Robert and Titterington (2006), Bayesian Analysis 1.',
  'Sims and Zha (1998), International Economic Review 39.',
];
const switching = [
  'Chib (1996), Journal of Econometrics 75.',
  'Frühwirth-Schnatter (2006), Finite Mixture and Markov Switching Models.',
  'Hamilton (1989), Econometrica 57.',
];

function model({ spec, observations }: MsbvarProblem): string {
  const outside =
    spec.exogenous.length > 0 ? `, the present value of ${listNames(spec.exogenous, Infinity)}` : '';
  const regimes =
    spec.regimes > 1
      ? ` All coefficients and the error covariance switch among ${spec.regimes} hidden regimes, which follow a Markov chain (Hamilton 1989).`
      : '';
  return (
    `The model is a vector autoregression of ${listNames(spec.series, Infinity)} with a constant, ${counted(spec.lags, 'lag')}${outside} and normal errors, ` +
    `fitted to ${counted(observations.length, 'period')} from ${observations[0]} to ${observations.at(-1)}.${regimes}`
  );
}

function regimePrior({ spec, prior }: MsbvarProblem): string {
  const { type, lambda0, lambda1, lambda3, lambda4, lambda5, mu5, mu6, qm, standardize } = spec.prior;
  if (type === 'flat') return 'The prior of the coefficients and of the error covariance is flat.';
  const list = (values: number[]): string =>
    listNames(
      values.map((value) => formatNumber(value, 3)),
      Infinity,
    );
  return (
    `The prior is the ${type === 'normal-flat' ? 'normal-flat' : 'normal-Wishart'} prior of Sims and Zha (1998), with λ₀ = ${lambda0}, λ₁ = ${lambda1}, ` +
    `λ₃ = ${lambda3}${qm === 12 ? ' in the monthly pattern' : ''}, λ₄ = ${lambda4}, λ₅ = ${lambda5}, μ₅ = ${mu5}, μ₆ = ${mu6} and ${prior.nu} degrees of freedom. ` +
    `The series’ scales are ${list(prior.scales)}, and the prior means of their own first lags ${list(prior.ownLags)}.` +
    (standardize ? ' The prior of the intercept is centred on the sample means.' : '')
  );
}

function transitionPrior({ spec }: MsbvarProblem): string {
  const least =
    spec.minPeriods > 0 ? ` Each regime must hold at least ${counted(spec.minPeriods, 'period')}.` : '';
  return `It is the same in every regime. Each row of the transition matrix has a Dirichlet prior, with weight ${spec.prior.stay} on staying and ${spec.prior.move} on each move.${least}`;
}

function computation({ spec }: MsbvarProblem): string {
  const { chains, draws, seed } = spec.sampler;
  const criteria = 'DIC is the third of Celeux and others (2006), which plugs in the mean density.';
  if (spec.regimes === 1) {
    return `The results rest on ${counted(chains * draws, 'independent draw')} from the exact posterior, with seed ${seed}. ${criteria}`;
  }
  return (
    `The chains begin at the highest mode that EM reaches from ${counted(spec.start.tries, 'start')}. A Gibbs sampler draws the whole path of regimes (Chib 1996), ` +
    `the transitions, and each regime’s parameters. Each kept draw is renumbered by the ${describeKey(spec.order)}, lowest first (Frühwirth-Schnatter 2006). ` +
    `${describeRun(spec.sampler)} ${criteria}`
  );
}

export function methods(problem: MsbvarProblem): Methods {
  const several = problem.spec.regimes > 1;
  return {
    paragraphs: [
      model(problem),
      several ? `${regimePrior(problem)} ${transitionPrior(problem)}` : regimePrior(problem),
      computation(problem),
    ],
    references: [...everyModel, ...(several ? switching : [])].sort(),
  };
}
