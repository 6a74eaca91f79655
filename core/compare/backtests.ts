import type { BacktestDetail } from '#core/analyses/backtest/findings.ts';
import { pairScores, targetKey, type Forecaster, type Score } from '#core/analyses/backtest/scores.ts';
import { counted } from '#core/diagnostics/wording.ts';
import type { Entrant } from './entrant.ts';
import type { Field } from './standings.ts';

type Backtested = Entrant & { backtest: BacktestDetail };

/** A benchmark has no run. */
export type Entry = Forecaster & { run?: number };

/** The backtests on the targets that they share, and why any run is left out. */
export interface SharedBacktests {
  field?: Field<Entry>;
  notes: string[];
}

/** Outcomes that a refit standardised come back to within rounding. */
function agree({ outcome: a }: Score, { outcome: b, crps }: Score): boolean {
  return Math.abs(a - b) <= 1e-9 * (Math.abs(a) + crps);
}

export function shareBacktests(entrants: readonly Entrant[]): SharedBacktests {
  const backtested = entrants.filter((entrant): entrant is Backtested => entrant.backtest !== undefined);
  if (backtested.length === 0) return { notes: [] };
  const notes = entrants.filter(({ backtest }) => !backtest).map(({ title }) => `${title} has no backtest.`);
  const [lead] = backtested;
  const [walk, autoregression] = lead.backtest.benchmarks;
  let shared = walk.scores;
  const members = backtested.filter(({ title, backtest }) => {
    const pairs = pairScores(shared, backtest.scores);
    const joins = pairs.length > 0 && pairs.every((pair) => agree(...pair));
    if (joins) shared = pairs.map(([score]) => score);
    else if (pairs.length === 0)
      notes.push(`${title} is left out: it shares no series and origin with the others.`);
    else
      notes.push(
        `${title} is left out: its outcomes differ from those of ${lead.title}, through its data or transforms.`,
      );
    return joins;
  });
  if (members.length === 0) return { notes };

  const keys = new Set(shared.map(targetKey));
  const cut = ({ title, scores }: Forecaster): Forecaster => ({
    title,
    scores: scores.filter((score) => keys.has(targetKey(score))),
  });
  const yardstick = cut(walk);
  const entries = [
    ...members.map(({ id, title, backtest }) => ({ run: id, ...cut({ title, scores: backtest.scores }) })),
    yardstick,
    ...[cut(autoregression)].filter(({ scores }) => scores.length === keys.size),
  ];
  for (const { title, backtest } of members) {
    if (backtest.known.length > 0)
      notes.push(`${title} was told the future of ${backtest.known.join(', ')}.`);
    if (backtest.searched)
      notes.push(`${title} was chosen by a grid that saw these outcomes, which flatters it.`);
    if (backtest.doubts?.length)
      notes.push(`${title} did not converge at ${counted(backtest.doubts.length, 'origin')}.`);
  }
  const distinct = (part: 'series' | 'origin'): string[] => [...new Set(shared.map((score) => score[part]))];
  const logScores = members.every(({ backtest }) => !backtest.counts);
  return {
    field: { entries, yardstick, series: distinct('series'), origins: distinct('origin'), logScores },
    notes,
  };
}
