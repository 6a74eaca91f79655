import { bernoulli } from '#core/distributions/bernoulli.ts';
import { beta, betaBySize, betaByVariance } from '#core/distributions/beta.ts';
import { birnbaumSaunders } from '#core/distributions/birnbaum-saunders.ts';
import { burr, fisk } from '#core/distributions/burr.ts';
import { categorical } from '#core/distributions/categorical.ts';
import { dirichlet } from '#core/distributions/dirichlet.ts';
import type { Distribution } from '#core/distributions/distribution.ts';
import { doublePoisson } from '#core/distributions/double-poisson.ts';
import { exponentialLogarithmic } from '#core/distributions/exponential-logarithmic.ts';
import { exponential } from '#core/distributions/exponential.ts';
import { gamma } from '#core/distributions/gamma.ts';
import { generalizedGamma } from '#core/distributions/generalized-gamma.ts';
import { geometric, geometricByProbability } from '#core/distributions/geometric.ts';
import { asJoint, type JointDistribution } from '#core/distributions/joint.ts';
import { kumaraswamy } from '#core/distributions/kumaraswamy.ts';
import { asymmetricLaplace, laplace } from '#core/distributions/laplace.ts';
import { logNormal } from '#core/distributions/log-normal.ts';
import { logistic } from '#core/distributions/logistic.ts';
import { logitNormal } from '#core/distributions/logit-normal.ts';
import { lomax } from '#core/distributions/lomax.ts';
import { multivariateNormal } from '#core/distributions/multivariate-normal.ts';
import { multivariateT } from '#core/distributions/multivariate-t.ts';
import { negativeBinomial, negativeBinomialByProbability } from '#core/distributions/negative-binomial.ts';
import { normal } from '#core/distributions/normal.ts';
import { plackettLuce } from '#core/distributions/plackett-luce.ts';
import { poisson } from '#core/distributions/poisson.ts';
import { rayleigh } from '#core/distributions/rayleigh.ts';
import { byRate } from '#core/distributions/reparametrise.ts';
import { skellamByDispersion, skellamByRates, skellamByVariance } from '#core/distributions/skellam.ts';
import { studentT } from '#core/distributions/student-t.ts';
import { vonMises } from '#core/distributions/von-mises.ts';
import { weibull } from '#core/distributions/weibull.ts';
import { zeroInflated } from '#core/distributions/zero-inflated.ts';
import { refuse } from '#core/errors.ts';

export const parametrizations = [
  'scale',
  'rate',
  'shape',
  'mean-size',
  'mean-variance',
  'mean',
  'probability',
  'difference',
  'mean-dispersion',
] as const;

type Parametrization = (typeof parametrizations)[number];
/** The first is the default. */
type Forms = [Parametrization, Distribution][];

/** A law of one series, in one form or several; or a law of up to `most` series. */
type Listed = { title: string } & (
  | { only: Distribution }
  | { forms: Forms }
  | { several(series: readonly string[]): JointDistribution; most: number }
);

const scaleOrRate = (law: Distribution): Forms => [
  ['scale', law],
  ['rate', byRate(law)],
];
const inflated = (forms: Forms): Forms => forms.map(([name, law]) => [name, zeroInflated(law)]);

const betas: Forms = [
  ['shape', beta],
  ['mean-size', betaBySize],
  ['mean-variance', betaByVariance],
];
const geometrics: Forms = [
  ['mean', geometric],
  ['probability', geometricByProbability],
];
const negativeBinomials: Forms = [
  ['mean', negativeBinomial],
  ['probability', negativeBinomialByProbability],
];
const skellams: Forms = [
  ['mean-variance', skellamByVariance],
  ['difference', skellamByRates],
  ['mean-dispersion', skellamByDispersion],
];

