import { mean } from '#core/diagnostics/statistics.ts';
import { Rng } from '#core/random/rng.ts';
import { centredWorths, worthParameters } from './categorical.ts';
import type { JointDistribution } from './joint.ts';

/** Up to so many items the information is exact. Beyond, it is the mean over a fixed set of random rankings. */
const EXACT_UP_TO = 10;
const RANKINGS = 1000;

/** Ranks the items by the times at which they arrive, each at a rate that is its worth. */
function drawRanks(rng: Rng, worths: Float64Array, times: Float64Array, ranks: Float64Array): void {
  for (let i = 0; i < worths.length; i++) {
    times[i] = rng.exponential() / worths[i];
    ranks[i] = 1;
    for (let j = 0; j < i; j++) ranks[times[j] <= times[i] ? i : j]++;
  }
}

function logChance(
  ranks: Float64Array,
  worths: Float64Array,
  order: Int32Array,
  score: Float64Array,
): number {
  let ranked = 0;
  let behind = 0;
  for (let i = 0; i < ranks.length; i++) {
    if (ranks[i] === 0) behind += worths[i];
    else order[ranks[i] - 1] = i;
    ranked = Math.max(ranked, ranks[i]);
  }
  let total = 0;
  for (let place = ranked - 1; place >= 0; place--) {
    const item = order[place];
    behind += worths[item];
    total += Math.log(worths[item] / behind);
    score[item] = 1 / behind;
  }
  // An item competes for every place down to its own.
  let lost = 0;
  for (let place = 0; place < ranked; place++) {
    const item = order[place];
    lost += score[item];
    score[item] = 1 / worths[item] - lost;
  }
  for (let i = 0; i < ranks.length; i++) if (ranks[i] === 0) score[i] = -lost;
  return total;
}

/** Each set of items that may be left adds the information of one choice among them, by its chance. */
function exactInformation(worths: Float64Array, chances: Float64Array, out: Float64Array): void {
  const n = worths.length;
  chances.fill(0)[chances.length - 1] = 1;
  for (let left = chances.length - 1; left > 0; left--) {
    let total = 0;
    for (let i = 0; i < n; i++) if (left & (1 << i)) total += worths[i];
    const weight = chances[left] / total;
    for (let i = 0; i < n; i++) {
      if (!(left & (1 << i))) continue;
      chances[left ^ (1 << i)] += weight * worths[i];
      out[i * (n + 1)] += weight / worths[i];
      for (let j = 0; j < n; j++) if (left & (1 << j)) out[i * n + j] -= weight / total;
    }
  }
}

/** A rank is 1 plus the number of items ahead. */
function rankMoments(worths: Float64Array, item: number): [number, number] {
  const own = worths[item];
  const others = worths.filter((_, i) => i !== item);
  let [expected, variance] = [1, 0];
  others.forEach((a, j) => {
    expected += a / (own + a);
    others.forEach((b, k) => {
      variance += own / (own + a + (j === k ? 0 : b)) - (own * own) / ((own + a) * (own + b));
    });
  });
  return [expected, variance];
}

/** Each series holds its item's rank, 1 the best. 0 is unranked: behind all that are ranked. */
export function plackettLuce(series: readonly string[]): JointDistribution {
  const n = series.length;
  const order = new Int32Array(n);
  const [times, ranks, gradient] = [1, 2, 3].map(() => new Float64Array(n));
  const chances = new Float64Array(n <= EXACT_UP_TO ? 2 ** n : 0);
  return {
    parameters: worthParameters(series),
    ratiosOnly: true,
    discrete: true,
    censored: 0,
    fault(y) {
      const odd = y.findIndex((value) => !Number.isInteger(value) || value < 0 || value > n);
      if (odd >= 0) return { wanted: `ranks from 1 to ${n}, or 0 for an unranked item`, series: odd };
      const given = y.filter((value) => value > 0).sort();
      const proper = given.length > 0 && given.every((value, i) => value === i + 1);
      return proper ? undefined : { wanted: 'the ranks 1, 2, … in each row, with no tie and none skipped' };
    },
    logDensity: (y, theta, score) => logChance(y, theta, order, score),
    information(theta, out) {
      out.fill(0);
      if (n <= EXACT_UP_TO) return exactInformation(theta, chances, out);
      const rng = Rng.from(1, 'rankings');
      for (let r = 0; r < RANKINGS; r++) {
        drawRanks(rng, theta, times, ranks);
        logChance(ranks, theta, order, gradient);
        for (let i = 0; i < n; i++) {
          for (let j = 0; j < n; j++) out[i * n + j] += (gradient[i] * gradient[j]) / RANKINGS;
        }
      }
    },
    draw: (rng, theta, out) => drawRanks(rng, theta, times, out),
    moments: rankMoments,
    start: (columns) => centredWorths(columns.map((column) => 1 / mean(column.map((rank) => rank || n)))),
  };
}
