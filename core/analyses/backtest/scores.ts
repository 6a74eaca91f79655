import { dieboldMariano } from '#core/diagnostics/diebold-mariano.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import type { StepScore } from '../forecast/scores.ts';

/** What a forecast was of. `unit` is empty unless the data are a panel. */
export interface Target {
  origin: string;
  unit: string;
  series: string;
  step: number;
}

/** Lists of these are kept in the order of their origins. */
export type Score = Target & Omit<StepScore, 'series'>;

export type JointScore = Omit<Target, 'series'> & { logScore: number };

/** The scores of a model or a benchmark. */
export interface Forecaster {
  title: string;
  scores: Score[];
}

export function targetKey({ origin, unit, series, step }: Target): string {
  return JSON.stringify([origin, unit, series, step]);
}

/** Each score as a loss: lower is better. */
export const measures = {
  crps: { title: 'CRPS', loss: (score: Score): number => score.crps },
  rmse: { title: 'Squared error', loss: (score: Score): number => (score.outcome - score.mean) ** 2 },
  mae: { title: 'Absolute error', loss: (score: Score): number => Math.abs(score.outcome - score.mean) },
  logScore: { title: 'Log score', loss: (score: Score): number => -score.logScore },
};

export type Measure = keyof typeof measures;

/** Two forecasters' scores of one target. */
export type Pair = [own: Score, rival: Score];

/** The targets that both forecast. */
export function pairScores(own: readonly Score[], rival: readonly Score[]): Pair[] {
  const rivals = new Map(rival.map((score) => [targetKey(score), score]));
  return own.flatMap((score): Pair[] => {
    const other = rivals.get(targetKey(score));
    return other ? [[score, other]] : [];
  });
}

/** At each origin, the mean of the first forecaster's loss less the rival's. */
export function lossDifferences(pairs: readonly Pair[], loss: (score: Score) => number): Map<string, number> {
  const byOrigin = [...Map.groupBy(pairs, ([{ origin }]) => origin)];
  return new Map(
    byOrigin.map(([origin, own]) => [origin, mean(own.map(([a, b]) => loss(a) - loss(b)))] as const),
  );
}

export interface Contest {
  /** The ratio of the RMSEs, MAEs or mean CRPS; for the log score, the mean gain. */
  figure: number;
  better: boolean;
  /** Of the Diebold-Mariano test. NaN where there are too few origins. */
  p: number;
}

export function contest(pairs: readonly Pair[], measure: Measure, step: number): Contest {
  const { loss } = measures[measure];
  const [own, rival] = [0, 1].map((side) => mean(pairs.map((pair) => loss(pair[side]))));
  const ratio = measure === 'rmse' ? Math.sqrt(own / rival) : own / rival;
  return {
    figure: measure === 'logScore' ? rival - own : ratio,
    better: own < rival,
    p: dieboldMariano([...lossDifferences(pairs, loss).values()], step)?.p ?? NaN,
  };
}

/** The items of each series and step: series after series, in the order given. */
export function bySeriesAndStep<Item>(
  items: readonly Item[],
  series: readonly string[],
  targetOf: (item: Item) => Target,
): { series: string; step: number; items: Item[] }[] {
  const bySeries = Map.groupBy(items, (item) => targetOf(item).series);
  return series.flatMap((name) =>
    [...Map.groupBy(bySeries.get(name) ?? [], (item) => targetOf(item).step)]
      .sort(([a], [b]) => a - b)
      .map(([step, own]) => ({ series: name, step, items: own })),
  );
}

/** Divides a CRPS by the `yardstick`'s mean for that series and step, so that series can be averaged. */
export function relativeLoss(yardstick: readonly Score[]): (score: Score) => number {
  const keyOf = ({ series, step }: Target): string => `${step} ${series}`;
  const groups = [...Map.groupBy(yardstick, keyOf)];
  const scales = new Map(groups.map(([key, own]) => [key, mean(own.map(({ crps }) => crps))]));
  return (score) => score.crps / (scales.get(keyOf(score)) ?? NaN);
}

/**
 * Over all series and steps: the mean CRPS relative to the rival's, and the test of their difference. One
 * `yardstick` weighs the series in every contest, so that all contests agree with one ranking.
 */
export function overallContest(pairs: readonly Pair[], yardstick: readonly Score[]): Contest {
  const loss = relativeLoss(yardstick);
  const [own, rival] = [0, 1].map((side) => mean(pairs.map((pair) => loss(pair[side]))));
  const figure = own / rival;
  const horizon = pairs.reduce((most, [{ step }]) => Math.max(most, step), 1);
  const test = dieboldMariano([...lossDifferences(pairs, loss).values()], horizon);
  return { figure, better: figure < 1, p: test?.p ?? NaN };
}

const SIGNIFICANCE = 0.05;

export function isClear({ p }: Contest): boolean {
  return p < SIGNIFICANCE;
}
