import { betaPrime, snedecorF } from '#core/distributions/beta-prime.ts';
import { logLogisticByMean } from '#core/distributions/burr.ts';
import type { Distribution } from '#core/distributions/distribution.ts';
import { chiSquared, gammaByMean } from '#core/distributions/gamma.ts';
import { inverseGaussian } from '#core/distributions/inverse-gaussian.ts';
import { logNormalByMean } from '#core/distributions/log-normal.ts';
import { rayleighByMean } from '#core/distributions/rayleigh.ts';

export interface PositiveLaw {
  title: string;
  /** Its parameters are the mean and, if there is one, `varphi`. */
  distribution: Distribution;
  /** What `varphi` measures. */
  varphi?: 'Precision' | 'Dispersion';
  /** `varphi` and the mean must exceed these. Both are 0 by default. */
  varphiFloor?: number;
  meanFloor?: number;
}

const table = {
  gamma: { title: 'Gamma', distribution: gammaByMean, varphi: 'Precision' },
  'beta-prime': { title: 'Beta prime', distribution: betaPrime, varphi: 'Precision' },
  f: { title: 'F', distribution: snedecorF, varphi: 'Precision', meanFloor: 1 },
  'inverse-gaussian': { title: 'Inverse Gaussian', distribution: inverseGaussian, varphi: 'Dispersion' },
  'log-logistic': {
    title: 'Log-logistic',
    distribution: logLogisticByMean,
    varphi: 'Precision',
    varphiFloor: 1,
  },
  'log-normal': { title: 'Log-normal', distribution: logNormalByMean, varphi: 'Dispersion' },
  'chi-squared': { title: 'Chi-squared', distribution: chiSquared },
  rayleigh: { title: 'Rayleigh', distribution: rayleighByMean },
} as const;

export type LawName = keyof typeof table;
export const laws: Record<LawName, PositiveLaw> = table;
export const lawNames = Object.keys(laws) as LawName[];

export interface Link {
  apply(y: number): number;
  invert(eta: number): number;
  /** dμ/dη. */
  slope(mu: number): number;
}

export const linkNames = ['log', 'shifted-log', 'identity'] as const;

export const links: Record<(typeof linkNames)[number], Link> = {
  log: { apply: Math.log, invert: Math.exp, slope: (mu) => mu },
  'shifted-log': { apply: (y) => Math.log(y - 1), invert: (eta) => 1 + Math.exp(eta), slope: (mu) => mu - 1 },
  identity: { apply: (y) => y, invert: (eta) => eta, slope: () => 1 },
};
