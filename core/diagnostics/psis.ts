import { logSumExp } from '#core/special/log-sum-exp.ts';
import { effectiveSize } from './ess.ts';
import { orderStatistics } from './order.ts';
import { scratch } from './scratch.ts';
import { extent, finiteOrNull, mean } from './statistics.ts';

// Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry 2017).

/** Above this Pareto k, an observation's leave-one-out term cannot be relied on. */
export const paretoLimit = 0.7;

export interface LeaveOneOut {
  /** The log of the mean density, with the observation in the sample. */
  lppd: number;
  /** The same, with it left out. */
  elpd: number;
  /** Null where the weights could not be smoothed. */
  k: number | null;
  reliable: boolean;
}

const densitySpace = scratch(Float64Array);

/** The mean of ln(1 − θy). Factors are multiplied while that is safe, which saves nearly all the logarithms. */
function meanLog(excesses: Float64Array, theta: number): number {
  let total = 0;
  let product = 1;
  for (let j = 0; j < excesses.length; j++) {
    const factor = 1 - theta * excesses[j];
    const next = product * factor;
    if (next > 1e-150 && next < 1e150) product = next;
    else total += Math.log(factor);
  }
  return (total + Math.log(product)) / excesses.length;
}

/** Zhang and Stephens's (2009) fit to ascending excesses, with k drawn a little towards ½. */
function fitPareto(excesses: Float64Array): { k: number; sigma: number } {
  const count = excesses.length;
  const points = 30 + Math.floor(Math.sqrt(count));
  const quartile = excesses[Math.floor(count / 4 + 0.5) - 1];
  const grid = new Float64Array(points).map(
    (_, g) => 1 / excesses[count - 1] + (1 - Math.sqrt(points / (g + 0.5))) / (3 * quartile),
  );
  const profile = grid.map((theta) => {
    const kappa = meanLog(excesses, theta);
    return count * (Math.log(-theta / kappa) - kappa - 1);
  });
  const normaliser = logSumExp(profile);
  const theta = grid.reduce((total, point, g) => total + point * Math.exp(profile[g] - normaliser), 0);
  const kappa = meanLog(excesses, theta);
  return { k: (count * kappa + 5) / (count + 10), sigma: -kappa / theta };
}

/** Replaces the ascending `tail` of weights above `floor` by the quantiles of a fitted law, and returns its k. */
function smoothTail(tail: Float64Array, floor: number): number | null {
  if (tail.length < 5 || tail[0] === tail[tail.length - 1]) return null;
  const { k, sigma } = fitPareto(tail.map((weight) => weight - floor));
  if (Number.isFinite(k)) {
    for (let j = 0; j < tail.length; j++) {
      tail[j] = Math.min(1, floor + (sigma * Math.expm1(-k * Math.log1p(-(j + 0.5) / tail.length))) / k);
    }
  }
  return finiteOrNull(k);
}

/** `logDensities` holds one observation's finite log density under each draw, chain after chain. */
export function leaveOneOut(logDensities: Float64Array, chains: number): LeaveOneOut {
  const count = logDensities.length;
  const [least, greatest] = extent(logDensities);
  const densities = densitySpace(count);
  for (let s = 0; s < count; s++) densities[s] = Math.exp(logDensities[s] - greatest);
  const lppd = greatest + Math.log(mean(densities));
  const efficiency = effectiveSize(densities, chains) / count || 1;
  const tailLength = Math.min(count - 1, Math.ceil(Math.min(count / 5, 3 * Math.sqrt(count / efficiency))));

  // A weight is exp(least − l), so the tail holds the draws of lowest density. Ties with the cut fill it up.
  const [cut] = orderStatistics(logDensities, [tailLength]);
  const floor = Math.exp(least - cut);
  const logTail = new Float64Array(tailLength).fill(least - cut);
  const leastDensity = Math.exp(least - greatest);
  let weightSum = 0;
  let gathered = 0;
  for (let s = 0; s < count; s++) {
    if (logDensities[s] < cut) logTail[gathered++] = least - logDensities[s];
    else weightSum += leastDensity > 1e-300 ? leastDensity / densities[s] : Math.exp(least - logDensities[s]);
  }
  weightSum -= (tailLength - gathered) * floor;
  const tail = logTail.sort().map(Math.exp);
  const k = smoothTail(tail, floor);
  weightSum += tail.reduce((total, weight) => total + weight, 0);

  // A raw weight times its density is exp(least), so only smoothed weights need a term of their own.
  const logRatios = k === null ? [] : tail.map((weight, j) => Math.log(weight) - logTail[j]);
  const elpd = least + logSumExp([Math.log(count - logRatios.length), ...logRatios]) - Math.log(weightSum);
  // Without a k, the sign of trouble is one draw that outweighs all the others.
  return { lppd, elpd, k, reliable: k === null ? weightSum > Math.min(2, count / 2) : k <= paretoLimit };
}
