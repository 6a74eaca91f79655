import { listNames } from '#core/diagnostics/wording.ts';
import { errorSources } from '#core/likelihood/wording.ts';
import type { Methods } from '#core/models/family.ts';
import type { GlmProblem } from './problem.ts';
import type { GlmSpec } from './spec.ts';
import { Structure } from './structure.ts';

/** What the weights mean for the spec's family, in words. Nothing without weights. */
export function weightsSentence(spec: GlmSpec): string | undefined {
  if (spec.trials !== undefined)
    return `${spec.series[0]} counts the successes among the trials in ${spec.trials}.`;
  if (spec.weights === undefined) return undefined;
  return {
    precision: `${spec.weights} is each row’s precision: a row of weight 2 has half the variance of a row of weight 1.`,
    trials: `${spec.weights} is the number of trials behind each share.`,
    repeats:
      `${spec.weights} multiplies each row’s log-likelihood: a row of weight 2 counts as two equal rows. ` +
      'Simulations ignore these weights.',
  }[new Structure(spec).family.weights];
}

export function methods({ spec, observations, words }: GlmProblem): Methods {
  const { family, linkName } = new Structure(spec);
  const terms = [...(spec.intercept ? ['a constant'] : []), ...spec.exogenous];
  const model = [
    `The rows of ${spec.series[0]} are independent, and follow the ${spec.family} distribution. Through the ` +
      `${linkName} link, the mean is linear in ${listNames(terms, 20)}.`,
    words && `The mean is the chance of "${words[1]}" rather than "${words[0]}".`,
    spec.offset !== undefined && `${spec.offset} is added with a coefficient of 1.`,
    weightsSentence(spec),
  ];
  const fit = [
    `The coefficients maximise the likelihood of the ${observations.length} rows from ${observations[0]} to ` +
      `${observations.at(-1)}, by iterated weighted least squares. Standard errors ${errorSources.expected}.`,
    family.weights === 'precision' && 'They use Pearson’s estimate of the dispersion.',
    family.needs === 'shape' && 'The shape is estimated by maximum likelihood, and simulations use it.',
  ];
  return {
    paragraphs: [model, fit].map((sentences) => sentences.filter(Boolean).join(' ')),
    references: [
      'Dunn and Smyth (1996). Randomized quantile residuals. Journal of Computational and Graphical Statistics 5.',
      'McCullagh and Nelder (1989). Generalized Linear Models, second edition.',
      'Nelder and Wedderburn (1972). Generalized linear models. Journal of the Royal Statistical Society A 135.',
    ],
  };
}
