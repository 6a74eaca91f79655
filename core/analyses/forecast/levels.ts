import { undoTransforms } from '#core/data/levels.ts';
import type { Series } from '#core/data/table.ts';
import { allFinite } from '#core/diagnostics/statistics.ts';
import { fanOf, type Fan } from '../fans/fan.ts';
import { spreadOfDraws } from '../fans/spread.ts';
import type { Outlook } from '../outlook.ts';
import { stepsOf, type Report } from '../report.ts';
import { summariseColumn, type Provenance } from '../summaries.ts';

/** For an exact model, whose other figures come from formulas. */
export const PATHS_FOR_LEVELS = 10_000;

type Undo = NonNullable<ReturnType<typeof undoTransforms>>;

/** Undefined if the series is not transformed, or has no levels to build on. */
export function undoerOf({ setting, origin }: Outlook, series: Series): Undo | undefined {
  return undoTransforms(series, setting.timeline, origin);
}

/** Reports `level[series,step]` for each transformed series. `columns` are the paths, not cumulated. */
export function reportLevels(
  report: Report,
  outlook: Outlook,
  observed: Series[],
  columns: Float64Array[],
  provenance: Provenance,
): { fans: Fan[]; warnings: string[] } {
  const fans: Fan[] = [];
  const warnings: string[] = [];
  observed.forEach((series, i) => {
    const undo = undoerOf(outlook, series);
    if (!undo || !series.levels) return;
    const levels = undoEachPath(stepsOf(columns, i, observed.length), undo);
    if (!levels) {
      warnings.push(
        `"${series.name}" is not forecast in levels, since some of its paths have none: they overflow, or fall by over 100%.`,
      );
      return;
    }
    report.eachStep('level', [series.name], levels, (column) => summariseColumn(column, provenance));
    const { name, description } = series;
    fans.push(fanOf({ name, description, values: series.levels }, outlook.origin, levels.map(spreadOfDraws)));
  });
  return { fans, warnings };
}

/** `steps` has one series' column for each step. Undefined if some path has no levels. */
export function undoEachPath(steps: Float64Array[], undo: Undo): Float64Array[] | undefined {
  const levels = steps.map((column) => new Float64Array(column.length));
  const path = new Float64Array(steps.length);
  for (let k = 0; k < steps[0].length; k++) {
    for (let h = 0; h < path.length; h++) path[h] = steps[h][k];
    undo(path);
    for (let h = 0; h < path.length; h++) levels[h][k] = path[h];
  }
  return levels.every(allFinite) ? levels : undefined;
}
