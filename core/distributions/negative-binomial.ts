import { mean, variance } from '#core/diagnostics/statistics.ts';
import { drawGamma } from '#core/random/gamma.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { betaCdf } from '#core/special/distributions.ts';
import { digamma, logFactorial, logGamma } from '#core/special/gamma.ts';
import { integrate } from '#core/special/quadrature.ts';
import { otherTail, positive, remembered, share, symmetric2, type Distribution } from './distribution.ts';
import { reparametrise } from './reparametrise.ts';

// r = 1 / dispersion is the size. Near the Poisson limit it is huge, and differences of gamma functions would
// cancel, so from here on they are taken term by term in Stirling's series.
const STIRLING_FROM = 100;

const logGammaTail = (x: number): number => (1 / 12 - (1 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
const digammaTail = (x: number): number =>
  -(0.5 + (1 / 12 - (1 / 120 - 1 / (252 * x * x)) / (x * x)) / x) / x;

const ofSize = remembered((r) => ({ logGamma: logGamma(r), digamma: digamma(r), log: Math.log(r) }));

/** log Γ(y + r) − log Γ(r) − y log r. */
function logRising(y: number, r: number): number {
  if (y <= 1) return 0;
  if (r < STIRLING_FROM) return logGamma(y + r) - ofSize(r).logGamma - y * ofSize(r).log;
  return (y + r - 0.5) * Math.log1p(y / r) - y + logGammaTail(y + r) - logGammaTail(r);
}

/** ψ(y + r) − ψ(r). */
function digammaStep(y: number, r: number): number {
  if (y <= 1) return y / r;
  if (r < STIRLING_FROM) return digamma(y + r) - ofSize(r).digamma;
  return Math.log1p(y / r) + (digammaTail(y + r) - digammaTail(r));
}

/** The expected square of the dispersion's score, over the first `terms` counts. */
function informationBySum(m: number, r: number, terms: number): number {
  const logKernel = Math.log1p(m / r);
  let mass = Math.exp(-r * logKernel);
  let step = 0;
  let total = 0;
  for (let y = 0; y < terms; y++) {
    total += mass * (r * r * (logKernel - step + (y - m) / (r + m))) ** 2;
    mass *= ((y + r) * m) / ((y + 1) * (r + m));
    step += 1 / (y + r);
  }
  return total;
}

/** r⁴ (E[ψ₁(r) − ψ₁(r + y)] − m / (r (r + m))), through the integral of ψ₁ and the generating function. */
function informationByIntegral(m: number, r: number): number {
  const integrand = (t: number): number => {
    const u = -Math.expm1(-t);
    return Math.exp(-r * t) * (Math.expm1(-m * t) - (t / u) * Math.expm1(-r * Math.log1p((m * u) / r)));
  };
  const bend = 1 / (r + m);
  return r ** 4 * (integrate(integrand, 0, bend) + integrate(integrand, bend, Infinity, 1 / r));
}

function informationOnDispersion(m: number, r: number): number {
  const terms = m + 10 * Math.sqrt(m + (m * m) / r) + 30 * (1 + m / r);
  return terms < 1000 ? informationBySum(m, r, terms) : informationByIntegral(m, r);
}

function meanAndDispersion(y: Float64Array): number[] {
  const m = mean(y);
  return [m, Math.max(variance(y) - m, 0.05 * m) / (m * m)];
}

/** The variance is mean + dispersion × mean². */
export const negativeBinomial: Distribution = {
  parameters: [positive('mean'), positive('dispersion')],
  support: 'count',
  orthogonal: true,
  logDensity(y, theta, score) {
    const m = theta[0];
    const r = 1 / theta[1];
    const logKernel = Math.log1p(m / r);
    const gap = (y - m) / (r + m);
    score[0] = (r * gap) / m;
    score[1] = r * r * (logKernel - digammaStep(y, r) + gap);
    return logRising(y, r) - logFactorial(y) + y * Math.log(m) - (y + r) * logKernel;
  },
  information(theta, out, wanted) {
    const m = theta[0];
    symmetric2(
      out,
      1 / (m * (1 + theta[1] * m)),
      0,
      wanted[1] ? informationOnDispersion(m, 1 / theta[1]) : 0,
    );
  },
  draw(rng, theta) {
    const rate = theta[0] * theta[1] * drawGamma(rng, 1 / theta[1]);
    return Number.isFinite(rate) ? drawPoisson(rng, rate) : Infinity;
  },
  cdf: (y, [m, d], tail) => betaCdf((d * m) / (1 + d * m), y + 1, 1 / d, otherTail(tail)),
  moments: ([m, d]) => [m, m + d * m * m],
  start: meanAndDispersion,
};

export const negativeBinomialByProbability = reparametrise(negativeBinomial, {
  parameters: [share('probability'), positive('size', 1e6)],
  map(theta, base, jacobian) {
    const w = theta[0];
    const r = theta[1];
    jacobian[0] = -r / (w * w);
    jacobian[1] = (1 - w) / w;
    jacobian[3] = -1 / (r * r);
    base[0] = r * jacobian[1];
    base[1] = 1 / r;
  },
  start(y) {
    const [m, dispersion] = meanAndDispersion(y);
    return [1 / (1 + dispersion * m), 1 / dispersion];
  },
});
