import type { BacktestDetail } from '#core/analyses/backtest/findings.ts';
import { BACKTEST } from '#core/analyses/backtest/study.ts';
import { unitsOf } from '#core/data/table.ts';
import { describeTransforms } from '#core/data/transforms.ts';
import type { RunContents } from '#core/engine/contents.ts';
import type { Plan } from '#core/engine/plan.ts';
import type { FitResults } from '#core/results/results.ts';

/** What a comparison knows of a run. */
export interface Entrant {
  id: number;
  title: string;
  /** In alphabetical order, since the order of the series does not change their density. */
  series: string[];
  /** For each series, in words. */
  transforms: string[];
  observations: string[];
  /** The series' values in the fitted periods, unit after unit. */
  values: number[];
  /** What its likelihood is made of. */
  density: string;
  results: FitResults;
  canBacktest: boolean;
  /** Its first backtest. */
  backtest?: BacktestDetail;
}

/** The first and the last row that the likelihood covers. */
export function fittedRows({ model, problem, table }: Plan): [number, number] {
  const { observations } = problem;
  const [first, last] = [observations[0], observations[observations.length - 1]].map((period) =>
    table.periods.indexOf(period),
  );
  if (first >= 0 && last >= 0) return [first, last];
  const dynamics = model.dynamics?.(problem, table);
  return dynamics && !dynamics.timeline
    ? [dynamics.firstRow, dynamics.lastRow]
    : [0, table.periods.length - 1];
}

export function entrantOf(id: number, title: string, { plan, fit, analyses }: RunContents): Entrant {
  const { model, problem, table } = plan;
  const series = problem.spec.series.toSorted();
  const [first, last] = fittedRows(plan);
  const fitted = new Set(table.periods.slice(first, last + 1));
  const units = unitsOf(table).map(({ table: own }) => ({
    periods: own.periods,
    columns: series.map((name) => own.series.find((column) => column.name === name)),
  }));
  const counts = model.dynamics?.(problem, table).counts;
  return {
    id,
    title,
    series,
    transforms: units[0].columns.map((column) => describeTransforms(column ?? {}) ?? 'not transformed'),
    observations: problem.observations,
    values: units.flatMap(({ periods, columns }) =>
      columns.flatMap((column) => [...(column?.values ?? [])].filter((_, row) => fitted.has(periods[row]))),
    ),
    density: model.density?.(problem) ?? (counts ? 'probabilities of whole numbers' : 'densities'),
    results: fit.results,
    canBacktest: model.analyses.some(({ kind }) => kind === BACKTEST),
    backtest: analyses.find(({ analysis }) => analysis.kind === BACKTEST)?.findings().detail as
      BacktestDetail | undefined,
  };
}
