import { counted, listNames } from '#core/diagnostics/wording.ts';
import { describeRun } from '#core/mcmc/describe.ts';
import type { Methods } from '#core/models/family.ts';
import type { EquationPrior, Group, GroupName, Learned } from './prior.ts';
import type { TvpProblem } from './problem.ts';
import { familyTitles } from './spec.ts';

const groupWords: Record<GroupName, string> = {
  coefMean: 'means of the coefficients',
  coefDrift: 'drifts of the coefficients',
  loadingMean: 'means of the loadings',
  loadingDrift: 'drifts of the loadings',
};

export function methods(problem: TvpProblem): Methods {
  const families = new Set(problem.priors.flatMap(({ groups }) => groups.map(({ family }) => family)));
  return {
    paragraphs: [model(problem), priors(problem), computation(problem)],
    references: [
      'Bitto and Frühwirth-Schnatter (2019), Journal of Econometrics 210.',
      ...(families.has('triple-gamma') || families.has('horseshoe')
        ? ['Cadonna, Frühwirth-Schnatter and Knaus (2020), Econometrics 8.']
        : []),
      'Carriero, Chan, Clark and Marcellino (2022), Journal of Econometrics 227.',
      'Durbin and Koopman (2002), Biometrika 89.',
      'Frühwirth-Schnatter and Wagner (2010), Journal of Econometrics 154.',
      'Omori, Chib, Shephard and Nakajima (2007), Journal of Econometrics 140.',
      'Primiceri (2005), Review of Economic Studies 72.',
    ],
  };
}

function model({ spec, observations }: TvpProblem): string {
  const outside =
    spec.exogenous.length > 0
      ? ` Each equation also holds ${listNames(spec.exogenous, Infinity)}, taken as given.`
      : '';
  const units = spec.prior.standardize
    ? ' The priors apply to each series divided by the residual standard deviation of its own autoregression; results are in the data’s units.'
    : '';
  return (
    `The model is a vector autoregression of ${listNames(spec.series, Infinity)}, in that order, with ${spec.intercept ? 'a' : 'no'} constant ` +
    `and ${counted(spec.lags, 'lag')}, fitted to ${counted(observations.length, 'period')} from ${observations[0]} to ${observations.at(-1)}.${outside} ` +
    'As in Primiceri (2005), the coefficients and the loadings of each series on the earlier ones’ shocks follow random walks, and each shock has stochastic volatility. ' +
    `Each walk is written as a mean plus a drift times a standard walk (Frühwirth-Schnatter and Wagner 2010), and both are shrunk towards zero. Stability is not imposed.${units}`
  );
}

function describeGroup({ family, pole, tail, global }: Group): string {
  if (family === 'zero') return 'are zero';
  const shape = (name: string, setting: number | Learned): string => {
    if (typeof setting === 'number') return `${name} ${setting}`;
    const { alpha, beta } = setting;
    return family === 'double-gamma'
      ? `${name} ~ gamma(${alpha}, ${alpha * beta})`
      : `2 × ${name} ~ beta(${alpha}, ${beta})`;
  };
  const learnedGlobal =
    typeof global === 'object' && family === 'double-gamma'
      ? `~ gamma(${global.shape}, ${global.rate})`
      : 'learned';
  const settings = [
    ...(family.endsWith('gamma') ? [shape('pole', pole)] : []),
    ...(family === 'triple-gamma' ? [tail === 'pole' ? 'tail equal to the pole' : shape('tail', tail)] : []),
    `global shrinkage ${typeof global === 'number' ? global : learnedGlobal}`,
  ];
  return `have the ${familyTitles[family].toLowerCase()} prior (${settings.join(', ')})`;
}

function describeVolatility({ volatility }: EquationPrior): string {
  const { levelMean, levelVariance, persistence, shockVariance } = volatility;
  return `has level ~ N(${levelMean}, ${levelVariance}), (persistence + 1) / 2 ~ beta(${persistence.join(', ')}) and shock size ~ |N(0, ${shockVariance})|`;
}

function priors({ spec, priors: byEquation }: TvpProblem): string {
  /** One sentence for each distinct description, naming its equations unless they all share it. */
  const sentences = (subject: string, describe: (prior: EquationPrior) => string | undefined): string[] => {
    const described = spec.series
      .map((name, i) => ({ name, words: describe(byEquation[i]) }))
      .filter(({ words }) => words);
    const kinds = Map.groupBy(described, ({ words }) => words);
    return [...kinds].map(([words, equations]) =>
      kinds.size === 1
        ? `The ${subject} ${words}.`
        : `For ${listNames(
            equations.map(({ name }) => name),
            Infinity,
          )}, the ${subject} ${words}.`,
    );
  };
  const kinds = new Set(
    byEquation.flatMap(({ groups }) => groups.filter(({ count }) => count > 0).map(describeGroup)),
  );
  const ofGroups =
    kinds.size === 1
      ? [`In each equation, all the groups of means and drifts ${[...kinds][0]}.`]
      : byEquation[0].groups.flatMap(({ name }, g) =>
          sentences(groupWords[name], ({ groups }) =>
            groups[g].count > 0 ? describeGroup(groups[g]) : undefined,
          ),
        );
  return [...ofGroups, ...sentences('autoregression of the log variance', describeVolatility)].join(' ');
}

function computation({ spec }: TvpProblem): string {
  return (
    'The equations are drawn in turn, each with the evidence of all the later ones (Carriero, Chan, Clark and Marcellino 2022). ' +
    'The paths come from the simulation smoother of Durbin and Koopman (2002), with interweaving (Bitto and Frühwirth-Schnatter 2019), ' +
    'and the volatilities from the normal mixture of Omori, Chib, Shephard and Nakajima (2007). ' +
    describeRun(spec.sampler)
  );
}