const listed = {
  normal: { title: 'Normal', only: normal },
  'student-t': { title: 'Student t', only: studentT },
  laplace: { title: 'Laplace', only: laplace },
  'asymmetric-laplace': { title: 'Asymmetric Laplace', only: asymmetricLaplace },
  logistic: { title: 'Logistic', only: logistic },
  'von-mises': { title: 'Von Mises (angles)', only: vonMises },
  exponential: { title: 'Exponential', forms: scaleOrRate(exponential) },
  gamma: { title: 'Gamma', forms: scaleOrRate(gamma) },
  weibull: { title: 'Weibull', forms: scaleOrRate(weibull) },
  'generalized-gamma': { title: 'Generalized gamma', forms: scaleOrRate(generalizedGamma) },
  'log-normal': { title: 'Log-normal', only: logNormal },
  rayleigh: { title: 'Rayleigh', only: rayleigh },
  burr: { title: 'Burr', only: burr },
  fisk: { title: 'Fisk (log-logistic)', only: fisk },
  lomax: { title: 'Lomax', only: lomax },
  'birnbaum-saunders': { title: 'Birnbaum-Saunders', only: birnbaumSaunders },
  'exponential-logarithmic': { title: 'Exponential-logarithmic', only: exponentialLogarithmic },
  beta: { title: 'Beta', forms: betas },
  kumaraswamy: { title: 'Kumaraswamy', only: kumaraswamy },
  'logit-normal': { title: 'Logit-normal', only: logitNormal },
  bernoulli: { title: 'Bernoulli', only: bernoulli },
  poisson: { title: 'Poisson', only: poisson },
  'negative-binomial': { title: 'Negative binomial', forms: negativeBinomials },
  geometric: { title: 'Geometric', forms: geometrics },
  'double-poisson': { title: 'Double Poisson', only: doublePoisson },
  skellam: { title: 'Skellam', forms: skellams },
  'zero-inflated-poisson': { title: 'Zero-inflated Poisson', only: zeroInflated(poisson) },
  'zero-inflated-negative-binomial': {
    title: 'Zero-inflated negative binomial',
    forms: inflated(negativeBinomials),
  },
  'zero-inflated-geometric': { title: 'Zero-inflated geometric', forms: inflated(geometrics) },
  'zero-inflated-skellam': { title: 'Zero-inflated Skellam', forms: inflated(skellams) },
  // The information of a covariance matrix grows with the fourth power of the number of series.
  'multivariate-normal': { title: 'Multivariate normal', several: multivariateNormal, most: 20 },
  'multivariate-t': { title: 'Multivariate t', several: multivariateT, most: 20 },
  dirichlet: { title: 'Dirichlet (shares)', several: dirichlet, most: Infinity },
  categorical: { title: 'Categorical', several: categorical, most: Infinity },
  'plackett-luce': { title: 'Plackett-Luce (ranks)', several: plackettLuce, most: Infinity },
};

export type LawName = keyof typeof listed;
export const catalogue: Record<LawName, Listed> = listed;
export const lawNames = Object.keys(catalogue) as LawName[];

export interface Chosen {
  law: JointDistribution;
  /** Where the law has several. */
  parametrization?: Parametrization;
}

function takesCount(entry: Listed, count: number): boolean {
  return 'several' in entry ? count > 1 && count <= entry.most : count === 1;
}

/** Must be called inside a workspace. */
export function chooseLaw(name: LawName, series: readonly string[], asked?: Parametrization): Chosen {
  const entry = catalogue[name];
  if (!takesCount(entry, series.length)) {
    const several = 'most' in entry && (entry.most < Infinity ? `2 to ${entry.most}` : 'at least 2');
    refuse('series', `the ${name} distribution takes ${several || 'one'} series, not ${series.length}.`);
  }
  if (!('forms' in entry)) {
    if (asked) refuse('parametrization', `the ${name} distribution has only one. Leave this field out.`);
    return { law: 'only' in entry ? asJoint(entry.only) : entry.several(series) };
  }
  const offered = entry.forms.map(([form]) => form).join(', ');
  const [parametrization, law] =
    entry.forms.find(([form]) => asked === undefined || form === asked) ??
    refuse('parametrization', `the ${name} distribution has ${offered}, but not ${asked}.`);
  return { law: asJoint(law), parametrization };
}

/** The distributions whose support holds all the rows. */
export function suitableLaws(series: readonly string[], rows: readonly Float64Array[]): LawName[] {
  return lawNames.filter((name) => {
    if (!takesCount(catalogue[name], series.length)) return false;
    const { law } = chooseLaw(name, series);
    return rows.every((row) => !law.fault(row));
  });
}
