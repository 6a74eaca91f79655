import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { completeRows } from './coverage.ts';
import { alignFrame, framesOf, tableOf, unionOf, type Frame } from './frames.ts';
import { cellBudget } from './limits.ts';
import type { FileOptions } from './reading.ts';
import { seriesNames, type Table } from './table.ts';
import { quoted, type Warnings } from './warnings.ts';

export function requireAmong(
  asked: Iterable<string>,
  known: string[],
  what: string,
  field: string | ((name: string) => string),
): void {
  const names = new Set(known);
  for (const name of asked) {
    if (!names.has(name))
      refuse(
        typeof field === 'string' ? field : field(name),
        `there is no ${what} ${quoted(name)}. The data have ${listNames(known)}.`,
      );
  }
}

/** A panel as plain series, named by their units alone if each has one series. */
function sideBySide(frames: Frame[]): Frame {
  const indices = unionOf(frames.map((frame) => frame.indices));
  cellBudget()(indices.length, frames.length * frames[0].series.length);
  const series = frames.flatMap((frame) =>
    alignFrame({ ...frame, text: [] }, indices).series.map((one) => ({
      ...one,
      name: frame.series.length === 1 ? frame.unit : `${one.name}_${frame.unit}`,
    })),
  );
  return { unit: '', indices, series, text: [] };
}

/** Business days are dropped wherever a series is missing. Other periods only at the ends: no gap is closed. */
function commonPeriods(frame: Frame, days: boolean): Frame {
  const complete = completeRows(frame).map((row) => frame.indices[row]);
  const [first, last] = [complete[0], complete[complete.length - 1]];
  return alignFrame(
    frame,
    days ? complete : frame.indices.filter((index) => index >= first && index <= last),
  );
}

/** Keeps the series, units and periods that `options` ask for. `path` is their place in the spec. */
export function selectFrom(table: Table, options: FileOptions, path: string, warnings: Warnings): Table {
  const { series, units, unitsAsSeries } = options;
  if (!series && !units && !unitsAsSeries && !options.commonPeriods) return table;
  if (!table.panel && (units || unitsAsSeries)) {
    refuse(
      `${path}.${units ? 'units' : 'unitsAsSeries'}`,
      'these data are not a panel, so they have no units.',
    );
  }
  let frames = framesOf(table);
  if (units) {
    requireAmong(
      units,
      frames.map(({ unit }) => unit),
      'unit',
      `${path}.units`,
    );
    const kept = new Set(units);
    frames = frames.filter(({ unit }) => kept.has(unit));
  }
  if (series) {
    requireAmong(series, seriesNames(table), 'series', `${path}.series`);
    const kept = new Set(series);
    frames = frames.map((frame) => ({ ...frame, series: frame.series.filter(({ name }) => kept.has(name)) }));
  }
  if (unitsAsSeries) frames = [sideBySide(frames)];
  if (options.commonPeriods)
    frames = frames.map((frame) => commonPeriods(frame, table.frequency === 'daily'));
  return tableOf(frames, table.frequency, warnings, table.panel?.column);
}
