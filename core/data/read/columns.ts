import { refuse } from '#core/errors.ts';
import { pickRows, type Frame } from '../frames.ts';
import { cellBudget, requireWithin } from '../limits.ts';
import { numbering } from '../maps.ts';
import type { Series, Table, TextColumn } from '../table.ts';
import { stepsOfCode } from '../transforms.ts';
import { quoted } from '../warnings.ts';
import { unguardText } from '../write.ts';
import { datedAxes, isCounter, numberedAxes } from './axes.ts';
import type { Context } from './context.ts';
import { chooseSpelling } from './frequency.ts';
import { textAt, type Grid } from './grid.ts';
import type { Heading } from './header.ts';
import { noNumbers, type Layout } from './layout.ts';
import {
  isMostlyNumbers,
  scanNumbers,
  settleNumbers,
  type Area,
  type NumberColumn,
} from './number-columns.ts';
import { isMissing } from './numbers.ts';
import { settleFrames } from './settle.ts';
import type { Stamp } from './stamps.ts';
import { isTimeHeading } from './time-column.ts';
import { readUnits } from './units.ts';

/** A table with a column for each series: plain, or a long or wide panel. */

/** A repeated name gets `.2`, `.3`. */
function nameKeeper(context: Context): (name: string, unit?: string) => string {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return (name, unit = '') => {
    const key = (candidate: string): string => `${unit}\n${candidate}`;
    let [unique, copy] = [name, copies.get(key(name)) ?? 1];
    while (taken.has(key(unique))) unique = `${name}.${++copy}`;
    if (unique !== name) context.warnings.add('Repeated names were numbered', unique);
    copies.set(key(name), copy);
    taken.add(key(unique));
    return unique;
  };
}

function codeOf({ name, code }: Heading, { options, path }: Context): { code?: number } {
  if (!options.codes || code === '') return {};
  if (code === undefined)
    refuse(`${path}.codes`, 'the file has no row of FRED-MD codes, starting "Transform".');
  if (!stepsOfCode[Number(code) - 1])
    refuse(`${path}.codes`, `the code of ${name} is ${quoted(code)}, not one of 1 to 7.`);
  return { code: Number(code) };
}

function labelsOf({ grid, rows }: Area, { column }: Heading): TextColumn['values'] {
  return rows.map((row) => {
    const label = textAt(grid.rows[row], column);
    return isMissing(label) ? null : unguardText(label);
  });
}

/** Text where numbers or dates were meant would otherwise vanish without a word. */
function warnOfLabels(labels: NumberColumn[], layout: Layout, context: Context): void {
  for (const {
    heading: { name },
    numbers,
  } of labels) {
    if (layout.kind === 'no-time' && context.options.time !== 'none' && isTimeHeading(name)) {
      context.warnings.add(
        "Rows were numbered in the file's order, since a time column holds no known spelling of periods",
        name,
      );
    } else if (numbers > 0)
      context.warnings.add('Columns with more text than numbers were read as labels', name);
  }
}

interface Columns extends Pick<Frame, 'series' | 'text'> {
  /** For each series, the unit that its heading gives. */
  units: (string | undefined)[];
}

function readColumns(area: Area, layout: Layout, headings: Heading[], context: Context): Columns {
  const scanned = scanNumbers(area, headings, context);
  const unique = nameKeeper(context);
  const units: Columns['units'] = [];
  const series = settleNumbers(area, scanned.filter(isMostlyNumbers), context).map(
    ({ heading, values, flags }): Series => {
      const { name, unit } = splitUnit(heading, context);
      units.push(unit);
      const { description } = heading;
      return {
        name: unique(name, unit),
        values,
        ...(description && { description }),
        ...(flags && { flags }),
        ...codeOf(heading, context),
      };
    },
  );
  const labels = scanned.filter((column) => !isMostlyNumbers(column) && column.texts.length > 0);
  warnOfLabels(labels, layout, context);
  for (const { heading, numbers, texts } of scanned) {
    if (heading.written !== '' && numbers + texts.length === 0)
      context.warnings.add('Columns with no values were left out', heading.name);
  }
  return {
    series,
    units,
    text: labels.map(({ heading }) => ({ name: unique(heading.name), values: labelsOf(area, heading) })),
  };
}

/** In a wide panel a name holds its unit after the last `unitSeparator`. */
function splitUnit(
  { name, unit }: Heading,
  { options: { unitSeparator } }: Context,
): { name: string; unit?: string } {
  const at = unitSeparator === undefined ? -1 : name.lastIndexOf(unitSeparator);
  return at > 0 && at < name.length - 1
    ? { name: name.slice(0, at), unit: name.slice(at + 1) }
    : { name, unit: unit || undefined };
}

/** Gives each unit every series. A column with no unit, such as a world price, goes to all of them. */
function widePanel(frame: Frame, units: Columns['units']): Frame[] {
  const names = numbering<string>();
  const slots = frame.series.map(({ name }) => names.numberOf(name));
  const byUnit = Map.groupBy(units.keys(), (j) => units[j]);
  const common = byUnit.get(undefined) ?? [];
  const absent = new Float64Array(frame.indices.length).fill(NaN);
  const spend = cellBudget();
  return [...byUnit].flatMap(([unit, own]) => {
    if (unit === undefined) return [];
    const series = names.keys().map((name): Series => ({ name, values: absent }));
    spend(absent.length, series.length);
    for (const j of [...common, ...own]) series[slots[j]] = frame.series[j];
    return [{ ...frame, unit, series }];
  });
}

/** `dated` go with the layout's rows, unless it has no time. */
export function readSeriesColumns(
  grid: Grid,
  layout: Layout,
  headings: Heading[],
  dated: Stamp[],
  context: Context,
): Table {
  const area = { grid, rows: layout.rows };
  const { stamps, unit, counter } =
    layout.kind === 'down'
      ? datedAxes(area, layout, headings, dated, context)
      : numberedAxes(area, headings, context);
  if (layout.kind === 'no-time' && !unit) requireWithin('periods', area.rows.length);
  const rest = headings.filter(
    (heading) => heading !== unit && heading !== counter && !isCounter(area, heading),
  );
  const columns = readColumns(area, layout, rest, context);
  context.found.hasCodes = rest.some(({ code }) => code !== undefined);

  const valued = stamps.filter((_, i) => columns.series.some(({ values }) => !Number.isNaN(values[i])));
  if (valued.length === 0) throw noNumbers();
  const spelt = chooseSpelling(valued, context);
  const kept = [...stamps.keys()].filter((i) => stamps[i].frequency === spelt);
  const frameOf = (name: string, rows: number[]): Frame => ({
    unit: name,
    indices: rows.map((i) => stamps[i].index),
    ...(rows.length === stamps.length
      ? { series: columns.series, text: columns.text }
      : pickRows(columns, rows)),
  });
  const wide = columns.units.some((name) => name !== undefined);
  if (context.options.unitSeparator && (unit || !wide)) {
    refuse(
      `${context.path}.unitSeparator`,
      unit ? `the file already has its units in ${quoted(unit.name)}.` : 'no name holds this character.',
    );
  }
  if (!unit)
    return settleFrames(
      wide ? widePanel(frameOf('', kept), columns.units) : [frameOf('', kept)],
      spelt,
      context,
    );
  const units = readUnits(area, unit, context);
  const spend = cellBudget();
  const frames = Array.from(
    Map.groupBy(kept, (i) => units[i]),
    ([name, rows]) => {
      spend(rows.length, rest.length);
      return frameOf(name, rows);
    },
  );
  return settleFrames(frames, spelt, context);
}
