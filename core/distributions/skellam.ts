import { mean, variance } from '#core/diagnostics/statistics.ts';
import { drawPoisson } from '#core/random/poisson.ts';
import { besselRatio, logScaledBessel } from '#core/special/bessel.ts';
import { positive, real, symmetric2, type Distribution } from './distribution.ts';
import { MassTable } from './mass-table.ts';
import { reparametrise } from './reparametrise.ts';

/** The sums over the support stay within a mass table up to this variance. */
const LARGEST_VARIANCE = 1e7;

const table = new MassTable();

/** Fills `table`. Ratios of Bessel functions come from their downward recurrence, which is stable. */
function tabulate(a: number, b: number): MassTable {
  const x = 2 * Math.sqrt(a * b);
  const centre = Math.round(a - b);
  const reach = Math.ceil(12 * Math.sqrt(a + b)) + 25;
  const lowest = Math.max(0, Math.abs(centre) - reach - 1);
  const ratios = new Array<number>(Math.abs(centre) + reach + 1 - lowest);
  ratios[ratios.length - 1] = besselRatio(lowest + ratios.length - 1, x);
  for (let i = ratios.length - 1; i > 0; i--) ratios[i - 1] = x / (2 * (lowest + i) + x * ratios[i]);
  const tilt = Math.sqrt(a / b);
  table.fill(centre, -Infinity, (k) => (k >= 0 ? tilt * ratios[k - lowest] : tilt / ratios[-k - 1 - lowest]));
  return table;
}

function meanAndVariance(y: Float64Array): number[] {
  const m = mean(y);
  return [m, Math.max(variance(y), 1.5 * Math.abs(m))];
}

/** The difference of two Poisson counts. */
export const skellamByRates: Distribution = {
  parameters: [positive('rate1'), positive('rate2')],
  support: 'integer',
  admits: (theta) => theta[0] + theta[1] <= LARGEST_VARIANCE,
  logDensity(y, theta, score) {
    const a = theta[0];
    const b = theta[1];
    const x = 2 * Math.sqrt(a * b);
    const logBessel = logScaledBessel(Math.abs(y), x);
    const smaller = (x / 2) * Math.exp(logScaledBessel(Math.abs(y) + 1, x) - logBessel);
    // Given y, `smaller` is the expectation of the smaller count.
    score[0] = (smaller + Math.max(y, 0)) / a - 1;
    score[1] = (smaller + Math.max(-y, 0)) / b - 1;
    return (y / 2) * Math.log(a / b) - (Math.sqrt(a) - Math.sqrt(b)) ** 2 + logBessel;
  },
  information(theta, out) {
    const a = theta[0];
    const b = theta[1];
    tabulate(a, b);
    // The scores are P(y ∓ 1) / P(y) − 1. Since a g₁ − b g₂ = y − a + b, their covariance gives the rest.
    const cross = table.expect((k) => (table.mass(k - 1) * table.mass(k + 1)) / table.mass(k) ** 2) - 1;
    symmetric2(out, (1 + b * cross) / a, cross, (1 + a * cross) / b);
  },
  draw: (rng, theta) => drawPoisson(rng, theta[0]) - drawPoisson(rng, theta[1]),
  cdf: (y, theta, tail) => tabulate(theta[0], theta[1]).cdf(y, tail),
  moments: ([a, b]) => [a - b, a + b],
  start(y) {
    const [m, v] = meanAndVariance(y);
    return [(v + m) / 2, (v - m) / 2];
  },
};

export const skellamByVariance = reparametrise(skellamByRates, {
  parameters: [real('mean'), positive('variance')],
  map(theta, base, jacobian) {
    base[0] = (theta[1] + theta[0]) / 2;
    base[1] = (theta[1] - theta[0]) / 2;
    jacobian[0] = jacobian[1] = jacobian[3] = 0.5;
    jacobian[2] = -0.5;
  },
  start: meanAndVariance,
});

/** The dispersion is what the variance has beyond |mean|. */
export const skellamByDispersion: Distribution = {
  ...reparametrise(skellamByRates, {
    parameters: [real('mean'), positive('dispersion')],
    map(theta, base, jacobian) {
      const m = theta[0];
      base[0] = Math.max(m, 0) + theta[1] / 2;
      base[1] = Math.max(-m, 0) + theta[1] / 2;
      jacobian[0] = (Math.sign(m) + 1) / 2;
      jacobian[2] = jacobian[0] - 1;
      jacobian[1] = jacobian[3] = 0.5;
    },
    start(y) {
      const [m, v] = meanAndVariance(y);
      return [m, v - Math.abs(m)];
    },
  }),
  kinked: true,
};
