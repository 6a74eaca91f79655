import { describe, expect, it } from 'vitest';
import { bernoulli } from '#core/distributions/bernoulli.ts';
import { betaPrime, snedecorF } from '#core/distributions/beta-prime.ts';
import { beta, betaBySize, betaByVariance } from '#core/distributions/beta.ts';
import { birnbaumSaunders } from '#core/distributions/birnbaum-saunders.ts';
import { burr, fisk, logLogisticByMean } from '#core/distributions/burr.ts';
import { isValid, type Distribution } from '#core/distributions/distribution.ts';
import { doublePoisson } from '#core/distributions/double-poisson.ts';
import { exponentialLogarithmic } from '#core/distributions/exponential-logarithmic.ts';
import { exponential } from '#core/distributions/exponential.ts';
import { chiSquared, gamma, gammaByMean } from '#core/distributions/gamma.ts';
import { generalizedGamma } from '#core/distributions/generalized-gamma.ts';
import { geometric, geometricByProbability } from '#core/distributions/geometric.ts';
import { inverseGaussian } from '#core/distributions/inverse-gaussian.ts';
import { kumaraswamy } from '#core/distributions/kumaraswamy.ts';
import { asymmetricLaplace, laplace } from '#core/distributions/laplace.ts';
import { logNormal, logNormalByMean } from '#core/distributions/log-normal.ts';
import { logistic } from '#core/distributions/logistic.ts';
import { logitNormal } from '#core/distributions/logit-normal.ts';
import { lomax } from '#core/distributions/lomax.ts';
import { negativeBinomial, negativeBinomialByProbability } from '#core/distributions/negative-binomial.ts';
import { quantileResidual, valueAtScore } from '#core/distributions/normal-scores.ts';
import { normal } from '#core/distributions/normal.ts';
import { poisson } from '#core/distributions/poisson.ts';
import { rayleigh, rayleighByMean } from '#core/distributions/rayleigh.ts';
import { byRate } from '#core/distributions/reparametrise.ts';
import { skellamByDispersion, skellamByRates, skellamByVariance } from '#core/distributions/skellam.ts';
import { studentT } from '#core/distributions/student-t.ts';
import { isDiscrete, supports } from '#core/distributions/support.ts';
import { vonMises } from '#core/distributions/von-mises.ts';
import { weibull } from '#core/distributions/weibull.ts';
import { zeroInflated } from '#core/distributions/zero-inflated.ts';
import { Rng } from '#core/random/rng.ts';
import { normalCdf } from '#core/special/normal.ts';
import { integrate } from '#core/special/quadrature.ts';
import { uniformity } from '#test/core/random/goodness-of-fit.ts';
import { expectScore } from './derivatives.ts';

