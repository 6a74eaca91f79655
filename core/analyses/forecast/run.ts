import type { Fit } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Findings, Label, Quantities } from '#core/results/quantities.ts';
import type { Mover, Tally } from '../dynamics.ts';
import { datesOf, fansOf, withFilled, type Fan, type FanDates } from '../fans/fan.ts';
import { ExplosiveDraws } from '../linear/stability.ts';
import type { Outlook, OutlookOptions } from '../outlook.ts';
import { Report, stepsOf } from '../report.ts';
import { systemsOf } from '../setting.ts';
import type { Provenance } from '../summaries.ts';
import { PATHS_FOR_LEVELS, reportLevels } from './levels.ts';
import { drawnPredictive, normalPredictive, type Predictive } from './marginals.ts';
import { predict, type Prediction } from './predict.ts';
import { reportScores, scoreForecast, type Scores } from './scores.ts';

/** The forecast of one unit, or of the whole model. */
export interface ForecastPart {
  labels: Label[];
  fans: Fan[];
  /** The transformed series, with their transforms undone. */
  levels: Fan[];
  /** `chances` has an array of steps for each label. */
  tallies: (Tally & { chances: number[][] })[];
  scores: Scores;
}

export interface ForecastDetail extends FanDates {
  parts: ForecastPart[];
  notes: string[];
  counts: boolean;
}

type Size = Pick<OutlookOptions, 'draws' | 'pathsPerDraw'>;

/** Forecasts a fit, and scores it wherever the data hold outcomes. The quantities start with `name`. */
export function runForecast(
  name: string,
  outlook: Outlook,
  fit: Fit,
  rng: Rng,
  size: Size = {},
): Findings<ForecastDetail> {
  const quantities: Quantities = new Map();
  const warnings: string[] = [];
  const explosive = new ExplosiveDraws();
  const parts = outlook.movers.map((mover) => {
    const pathsPerDraw = size.pathsPerDraw ?? mover.pathsPerDraw ?? usualPaths(outlook, mover);
    const prediction = predict(outlook, mover, fit, rng, { draws: size.draws, pathsPerDraw });
    if (prediction.linear) explosive.screen(systemsOf(mover), fit, mover.labels.at(0)?.toString());
    warnings.push(...(mover.warnings?.(fit) ?? []));
    const report = new Report(quantities, name, mover.labels);
    const provenance = { exact: false, chains: fit.draws.chains };
    const part = describe(report, outlook, mover, prediction, provenance);
    const levels = reportLevels(report, outlook, mover.observed, prediction.columns, provenance);
    warnings.push(...levels.warnings);
    const fans = mover.filled ? withFilled(part.fans, mover.filled(fit), outlook.origin) : part.fans;
    return { ...part, fans, levels: levels.fans };
  });
  const notes = [...new Set(outlook.movers.flatMap((mover) => mover.notes ?? []))];
  const detail = { ...datesOf(outlook), parts, notes, counts: outlook.setting.counts ?? false };
  return { quantities, warnings: [...new Set([...explosive.warnings(), ...warnings])], detail };
}

/** An exact forecast comes from formulas, but its levels are not normal, and need paths. */
function usualPaths({ setting }: Outlook, { observed }: Mover): number {
  return setting.exact && observed.some(({ transforms }) => transforms) ? PATHS_FOR_LEVELS : 1;
}

function describe(
  report: Report,
  outlook: Outlook,
  mover: Mover,
  prediction: Prediction,
  provenance: Provenance,
): Omit<ForecastPart, 'levels'> {
  const { series } = outlook.setting;
  const n = series.length;
  const predictive = prediction.moments
    ? normalPredictive(prediction.moments, n)
    : drawnPredictive(cumulated(prediction.columns, outlook.cumulative), n, provenance);
  report.eachStep('', series, predictive.marginals, ({ summary }) => summary);
  const above = chancesAbove(outlook, prediction, predictive);
  report.eachStep('above', series, above, (chance) => chance);
  const tallies = (mover.tallies ?? []).map((tally, k) => {
    const { labels } = tally;
    report.eachStep(tally.name, labels, prediction.tallies[k], (chance) => chance);
    return { ...tally, chances: labels.map((_, j) => stepsOf(prediction.tallies[k], j, labels.length)) };
  });
  const scores = scoreForecast(prediction, predictive, n);
  reportScores(report, scores, series);
  const spreads = predictive.marginals.map(({ spread }) => spread);
  return { labels: mover.labels, fans: fansOf(outlook, mover, spreads, above), tallies, scores };
}

/** The running sums within each path. Other series' columns are shared, not copied. */
function cumulated(columns: readonly Float64Array[], cumulative: readonly boolean[]): Float64Array[] {
  const n = cumulative.length;
  const sums = [...columns];
  for (let at = n; at < sums.length; at++) {
    if (cumulative[at % n]) sums[at] = columns[at].map((value, path) => value + sums[at - n][path]);
  }
  return sums;
}

/** From the normal moments where there are any, and otherwise the share of paths. */
function chancesAbove(
  { thresholds }: Outlook,
  { above }: Prediction,
  { marginals }: Predictive,
): Float64Array {
  return above.map((chance, at) => {
    const threshold = thresholds[at % thresholds.length];
    return threshold === undefined || !Number.isNaN(chance) ? chance : 1 - marginals[at].below(threshold)[1];
  });
}
