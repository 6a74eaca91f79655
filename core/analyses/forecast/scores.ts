import { coverage, pointErrors } from '#core/diagnostics/scores.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { countFrom } from '#core/results/quantities.ts';
import { bandOf } from '../fans/style.ts';
import type { Report } from '../report.ts';
import type { Marginal, Predictive } from './marginals.ts';
import type { Prediction } from './predict.ts';

/** How one series' forecast at one step met its outcome. */
export interface StepScore {
  /** A position among the series. */
  series: number;
  /** From 1. */
  step: number;
  outcome: number;
  mean: number;
  crps: number;
  /** NaN where the model gives no density. */
  logScore: number;
  /** P(x < outcome) and P(x ≤ outcome). */
  pit: [number, number];
  band68: [number, number];
  band90: [number, number];
}

/** All the scores of one forecast: only steps that have outcomes appear. */
export interface Scores {
  bySeries: StepScore[];
  joint: { step: number; logScore: number; energyScore: number }[];
}

type Figures = Omit<StepScore, 'series' | 'step'>;

export function stepScore({ spread, crps, below }: Marginal, outcome: number, logScore: number): Figures {
  const [band68, band90] = [68, 90].map((percent) => bandOf(spread, percent));
  return { outcome, mean: spread.mean, crps: crps(outcome), logScore, pit: below(outcome), band68, band90 };
}

export function scoreForecast(
  prediction: Pick<Prediction, 'outcomes' | 'logScores' | 'jointLogScores'>,
  predictive: Predictive,
  n: number,
): Scores {
  const { outcomes, logScores, jointLogScores } = prediction;
  const steps = countFrom(0, jointLogScores.length - 1);
  const scoreAt = (series: number, h: number): StepScore[] => {
    const outcome = outcomes[h * n + series];
    if (Number.isNaN(outcome)) return [];
    const marginal = predictive.marginals[h * n + series];
    return [{ series, step: h + 1, ...stepScore(marginal, outcome, logScores[h * n + series]) }];
  };
  return {
    bySeries: countFrom(0, n - 1).flatMap((series) => steps.flatMap((h) => scoreAt(series, h))),
    joint: steps.flatMap((h) => {
      const row = outcomes.subarray(h * n, (h + 1) * n);
      if (row.some(Number.isNaN)) return [];
      return [{ step: h + 1, logScore: jointLogScores[h], energyScore: predictive.energyScore(h, row) }];
    }),
  };
}

export type AverageScores = Record<
  'mae' | 'rmse' | 'crps' | 'logScore' | 'coverage68' | 'coverage90' | 'width68' | 'width90',
  number
> & { mape: number | null };

/** Averages over any scores of one series: the steps of a forecast, or the origins of a backtest. */
export function averageScores(scores: readonly Figures[]): AverageScores {
  const outcomes = scores.map((score) => score.outcome);
  const [inner, outer] = (['band68', 'band90'] as const).map((band) =>
    coverage(
      outcomes,
      scores.map((score) => score[band][0]),
      scores.map((score) => score[band][1]),
    ),
  );
  return {
    ...pointErrors(
      scores.map((score) => score.mean),
      outcomes,
    ),
    crps: mean(scores.map((score) => score.crps)),
    logScore: mean(scores.map((score) => score.logScore)),
    coverage68: inner.share,
    coverage90: outer.share,
    width68: inner.width,
    width90: outer.width,
  };
}

const STEP_FIGURES: Record<string, (score: StepScore) => number> = {
  error: (score) => score.outcome - score.mean,
  crps: (score) => score.crps,
  logScore: (score) => score.logScore,
  pit: (score) => mean(score.pit),
};

const AVERAGED = ['mae', 'rmse', 'mape', 'coverage68', 'coverage90', 'width68', 'width90'] as const;

export function reportScores(report: Report, { bySeries, joint }: Scores, series: readonly string[]): void {
  for (const [name, figure] of Object.entries(STEP_FIGURES)) {
    for (const score of bySeries) report.value(name, [series[score.series], score.step], figure(score));
  }
  for (const name of ['logScore', 'energyScore'] as const) {
    for (const score of joint) report.value(name, [score.step], score[name]);
  }
  const averages = [...Map.groupBy(bySeries, (score) => series[score.series])].map(
    ([name, scores]) => [name, averageScores(scores)] as const,
  );
  for (const name of AVERAGED) {
    for (const [label, average] of averages) report.value(name, [label], average[name]);
  }
}
