import { periodsPerYear, type Timeline } from './periods.ts';
import type { Series } from './table.ts';
import { applyStep, transforms } from './transforms.ts';

/**
 * Gives the function that turns one forecast path of a transformed series into levels, in place. The path starts
 * in the row after `origin`, and builds on the levels observed up to that row. Undo each draw and then summarise:
 * the quantiles of a sum are not the sums of quantiles.
 *
 * Undefined if the series is not transformed or is slower than the rows, or a level that the path builds on is missing.
 */
export function undoTransforms(
  series: Series,
  timeline: Timeline,
  origin: number,
): ((path: Float64Array) => void) | undefined {
  if (!series.transforms || !series.levels || series.slow) return undefined;
  const perYear = periodsPerYear(timeline) ?? NaN;
  let values = series.levels;
  const stages = series.transforms.map((name) => {
    const step = transforms[name].step({
      values,
      perYear,
      rows: series.standardizedOver ?? [0, values.length],
    });
    const known = Float64Array.from({ length: step.lag }, (_, i) => values[origin + 1 - step.lag + i] ?? NaN);
    values = applyStep(step, values);
    return { ...step, known };
  });
  if (stages.some(({ known }) => known.some(Number.isNaN))) return undefined;
  stages.reverse();
  return (path) => {
    for (const { lag, undo, known } of stages) {
      for (let h = 0; h < path.length; h++) path[h] = undo(path[h], h < lag ? known[h] : path[h - lag]);
    }
  };
}
