import { mean, sum } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';

// First guesses at each period's regime, from the standardised residuals of one regime: a row for each period.

const mostRounds = 100;
/** Volatility is a centred mean over this many periods on each side. */
const reach = 4;
const redrawChance = 0.1;

/** Groups of equal size, by rising score and then by time. */
function equalGroups(scores: number[], groups: number): number[] {
  const labels = new Array<number>(scores.length);
  [...scores.keys()]
    .sort((a, b) => scores[a] - scores[b])
    .forEach((period, rank) => (labels[period] = Math.floor((rank * groups) / scores.length)));
  return labels;
}

function nearest(point: number[], centres: Float64Array[]): number {
  let best = 0;
  let least = Infinity;
  for (let group = 0; group < centres.length; group++) {
    let distance = 0;
    for (let j = 0; j < point.length; j++) distance += (point[j] - centres[group][j]) ** 2;
    if (distance < least) [best, least] = [group, distance];
  }
  return best;
}

function centresOf(residuals: number[][], labels: number[], groups: number): Float64Array[] {
  const totals = Array.from({ length: groups }, () => new Float64Array(residuals[0].length));
  const sizes = new Int32Array(groups);
  for (let t = 0; t < labels.length; t++) {
    sizes[labels[t]]++;
    for (let j = 0; j < residuals[t].length; j++) totals[labels[t]][j] += residuals[t][j];
  }
  return totals.map((total, group) => total.map((value) => value / sizes[group]));
}

/** Lloyd's k-means, started from equal groups by the sum of the residuals, so that it needs no random numbers. */
function clusters(residuals: number[][], groups: number): number[] {
  let labels = equalGroups(residuals.map(sum), groups);
  for (let round = 0; round < mostRounds; round++) {
    const centres = centresOf(residuals, labels, groups);
    const next = residuals.map((point) => nearest(point, centres));
    if (new Set(next).size < groups || next.every((label, t) => label === labels[t])) break;
    labels = next;
  }
  return labels;
}

/** Calm against turbulent, to which k-means is blind. */
function byVolatility(residuals: number[][], groups: number): number[] {
  const squares = residuals.map((point) => point.reduce((total, value) => total + value * value, 0));
  return equalGroups(
    squares.map((_, t) => mean(squares.slice(Math.max(0, t - reach), t + reach + 1))),
    groups,
  );
}

function byTime(residuals: number[][], groups: number): number[] {
  return equalGroups([...residuals.keys()], groups);
}

function atRandom(residuals: number[][], groups: number, rng: Rng): number[] {
  let regime = rng.integer(groups);
  return residuals.map(() => (rng.uniform() < redrawChance ? (regime = rng.integer(groups)) : regime));
}

/** How start number `index`, from 0, labels the periods. */
export function labelling(index: number): { name: string; label: typeof atRandom } {
  const planned = [
    { name: 'Clusters', label: clusters },
    { name: 'Volatility', label: byVolatility },
    { name: 'Stretches of time', label: byTime },
  ];
  return planned[index] ?? { name: 'Random path', label: atRandom };
}
