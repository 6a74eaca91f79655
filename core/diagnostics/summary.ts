import type { Summary } from '#core/results/quantities.ts';
import { effectiveSize, splitHalves } from './ess.ts';
import { gelmanRubin } from './gelman-rubin.ts';
import { gewekeZ } from './geweke.ts';
import { resolveOptions, type DiagnosticOptions } from './options.ts';
import { argsort } from './order.ts';
import { fold, normalScores, splitRhat } from './rhat.ts';
import { scratch } from './scratch.ts';
import {
  allFinite,
  chainsOf,
  finiteOrNull,
  isConstant,
  mean,
  quantileOfSorted,
  quantiles,
  variance,
} from './statistics.ts';

export type { DiagnosticOptions } from './options.ts';

// A column holds chain 1's draws, then chain 2's, and so on. It is never changed.

export interface Diagnosis {
  summary: Summary;
  /** `stuck`: each half-chain stays at one value, and the values differ. */
  movement: 'moving' | 'constant' | 'stuck' | 'not-finite';
}

const probabilities = [0.05, 0.16, 0.5, 0.84, 0.95];
const noFigures = { mean: null, sd: null, q05: null, q16: null, q50: null, q84: null, q95: null, mcse: null };
const noDiagnostics = { essBulk: null, essTail: null, rhat: null, psrf: null, psrfUpper: null, geweke: null };
const indicatorSpace = scratch(Float64Array);

/** Mean, sd, quantiles and Monte Carlo error. All are null if some draw is not finite. */
export function summariseDraws(column: Float64Array, chains: number): Summary {
  return degenerate(column) ?? figures(column, quantiles(column, probabilities), splitSize(column, chains));
}

/** The same, more cheaply, for draws that are known to be independent, such as simulated paths. */
export function summariseIndependent(column: Float64Array): Summary {
  return degenerate(column) ?? figures(column, quantiles(column, probabilities), column.length);
}

/** The figures of a column that is constant or not finite; null for any other. */
function degenerate(column: Float64Array): Summary | null {
  if (column.length === 0 || !allFinite(column)) return { ...noFigures };
  if (!isConstant(column)) return null;
  const [value] = column;
  const spread = column.length > 1 ? 0 : null;
  return {
    mean: value,
    sd: spread,
    q05: value,
    q16: value,
    q50: value,
    q84: value,
    q95: value,
    mcse: spread,
  };
}

function splitSize(column: Float64Array, chains: number): number {
  return effectiveSize(splitHalves(column, chains), 2 * chains);
}

function figures(column: Float64Array, [q05, q16, q50, q84, q95]: number[], size: number): Summary {
  const centre = mean(column);
  const sd = Math.sqrt(variance(column, centre));
  const mcse = finiteOrNull(sd / Math.sqrt(size));
  return { mean: finiteOrNull(centre), sd: finiteOrNull(sd), q05, q16, q50, q84, q95, mcse };
}

/** The figures of `summariseDraws`, with the HPD interval and the convergence diagnostics. */
export function summariseParameter(
  column: Float64Array,
  chains: number,
  options?: DiagnosticOptions,
): Summary {
  return diagnoseColumn(column, chains, options).summary;
}

/** A parameter's summary, with what its nulls mean. */
export function diagnoseColumn(column: Float64Array, chains: number, options?: DiagnosticOptions): Diagnosis {
  const settings = resolveOptions(options);
  const plain = degenerate(column);
  if (plain) {
    const summary = { ...plain, hpdLow: plain.mean, hpdHigh: plain.mean, ...noDiagnostics };
    return { summary, movement: plain.mean === null ? 'not-finite' : 'constant' };
  }

  const pooled = argsort(column);
  const cuts = probabilities.map((p) => quantileOfSorted(pooled.sorted, p));
  const summary = figures(column, cuts, splitSize(column, chains));
  [summary.hpdLow, summary.hpdHigh] = hpdOfSorted(pooled.sorted, settings.hpd);
  if (column.length < 4 * chains) return { summary: { ...summary, ...noDiagnostics }, movement: 'moving' };

  const [q05, , median, , q95] = cuts;
  const halves = splitHalves(column, chains);
  const ordering = halves === column ? pooled : argsort(halves);
  const scores = normalScores(ordering);
  summary.essBulk = finiteOrNull(effectiveSize(scores, 2 * chains));
  summary.essTail = finiteOrNull(
    Math.min(...defined(tailSize(halves, chains, q05), tailSize(halves, chains, q95))),
  );
  const location = splitRhat(scores, 2 * chains);
  const spread = splitRhat(normalScores(fold(ordering, median)), 2 * chains);
  const rhat = Math.max(...defined(location, spread));
  summary.rhat = finiteOrNull(rhat);

  const whole = chainsOf(column, chains);
  const { psrf, psrfUpper } = gelmanRubin(whole);
  summary.psrf = finiteOrNull(psrf);
  summary.psrfUpper = finiteOrNull(psrfUpper);
  summary.geweke = finiteOrNull(gewekeZ(whole[0], settings));
  return { summary, movement: rhat === Infinity ? 'stuck' : 'moving' };
}

function defined(...values: number[]): number[] {
  return values.filter((value) => !Number.isNaN(value));
}

function tailSize(halves: Float64Array, chains: number, cut: number): number {
  const below = indicatorSpace(halves.length);
  for (let i = 0; i < halves.length; i++) below[i] = +(halves[i] <= cut);
  return effectiveSize(below, 2 * chains);
}

/** The shortest interval between two draws that holds `mass` of them (Chen and Shao 1999). */
export function hpdOfSorted(sorted: Float64Array, mass: number): [number, number] {
  const exact = sorted.length * mass;
  const roundedToEven = exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
  const gap = Math.min(sorted.length - 1, Math.max(1, roundedToEven));
  let best = 0;
  for (let i = 1; i + gap < sorted.length; i++) {
    if (sorted[i + gap] - sorted[i] < sorted[best + gap] - sorted[best]) best = i;
  }
  return [sorted[best], sorted[best + gap]];
}
