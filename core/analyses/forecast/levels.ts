import { undoTransforms } from '#core/data/levels.ts';
import type { Series } from '#core/data/table.ts';
import { allFinite } from '#core/diagnostics/statistics.ts';
import { fanOf, type Fan } from '../fans/fan.ts';
import { spreadOfDraws } from '../fans/spread.ts';
import type { Outlook } from '../outlook.ts';
import { stepsOf, type Report } from '../report.ts';
import { summariseColumn, type Provenance } from '../summaries.ts';

/** Reports `level[series,step]` for each transformed series. `columns` are the paths, not cumulated. */
export function reportLevels(
  report: Report,
  { setting, origin }: Outlook,
  observed: Series[],
  columns: Float64Array[],
  provenance: Provenance,
): { fans: Fan[]; warnings: string[] } {
  const fans: Fan[] = [];
  const warnings: string[] = [];
  observed.forEach((series, i) => {
    const undo = undoTransforms(series, setting.timeline, origin);
    if (!undo || !series.levels) return;
    const levels = undoEachPath(stepsOf(columns, i, observed.length), undo);
    if (!levels.every(allFinite)) {
      warnings.push(
        `"${series.name}" is not forecast in levels, since some of its paths have none: they overflow, or fall by over 100%.`,
      );
      return;
    }
    report.eachStep('level', [series.name], levels, (column) => summariseColumn(column, provenance));
    const { name, description } = series;
    fans.push(fanOf({ name, description, values: series.levels }, origin, levels.map(spreadOfDraws)));
  });
  return { fans, warnings };
}

function undoEachPath(steps: Float64Array[], undo: (path: Float64Array) => void): Float64Array[] {
  const levels = steps.map((column) => new Float64Array(column.length));
  const path = new Float64Array(steps.length);
  for (let k = 0; k < steps[0].length; k++) {
    for (let h = 0; h < path.length; h++) path[h] = steps[h][k];
    undo(path);
    for (let h = 0; h < path.length; h++) levels[h][k] = path[h];
  }
  return levels;
}
