import { mean, variance } from '#core/diagnostics/statistics.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { positive, symmetric2, type Distribution } from './distribution.ts';
import { MassTable } from './mass-table.ts';

/** Beyond this the ratios of neighbouring weights lose their digits. */
const LARGEST_MEAN = 1e7;

const entropy = (k: number): number => (k === 0 ? 0 : k * Math.log(k) - k);
const smallEntropies = Float64Array.from({ length: 1024 }, (_, k) => entropy(k));
const entropyOf = (k: number): number => smallEntropies[k] ?? entropy(k);

const table = new MassTable();
/** What `table` now holds. `statistic`(k) = k log m − (k log k − k) is what the dispersion multiplies. */
const held = { m: NaN, dispersion: NaN, logMean: NaN, fits: false, mean: NaN, statistic: NaN };

const statistic = (k: number): number => k * held.logMean - entropyOf(k);
const logWeight = (k: number): number => held.dispersion * statistic(k) + entropyOf(k) - logFactorial(k);

/** P(k + 1) / P(k). */
function ratio(k: number): number {
  const { dispersion, logMean } = held;
  return Math.exp(dispersion * logMean + (1 - dispersion) * (entropyOf(k + 1) - entropyOf(k))) / (k + 1);
}

function tabulate(theta: Float64Array): MassTable {
  if (theta[0] === held.m && theta[1] === held.dispersion) return table;
  held.m = theta[0];
  held.dispersion = theta[1];
  held.logMean = Math.log(held.m);
  held.fits = table.fill(Math.round(held.m), 0, ratio);
  held.mean = table.expect((k) => k);
  held.statistic = table.expect(statistic);
  return table;
}

/** Efron's (1986) law, normalised exactly. The variance is about mean / dispersion. */
export const doublePoisson: Distribution = {
  parameters: [positive('mean'), positive('dispersion')],
  support: 'count',
  admits(theta) {
    if (theta[0] > LARGEST_MEAN) return false;
    tabulate(theta);
    return held.fits;
  },
  logDensity(y, theta, score) {
    const centre = Math.round(theta[0]);
    const logCentre = Math.log(tabulate(theta).mass(centre));
    score[0] = (theta[1] * (y - held.mean)) / theta[0];
    score[1] = statistic(y) - held.statistic;
    return logWeight(y) - logWeight(centre) + logCentre;
  },
  information(theta, out) {
    tabulate(theta);
    const first = (k: number): number => (theta[1] * (k - held.mean)) / theta[0];
    const second = (k: number): number => statistic(k) - held.statistic;
    symmetric2(
      out,
      table.expect((k) => first(k) ** 2),
      table.expect((k) => first(k) * second(k)),
      table.expect((k) => second(k) ** 2),
    );
  },
  draw: (rng, theta) => tabulate(theta).draw(rng),
  cdf: (y, theta, tail) => tabulate(theta).cdf(y, tail),
  moments(theta) {
    tabulate(theta);
    return [held.mean, table.expect((k) => (k - held.mean) ** 2)];
  },
  start: (y) => [mean(y), mean(y) / variance(y)],
};
