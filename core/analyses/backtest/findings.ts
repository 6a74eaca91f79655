import { mean } from '#core/diagnostics/statistics.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { InputError } from '#core/errors.ts';
import type { Findings, Quantities } from '#core/results/quantities.ts';
import { averageScores } from '../forecast/scores.ts';
import { Report } from '../report.ts';
import { benchmarks } from './benchmarks.ts';
import {
  bySeriesAndStep,
  contest,
  pairScores,
  type Forecaster,
  type JointScore,
  type Score,
} from './scores.ts';

/** What one origin gave. `benchmarks` holds the scores of each. */
export type Outcome =
  { scores: Score[]; joint: JointScore[]; benchmarks: Score[][]; doubt?: string } | { failure: string };

interface Design {
  series: string[];
  /** All that were tried. */
  origins: string[];
  window?: number;
  /** The log scores are of probabilities, not of densities. */
  counts: boolean;
  /** The outside series whose future was read, and those that kept their last value. */
  known: string[];
  held: string[];
  /** The model is the winner of a search over the whole sample. */
  searched?: boolean;
}

export interface BacktestDetail extends Design {
  scores: Score[];
  joint: JointScore[];
  benchmarks: Forecaster[];
  failures: Remark[];
  /** The origins whose refits did not converge. They are scored all the same. */
  doubts?: Remark[];
}

interface Remark {
  origin: string;
  reason: string;
}

const AVERAGED = ['rmse', 'mae', 'crps', 'logScore', 'coverage68', 'coverage90'] as const;

export function gather(name: string, design: Design, outcomes: Outcome[]): Findings<BacktestDetail> {
  const fitted = outcomes.filter((outcome) => 'scores' in outcome);
  const failures = outcomes.flatMap((outcome, k) =>
    'failure' in outcome ? [{ origin: design.origins[k], reason: outcome.failure }] : [],
  );
  const doubts = outcomes.flatMap((outcome, k) =>
    'doubt' in outcome && outcome.doubt ? [{ origin: design.origins[k], reason: outcome.doubt }] : [],
  );
  const scores = fitted.flatMap((outcome) => outcome.scores);
  if (scores.length === 0) {
    const last = failures.at(-1);
    const cause = last ? `At ${last.origin}: ${last.reason}` : 'The data hold no outcomes after them.';
    throw new InputError(`The backtest could score none of its origins. ${cause}`);
  }
  // A benchmark's normal density is no rival to the probability of a count.
  const comparable = (score: Score): Score => (design.counts ? { ...score, logScore: NaN } : score);
  const detail = {
    ...design,
    scores,
    joint: fitted.flatMap((outcome) => outcome.joint),
    benchmarks: benchmarks.map(({ title }, b) => ({
      title,
      scores: fitted.flatMap((outcome) => outcome.benchmarks[b]).map(comparable),
    })),
    failures,
    doubts,
  };
  return { quantities: quantitiesOf(name, detail), warnings: warningsOf(detail), detail };
}

function quantitiesOf(name: string, detail: BacktestDetail): Quantities {
  const { series, origins, failures, doubts = [], scores, joint } = detail;
  const quantities: Quantities = new Map();
  const report = new Report(quantities, name);
  report.value('origins', [], origins.length - failures.length);
  report.value('failed', [], failures.length);
  report.value('unconverged', [], doubts.length);
  reportAverages(report, scores, series);
  for (const [step, own] of Map.groupBy(joint, (score) => score.step))
    report.value('logScore', [step], mean(own.map(({ logScore }) => logScore)));
  benchmarks.forEach((benchmark, b) => {
    const pairs = pairScores(scores, detail.benchmarks[b].scores);
    for (const group of bySeriesAndStep(pairs, series, ([own]) => own)) {
      for (const measure of ['rmse', 'crps'] as const) {
        const { figure, p } = contest(group.items, measure, group.step);
        report.value(`${measure}Ratio`, [benchmark.name, group.series, group.step], figure);
        report.value(`${measure}PValue`, [benchmark.name, group.series, group.step], p);
      }
    }
  });
  for (const [unit, own] of Map.groupBy(scores, (score) => score.unit))
    if (unit) reportAverages(new Report(quantities, name, [unit]), own, series);
  return quantities;
}

function reportAverages(report: Report, scores: Score[], names: string[]): void {
  for (const { series, step, items } of bySeriesAndStep(scores, names, (score) => score)) {
    const averages = averageScores(items);
    for (const figure of AVERAGED) report.value(figure, [series, step], averages[figure]);
  }
}

function warningsOf({ origins, failures, doubts = [], searched, scores }: BacktestDetail): string[] {
  const warnings: string[] = [];
  if (searched) {
    warnings.push(
      'The grid chose this model on the whole sample, these outcomes included, so the backtest flatters it. ' +
        'For a fair test, run the grid on a sample that ends at the first origin, and backtest its winner.',
    );
  }
  if (failures.length > 0) {
    warnings.push(
      `The backtest leaves out ${failures.length} of its ${origins.length} origins, which could not be fitted: ` +
        `${listNames(failures.map(({ origin }) => origin))}. At ${failures[0].origin}: ${failures[0].reason}`,
    );
  }
  if (doubts.length > 0) {
    warnings.push(
      `At ${doubts.length} of the ${origins.length} origins the refit did not converge, so its scores are unsure: ` +
        `${listNames(doubts.map(({ origin }) => origin))}. At ${doubts[0].origin}: ${doubts[0].reason}`,
    );
  }
  const impossible = new Set(
    scores.filter(({ logScore }) => logScore === -Infinity).map(({ origin }) => origin),
  );
  if (impossible.size > 0) {
    warnings.push(
      `From ${listNames([...impossible])} the model gave no chance to what happened, so it has no mean log score.`,
    );
  }
  return warnings;
}
