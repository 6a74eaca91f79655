import { logistic, logit } from '#core/special/logistic.ts';
import { normalCdf, normalLogDensity, normalQuantile } from '#core/special/normal.ts';

/** η = apply(μ). */
export interface Link {
  title: string;
  apply(mu: number): number;
  /** NaN where no mean has this η. */
  invert(eta: number): number;
  /** dμ/dη. */
  slope(eta: number): number;
}

/** Keeps a probability, its complement and its slope away from 0. */
function ofProbability({ title, apply, invert, slope }: Link): Link {
  return {
    title,
    apply,
    invert: (eta) => Math.min(1 - Number.EPSILON, Math.max(Number.EPSILON, invert(eta))),
    slope: (eta) => Math.max(Number.EPSILON, slope(eta)),
  };
}

export const links = {
  identity: { title: 'Identity', apply: (mu) => mu, invert: (eta) => eta, slope: () => 1 },
  log: { title: 'Log', apply: Math.log, invert: Math.exp, slope: Math.exp },
  inverse: {
    title: 'Inverse',
    apply: (mu) => 1 / mu,
    invert: (eta) => 1 / eta,
    slope: (eta) => -1 / (eta * eta),
  },
  'inverse-square': {
    title: 'Inverse square',
    apply: (mu) => 1 / (mu * mu),
    invert: (eta) => 1 / Math.sqrt(eta),
    slope: (eta) => -0.5 / eta ** 1.5,
  },
  sqrt: {
    title: 'Square root',
    apply: Math.sqrt,
    invert: (eta) => (eta > 0 ? eta * eta : NaN),
    slope: (eta) => 2 * eta,
  },
  logit: ofProbability({
    title: 'Logit',
    apply: logit,
    invert: logistic,
    slope: (eta) => logistic(eta) * logistic(-eta),
  }),
  probit: ofProbability({
    title: 'Probit',
    apply: normalQuantile,
    invert: normalCdf,
    slope: (eta) => Math.exp(normalLogDensity(eta)),
  }),
  cloglog: ofProbability({
    title: 'Complementary log-log',
    apply: (mu) => Math.log(-Math.log1p(-mu)),
    invert: (eta) => -Math.expm1(-Math.exp(eta)),
    slope: (eta) => Math.exp(eta - Math.exp(eta)),
  }),
} satisfies Record<string, Link>;

export type LinkName = keyof typeof links;

export const linkNames = Object.keys(links) as LinkName[];
