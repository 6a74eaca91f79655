import { binomial } from '#core/distributions/binomial.ts';
import type { Distribution } from '#core/distributions/distribution.ts';
import { gammaByMean } from '#core/distributions/gamma.ts';
import { inverseGaussian } from '#core/distributions/inverse-gaussian.ts';
import { negativeBinomial } from '#core/distributions/negative-binomial.ts';
import { normal } from '#core/distributions/normal.ts';
import { poisson } from '#core/distributions/poisson.ts';
import type { LinkName } from './links.ts';

/** The φ and the a of a family. Each is 1 where the family does not have it. */
export interface Spread {
  dispersion: number;
  shape: number;
}

/** A row of weight w has the variance φ V(μ) / w. */
export interface ResponseFamily {
  title: string;
  /** The default comes first. */
  links: LinkName[];
  law: Distribution;
  /** The law's second parameter, for a row of this weight. The first is μ. */
  second(weight: number, spread: Spread): number;
  /** The part of `Spread` that `second` reads. */
  needs?: keyof Spread;
  /** A weight divides the variance, is the number of trials, or repeats the row. */
  weights: 'precision' | 'trials' | 'repeats';
  variance(mu: number, shape: number): number;
  deviance(y: number, mu: number, shape: number): number;
}

/** y log(y / μ), which is 0 at y = 0. */
function entropy(y: number, mu: number): number {
  return y === 0 ? 0 : y * Math.log(y / mu);
}

export const families = {
  gaussian: {
    title: 'Gaussian',
    links: ['identity', 'log', 'inverse'],
    law: normal,
    second: (weight, { dispersion }) => dispersion / weight,
    needs: 'dispersion',
    weights: 'precision',
    variance: () => 1,
    deviance: (y, mu) => (y - mu) ** 2,
  },
  binomial: {
    title: 'Binomial',
    links: ['logit', 'probit', 'cloglog'],
    law: binomial,
    second: (weight) => weight,
    weights: 'trials',
    variance: (mu) => mu * (1 - mu),
    deviance: (y, mu) => 2 * (entropy(y, mu) + entropy(1 - y, 1 - mu)),
  },
  poisson: {
    title: 'Poisson',
    links: ['log', 'identity', 'sqrt'],
    law: poisson,
    second: () => 0,
    weights: 'repeats',
    variance: (mu) => mu,
    deviance: (y, mu) => 2 * (entropy(y, mu) - (y - mu)),
  },
  gamma: {
    title: 'Gamma',
    links: ['inverse', 'log', 'identity'],
    law: gammaByMean,
    second: (weight, { shape }) => shape * weight,
    needs: 'shape',
    weights: 'precision',
    variance: (mu) => mu * mu,
    deviance: (y, mu) => 2 * (y / mu - 1 - Math.log(y / mu)),
  },
  'inverse-gaussian': {
    title: 'Inverse Gaussian',
    links: ['inverse-square', 'inverse', 'log', 'identity'],
    law: inverseGaussian,
    second: (weight, { dispersion }) => dispersion / weight,
    needs: 'dispersion',
    weights: 'precision',
    variance: (mu) => mu ** 3,
    deviance: (y, mu) => (y - mu) ** 2 / (y * mu * mu),
  },
  'negative-binomial': {
    title: 'Negative binomial',
    links: ['log', 'identity', 'sqrt'],
    law: negativeBinomial,
    second: (_, { shape }) => 1 / shape,
    needs: 'shape',
    weights: 'repeats',
    variance: (mu, shape) => mu + (mu * mu) / shape,
    deviance: (y, mu, shape) => 2 * (entropy(y, mu) - (y + shape) * Math.log1p((y - mu) / (mu + shape))),
  },
} satisfies Record<string, ResponseFamily>;

type FamilyName = keyof typeof families;

export const familyNames = Object.keys(families) as FamilyName[];
