import { mean, variance } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { logFactorial } from '#core/special/gamma.ts';
import { logistic, softplus } from '#core/special/logistic.ts';
import { positive, remembered, symmetric2, type Distribution } from './distribution.ts';
import { MassTable, NEGLIGIBLE, REACH } from './mass-table.ts';

// P(k) is in proportion to exp(−dispersion × divergence(k)) h(k), with h(k) = kᵏ e⁻ᵏ / k!.

/** Beyond this the ratios of neighbouring weights lose their digits. */
const LARGEST_MEAN = 1e7;
/** From about this variance on, the law is smooth enough for its sums to skip values. */
const WIDE_VARIANCE = 100;
/** The nodes over which a grid starts to widen. A sum's relative error is about exp(−π² × this). */
const BEND = 3;

const entropy = (k: number): number => (k === 0 ? 0 : k * Math.log(k) - k);
const divergence = (k: number, m: number): number => (k === 0 ? m : k * Math.log(k / m) - k + m);
const logH = (k: number): number => entropy(k) - logFactorial(k);
const isWide = (m: number, dispersion: number): boolean => (m + 1 / dispersion) / dispersion > WIDE_VARIANCE;

interface Node {
  k: number;
  entropy: number;
  /** Of h(k) times the number of values that the node stands for. */
  logWeight: number;
}

/**
 * The points k(j) = j + stretch × softplus((j − onset) / BEND)². A sum over them, weighted by k′(j), equals that over
 * the whole numbers: they start as those, and both sums are the same integral from there on (Abel and Plana).
 */
class Grid {
  private readonly stretch: number;
  private readonly onset: number;
  private readonly nodes: Node[] = [];

  constructor(stretch: number) {
    this.stretch = stretch;
    this.onset = stretch > 0 ? (BEND / 2) * (30 + Math.log1p(stretch)) : Infinity;
  }

  at(j: number): Node {
    return (this.nodes[j] ??= this.place(j));
  }

  /** A node near the value k. */
  near(k: number): number {
    const beyond = k - this.onset;
    if (beyond <= 0) return Math.round(k);
    return Math.round(
      this.onset + (2 * beyond) / (1 + Math.sqrt(1 + (4 * this.stretch * beyond) / BEND ** 2)),
    );
  }

  private place(j: number): Node {
    const u = (j - this.onset) / BEND;
    // At 0 the slightest shift would show, since k log k is infinitely steep there.
    const ramp = j === 0 ? 0 : softplus(u);
    const k = j + this.stretch * ramp * ramp;
    const slope = 1 + (2 * this.stretch * ramp * logistic(u)) / BEND;
    return { k, entropy: entropy(k), logWeight: logH(k) + Math.log(slope) };
  }
}

const wholeNumbers = new Grid(0);
/** Its nodes lie about half a standard deviation apart, for a dispersion up to 2 to this power. */
const wideGrid = remembered((power) => new Grid(BEND ** 2 / (16 * 2 ** power)));

/** The last parameters' log normalising sum, and the moments of k and of its divergence. */
const held = {
  m: NaN,
  dispersion: NaN,
  logTotal: NaN,
  mean: NaN,
  divergence: NaN,
  variance: NaN,
  covariance: NaN,
  divergenceVariance: NaN,
};

/** Sums outwards from the mean, as far as the terms matter. */
function sums(theta: Float64Array): typeof held {
  const m = theta[0];
  const dispersion = theta[1];
  if (m === held.m && dispersion === held.dispersion) return held;
  const grid = isWide(m, dispersion) ? wideGrid(Math.ceil(Math.log2(dispersion))) : wholeNumbers;
  const logMean = Math.log(m);
  const centre = grid.near(m);
  const peak = grid.at(centre).logWeight - dispersion * divergence(grid.at(centre).k, m);
  let [total, x, d, xx, xd, dd] = [0, 0, 0, 0, 0, 0];
  for (let direction = 1; direction >= -1; direction -= 2) {
    for (
      let j = centre + Math.min(0, direction), term = 1;
      j >= 0 && term > NEGLIGIBLE * total;
      j += direction
    ) {
      const node = grid.at(j);
      const gap = node.k - m;
      const far = node.entropy - node.k * logMean + m;
      term = Math.exp(node.logWeight - dispersion * far - peak);
      total += term;
      x += term * gap;
      d += term * far;
      xx += term * gap * gap;
      xd += term * gap * far;
      dd += term * far * far;
    }
  }
  held.m = m;
  held.dispersion = dispersion;
  held.logTotal = peak + Math.log(total);
  held.mean = m + x / total;
  held.divergence = d / total;
  held.variance = xx / total - (x / total) ** 2;
  held.covariance = xd / total - (x * d) / total ** 2;
  held.divergenceVariance = dd / total - (d / total) ** 2;
  return held;
}

const table = new MassTable();
const tabulated = { m: NaN, dispersion: NaN };

/** Every value's probability. */
function tabulate(theta: Float64Array): MassTable {
  const m = theta[0];
  const dispersion = theta[1];
  if (m === tabulated.m && dispersion === tabulated.dispersion) return table;
  tabulated.m = m;
  tabulated.dispersion = dispersion;
  const logMean = Math.log(m);
  table.fill(Math.round(m), 0, (k) => {
    const rise = entropy(k + 1) - entropy(k);
    return Math.exp(dispersion * logMean + (1 - dispersion) * rise) / (k + 1);
  });
  return table;
}

/**
 * Rejection from a normal law for √k. It serves because divergence(k) is at least (√k − √m)², and twice that above
 * m, while h(k) is at most √(k + 1) − √k.
 */
function drawWide(rng: Rng, m: number, dispersion: number): number {
  const slack = 2 * dispersion * (Math.sqrt(m + 1) - Math.sqrt(m)) ** 2;
  for (;;) {
    const z = rng.normal();
    const root = Math.sqrt(m) + z / Math.sqrt(2 * dispersion);
    const k = Math.floor(root * root);
    const logHeight = logH(k) + Math.log(Math.sqrt(k) + Math.sqrt(k + 1)) - dispersion * divergence(k, m);
    if (root >= 0 && logHeight + (z * z) / 2 - slack + rng.exponential() > 0) return k;
  }
}

/** Efron's (1986) law, normalised exactly. The variance is about mean / dispersion. */
export const doublePoisson: Distribution = {
  parameters: [positive('mean'), positive('dispersion')],
  support: 'count',
  // It must fit in a mass table.
  admits: (theta) =>
    theta[0] <= LARGEST_MEAN && Math.exp(-theta[1] * divergence(theta[0] + REACH - 1, theta[0])) < NEGLIGIBLE,
  logDensity(y, theta, score) {
    const expected = sums(theta);
    const far = divergence(y, theta[0]);
    score[0] = (theta[1] * (y - expected.mean)) / theta[0];
    score[1] = expected.divergence - far;
    return logH(y) - theta[1] * far - expected.logTotal;
  },
  information(theta, out) {
    const { variance, covariance, divergenceVariance } = sums(theta);
    const slope = theta[1] / theta[0];
    symmetric2(out, slope * slope * variance, -slope * covariance, divergenceVariance);
  },
  draw: (rng, theta) =>
    isWide(theta[0], theta[1]) ? drawWide(rng, theta[0], theta[1]) : tabulate(theta).draw(rng),
  cdf: (y, theta, tail) => tabulate(theta).cdf(y, tail),
  moments: (theta) => [sums(theta).mean, sums(theta).variance],
  start: (y) => [mean(y), mean(y) / variance(y)],
};
