import type { RawSpec } from '#core/models/family.ts';

/** A moving parameter that rests at `level` on its link scale. */
export const moving = (level: number, alpha = 0.12, phi = 0.9) => ({
  omega: level * (1 - phi),
  alpha: [alpha],
  phi: [phi],
});

const three = ['A', 'B', 'C'];
const worths = { 'worth.A': moving(0.5), 'worth.B': moving(-0.2), 'worth.C': moving(-0.3) };
const means = { 'mean.A': 0.2, 'mean.B': -0.1 };

/** A model for every distribution, to be scaled by the inverse square root of the information. */
const truths: Record<string, RawSpec> = {
  normal: { parameters: { mean: moving(2), variance: 1.5 } },
  'student-t': { dynamic: ['scale2'], parameters: { mean: 0.3, scale2: moving(0.2), df: 5 } },
  laplace: { dynamic: ['scale'], parameters: { mean: 0.3, scale: moving(0.2) } },
  'asymmetric-laplace': {
    dynamic: ['scale'],
    parameters: { location: 0.3, scale: moving(0.2), asymmetry: 1.4 },
  },
  logistic: { parameters: { mean: moving(-1, 0.25), scale: 0.8 } },
  'von-mises': { parameters: { mean: moving(2), concentration: 3 } },
  exponential: { parametrization: 'rate', parameters: { rate: moving(-1) } },
  gamma: { parameters: { scale: moving(1), shape: 2.5 } },
  weibull: { parameters: { scale: moving(1), shape: 0.9 } },
  'generalized-gamma': { parameters: { scale: moving(1), shape1: 1.5, shape2: 1.3 } },
  'log-normal': { parameters: { logMean: moving(1), logVariance: 0.4 } },
  rayleigh: { parameters: { scale: moving(1) } },
  burr: { parameters: { scale: moving(1), shape1: 2.5, shape2: 1.4 } },
  fisk: { parameters: { scale: moving(1), shape: 3 } },
  lomax: { parameters: { scale: moving(1, 0.2), shape: 3 } },
  'birnbaum-saunders': { parameters: { scale: moving(1), shape: 0.6 } },
  'exponential-logarithmic': { parameters: { rate: moving(-1, 0.2), shape: 0.2 } },
  beta: { parametrization: 'mean-size', parameters: { mean: moving(-0.5), size: 12 } },
  kumaraswamy: { parameters: { shape1: moving(0.7, 0.08), shape2: 3 } },
  'logit-normal': { parameters: { logitMean: moving(-0.5), logitVariance: 0.5 } },
  bernoulli: { parameters: { probability: moving(-0.4, 0.35) } },
  poisson: { parameters: { mean: moving(1.5) } },
  'negative-binomial': { parameters: { mean: moving(1.5), dispersion: 0.3 } },
  geometric: { parameters: { mean: moving(1) } },
  'double-poisson': { parameters: { mean: moving(1.8, 0.08), dispersion: 1.6 } },
  skellam: { parameters: { mean: moving(0.3, 0.2), variance: 6 } },
  'zero-inflated-poisson': { parameters: { mean: moving(1.5), inflation: 0.2 } },
  'zero-inflated-negative-binomial': { parameters: { mean: moving(2), dispersion: 0.2, inflation: 0.2 } },
  'zero-inflated-geometric': { parameters: { mean: moving(1.5, 0.2), inflation: 0.25 } },
  'zero-inflated-skellam': {
    parametrization: 'difference',
    parameters: { rate1: moving(1.2), rate2: 2, inflation: 0.2 },
  },
  'multivariate-normal': {
    series: ['A', 'B'],
    dynamic: ['variance'],
    tie: true,
    parameters: { ...means, 'variance.A': moving(0.5), 'variance.B': moving(0.8), covariance: 0.3 },
  },
  'multivariate-t': {
    series: ['A', 'B'],
    tie: true,
    parameters: { 'mean.A': moving(1), 'mean.B': moving(-1), scale2: 1, coscale: 0.4, df: 6 },
  },
  dirichlet: { series: three, tie: true, parameters: { concentration: moving(1.5, 0.08) } },
  categorical: { series: three, tie: true, parameters: worths },
  'plackett-luce': { series: three, tie: true, parameters: worths },
};

export function truthOf(distribution: string): RawSpec {
  return {
    model: 'gas',
    series: ['Y'],
    distribution,
    scaling: 'fisher-inverse-sqrt',
    ...truths[distribution],
  };
}