const cases: [string, Distribution, number[]][] = [
  ['normal', normal, [0.4, 2.2]],
  ['t', studentT, [-0.3, 1.7, 5.5]],
  ['Laplace', laplace, [0.3, 1.4]],
  ['asymmetric Laplace', asymmetricLaplace, [0.3, 1.4, 1.6]],
  ['logistic', logistic, [0.3, 0.8]],
  ['von Mises', vonMises, [1.1, 2.2]],
  ['concentrated von Mises', vonMises, [4, 300]],
  ['exponential', exponential, [1.8]],
  ['gamma', gamma, [1.3, 2.4]],
  ['gamma by rate', byRate(gamma), [1.3, 0.7]],
  ['gamma by mean', gammaByMean, [3, 6]],
  ['chi-squared', chiSquared, [4.5]],
  ['Weibull', weibull, [1.3, 0.9]],
  ['generalized gamma', generalizedGamma, [1.2, 2.5, 0.8]],
  ['generalized gamma by rate', byRate(generalizedGamma), [1.2, 0.6, 1.8]],
  ['log-normal', logNormal, [0.2, 0.4]],
  ['log-normal by mean', logNormalByMean, [2, 0.5]],
  ['Rayleigh', rayleigh, [1.4]],
  ['Rayleigh by mean', rayleighByMean, [1.4]],
  ['Burr', burr, [1.5, 2.2, 1.7]],
  ['Fisk', fisk, [1.5, 3.5]],
  ['log-logistic by mean', logLogisticByMean, [2, 4]],
  ['Lomax', lomax, [2.5, 4]],
  ['Birnbaum-Saunders', birnbaumSaunders, [1.4, 0.8]],
  ['exponential-logarithmic', exponentialLogarithmic, [0.7, 0.3]],
  ['inverse Gaussian', inverseGaussian, [2, 0.3]],
  ['beta prime', betaPrime, [1.5, 6]],
  ['F', snedecorF, [1.3, 8]],
  ['beta', beta, [2.2, 3.4]],
  ['beta by size', betaBySize, [0.3, 9]],
  ['beta by variance', betaByVariance, [0.4, 0.03]],
  ['Kumaraswamy', kumaraswamy, [1.8, 3.1]],
  ['Kumaraswamy at the limit 2', kumaraswamy, [1.8, 2]],
  ['Kumaraswamy at the limit 1', kumaraswamy, [1.8, 1]],
  ['logit-normal', logitNormal, [-0.4, 0.6]],
  ['Bernoulli', bernoulli, [0.3]],
  ['Poisson', poisson, [3.2]],
  ['negative binomial', negativeBinomial, [3.2, 0.4]],
  ['wide negative binomial', negativeBinomial, [80, 0.6]],
  ['nearly Poisson negative binomial', negativeBinomial, [6, 0.002]],
  ['negative binomial by probability', negativeBinomialByProbability, [0.4, 2.5]],
  ['geometric', geometric, [2.1]],
  ['geometric by probability', geometricByProbability, [0.3]],
  ['double Poisson', doublePoisson, [3.2, 0.6]],
  ['Skellam by rates', skellamByRates, [2.4, 0.9]],
  ['wide Skellam', skellamByRates, [80, 190]],
  ['Skellam by variance', skellamByVariance, [-0.6, 3]],
  ['Skellam by dispersion', skellamByDispersion, [-0.6, 3]],
  ['zero-inflated Poisson', zeroInflated(poisson), [2.5, 0.2]],
  ['zero-inflated negative binomial', zeroInflated(negativeBinomial), [3.2, 0.4, 0.2]],
  ['zero-inflated geometric', zeroInflated(geometric), [2.1, 0.3]],
  ['zero-inflated Skellam', zeroInflated(skellamByVariance), [0.6, 3, 0.25]],
];

describe.each(cases)('%s', (name, law, values) => {
  const theta = Float64Array.from(values);
  const size = theta.length;
  const discrete = isDiscrete(law.support);

  /** E f(y, score) over the part of the support up to `limit`. */
  function expectation(f: (y: number, score: Float64Array) => number, limit = Infinity): number {
    const score = new Float64Array(size);
    const term = (y: number) => {
      if (!supports[law.support].holds(y)) return 0;
      const density = Math.exp(law.logDensity(y, theta, score));
      return density > 0 ? density * f(y, score) : 0;
    };
    let total = 0;
    if (discrete) {
      for (let y = -400; y <= Math.min(limit, 2500); y++) total += term(y);
      return total;
    }
    const ends = { real: [-Infinity, theta[0], Infinity], angle: [0, theta[0], 2 * Math.PI], unit: [0, 1] }[
      law.support as string
    ] ?? [0, 1, Infinity];
    const cut = ends.map((end) => Math.min(end, limit));
    for (let i = 1; i < cut.length; i++) total += integrate(term, cut[i - 1], cut[i]);
    return total;
  }

  it('sums to one, with the stated moments', () => {
    expect(expectation(() => 1)).toBeCloseTo(1, 9);
    if (law.support === 'angle') return;
    const [mean, variance] = law.moments(theta);
    expect(expectation((y) => y) / mean).toBeCloseTo(1, 8);
    expect(expectation((y) => (y - mean) ** 2) / variance).toBeCloseTo(1, 8);
  });

  it('has the derivative of its log density as its score', () => {
    for (const z of [-1.5, 0.3, 2]) {
      const y = valueAtScore(law, theta, z);
      expectScore((at, score) => law.logDensity(y, at, score), theta);
    }
  });

  it('has the variance of its score as its information', () => {
    const information = new Float64Array(size * size);
    law.information(theta, information, new Array(size).fill(true));
    information.forEach((entry, k) => {
      const [i, j] = [Math.floor(k / size), k % size];
      const unit = Math.sqrt(information[i * (size + 1)] * information[j * (size + 1)]);
      expect(expectation((_, score) => score[i] * score[j]) / unit).toBeCloseTo(entry / unit, 6);
      if (law.orthogonal && i !== j) expect(entry / unit).toBeCloseTo(0, 12);
    });
  });

  it('has quantiles and tails that agree with its density', () => {
    for (const z of [-2, 0.1, 1.7]) {
      const y = valueAtScore(law, theta, z);
      const below = expectation(() => 1, y);
      expect(law.cdf(y, theta, 'lower')).toBeCloseTo(below, 8);
      expect(law.cdf(y, theta, 'upper')).toBeCloseTo(1 - below, 8);
      if (!discrete) expect(below).toBeCloseTo(normalCdf(z), 8);
      else expect([below >= normalCdf(z), expectation(() => 1, y - 1) < normalCdf(z)]).toEqual([true, true]);
    }
  });

  it('draws from itself, and starts a search at valid parameters', () => {
    const rng = Rng.from(1, name);
    const residual = () => normalCdf(quantileResidual(law, theta, law.draw(rng, theta), rng));
    expect(uniformity(residual, 4000)).toBeGreaterThan(1e-4);
    const sample = Float64Array.from({ length: 200 }, () => law.draw(rng, theta));
    expect(isValid(law, Float64Array.from(law.start(sample)))).toBe(true);
  });
});

