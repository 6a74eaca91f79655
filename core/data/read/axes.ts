import { requireWithin } from '../limits.ts';
import type { Context } from './context.ts';
import { spacingOf } from './frequency.ts';
import { mostCandidates, textAt } from './grid.ts';
import { firstHeaded, type Heading } from './header.ts';
import type { Layout } from './layout.ts';
import type { Area } from './number-columns.ts';
import type { Stamp } from './stamps.ts';
import { isTimeHeading } from './time-column.ts';
import { namedUnitColumn, unitHeadings } from './units.ts';

/** Which period and which unit each row of a table belongs to. */

const panelHeadings = [...unitHeadings, 'id', 'unit'];

function mayCount({ written }: Heading): boolean {
  return written === '' || written.toLowerCase() === 't' || isTimeHeading(written);
}

function countAt({ grid }: Area, row: number, { column }: Heading): number {
  const text = textAt(grid.rows[row], column);
  return /^\d+$/.test(text) ? Number(text) : NaN;
}

/** Whether a column only numbers the rows. */
export function isCounter(area: Area, heading: Heading): boolean {
  if (!mayCount(heading)) return false;
  const first = countAt(area, area.rows[0], heading);
  // One row proves no counting.
  const telling = area.rows.length > 1 || isTimeHeading(heading.written);
  return telling && first < 1000 && area.rows.every((row, i) => countAt(area, row, heading) === first + i);
}

/** The periods, from 1, of a counter that starts afresh with each unit. It may skip a few, which are then gaps. */
function countsByUnit(area: Area, counter: Heading, unit: Heading): number[] | undefined {
  const counts = area.rows.map((row) => countAt(area, row, counter));
  const latest = new Map<string, number>();
  let [steps, skips, skipped] = [0, 0, 0];
  for (const [i, row] of area.rows.entries()) {
    const name = textAt(area.grid.rows[row], unit.column);
    const before = latest.get(name);
    if (!(before === undefined ? counts[i] < 1000 : counts[i] > before)) return undefined;
    latest.set(name, counts[i]);
    if (before === undefined) continue;
    if (counts[i] === before + 1) steps++;
    else [skips, skipped] = [skips + 1, skipped + counts[i] - before];
  }
  if (steps <= skips || new Set(counts).size === counts.length) return undefined;
  requireWithin('periods', skipped);
  const lowest = counts.reduce((a, b) => Math.min(a, b));
  return counts.map((count) => count - lowest + 1);
}

/** The column that would hold a long panel's units. The first column serves only if it stands before the time. */
function likelyUnitColumn(area: Area, headings: Heading[], time: number): Heading | undefined {
  const first = headings.find((heading) => heading.written !== '' || !isCounter(area, heading));
  return firstHeaded(headings, panelHeadings) ?? (first && first.column < time ? first : undefined);
}

function repeats(stamps: Stamp[]): boolean {
  return [...Map.groupBy(stamps, ({ frequency }) => frequency)].some(([frequency, own]) => {
    const indices = own.map(({ index }) => index);
    return new Set(indices.map(spacingOf(frequency, [indices]).place)).size < indices.length;
  });
}

interface Axes {
  stamps: Stamp[];
  unit?: Heading;
  /** The column that numbers a panel's periods. */
  counter?: Heading;
}

export function datedAxes(
  area: Area,
  layout: Layout,
  headings: Heading[],
  stamps: Stamp[],
  context: Context,
): Axes {
  const named = namedUnitColumn(headings, context);
  if (named || !repeats(stamps)) return { stamps, unit: named };
  const unit = likelyUnitColumn(area, headings, layout.time[0]);
  // A column that differs in nearly every row is no unit, and must not explain a repeated period away.
  const count = unit && new Set(area.rows.map((row) => area.grid.rows[row][unit.column])).size;
  const listed = unit && firstHeaded([unit], panelHeadings);
  return { stamps, unit: listed || (count && count <= area.rows.length / 2) ? unit : undefined };
}

export function numberedAxes(area: Area, headings: Heading[], context: Context): Axes {
  const named = namedUnitColumn(headings, context);
  const numbered = (indices: number[]): Stamp[] => indices.map((index) => ({ frequency: 'none', index }));
  for (const counter of context.options.time === 'none'
    ? []
    : headings.filter(mayCount).slice(0, mostCandidates)) {
    const unit = named ?? likelyUnitColumn(area, headings, counter.column);
    const counts = unit && unit !== counter && countsByUnit(area, counter, unit);
    if (counts) return { stamps: numbered(counts), unit, counter };
  }
  const seen = new Map<string, number>();
  const numbers = area.rows.map((row) => {
    const unit = named ? textAt(area.grid.rows[row], named.column) : '';
    const number = (seen.get(unit) ?? 0) + 1;
    seen.set(unit, number);
    return number;
  });
  return { stamps: numbered(numbers), unit: named };
}