it.each([
  [0.2, 0.002],
  [12, 0.09],
  [60, 0.5],
  [100, 0.1],
  [450, 4],
  [3000, 0.003],
  [3000, 0.05],
  [2e5, 30],
])('sums and draws a wide double Poisson law of mean %f and dispersion %f', (m, dispersion) => {
  const theta = Float64Array.of(m, dispersion);
  const score = new Float64Array(2);
  const first = Math.max(0, Math.round(m) - 5000);
  const totals = [0, 0, 0, 0, 0, 0];
  for (let k = first; k < first + 45_000; k++) {
    const mass = Math.exp(doublePoisson.logDensity(k, theta, score));
    const [a, b] = score;
    [1, k, a * a, a * b, b * b, b].forEach((term, i) => (totals[i] += mass * term));
  }
  const information = new Float64Array(4);
  doublePoisson.information(theta, information, [true, true]);
  const [centre, spread] = doublePoisson.moments(theta);
  // The logarithm of k! rounds at about 1e-16 of its size.
  const rounding = 1e-11 * Math.max(1, m / 100);
  [1, centre, information[0]].forEach((figure, i) =>
    expect(Math.abs(totals[i] / figure - 1)).toBeLessThan(rounding),
  );
  expect(totals[3] / Math.sqrt(totals[2] * totals[4])).toBeCloseTo(
    information[1] / Math.sqrt(totals[2] * totals[4]),
    7,
  );
  expect(totals[4] / information[3]).toBeCloseTo(1, 7);
  expect(totals[5] / Math.sqrt(totals[4])).toBeCloseTo(0, 7);

  const rng = Rng.from(1, 'double Poisson', m);
  const draws = Float64Array.from({ length: 40_000 }, () => doublePoisson.draw(rng, theta));
  for (const z of [-2, -1, 0, 1, 2]) {
    const k = Math.max(0, Math.round(centre + z * Math.sqrt(spread)));
    const p = doublePoisson.cdf(k, theta, 'lower');
    const share = draws.filter((y) => y <= k).length / draws.length;
    expect(Math.abs(share - p)).toBeLessThan(4.5 * Math.sqrt((p * (1 - p)) / draws.length));
  }
});

it('does not admit a double Poisson law too wide to be summed', () => {
  expect(isValid(doublePoisson, Float64Array.of(1e20, 1))).toBe(false);
  expect(isValid(doublePoisson, Float64Array.of(5, 1e-9))).toBe(false);
});

it('keeps the digits of a far outlier', () => {
  const theta = Float64Array.of(1.3, 2.4);
  for (const z of [-12, 12]) {
    expect(quantileResidual(gamma, theta, valueAtScore(gamma, theta, z), Rng.from(1))).toBeCloseTo(z, 9);
  }
});
