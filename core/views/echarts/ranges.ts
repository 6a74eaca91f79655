import type { Axis, Mark, Panel, Values } from '../view.ts';
import { spacing, stacked } from './marks/arrange.ts';
import { isKnown } from './marks/frame.ts';
import type { Range } from './ticks.ts';

/** A value's place on an axis. Ranges and ticks are in these units. */
export function scaled(value: number, axis: Axis): number {
  return axis.log ? Math.log10(Math.max(0, value)) : value;
}

/** Keeps clear of the ends of floating point, where differences overflow or vanish. */
function tame(value: number): number {
  return Math.abs(value) < 1e-250 ? 0 : Math.min(1e300, Math.max(-1e300, value));
}

function extent(columns: Values[], axis: Axis): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (const value of column) {
      const place = value === null ? null : scaled(value, axis);
      if (isKnown(place)) [low, high] = [Math.min(low, place), Math.max(high, place)];
    }
  }
  return low <= high ? [tame(low), tame(high)] : [0, 1];
}

/** Leaves room about the data, obeys the axis's own ends, and is never of zero length. */
function settle([least, most]: Range, axis: Axis, [below, above]: Range): Range {
  const end = (given: number | undefined, otherwise: number): number =>
    given !== undefined && isKnown(scaled(given, axis)) ? scaled(given, axis) : otherwise;
  const low = end(axis.min, least - below * (most - least));
  const high = end(axis.max, most + above * (most - least));
  if (high - low > 1e-12 * Math.abs(low)) return [low, high];
  const room = axis.integer || low === 0 ? 1 : Math.abs(low) / 10;
  return [axis.min === undefined ? low - room : low, low + room];
}

function xColumns(mark: Mark): Values[] {
  if (mark.kind === 'rule') return [[mark.x ?? null]];
  if (mark.kind === 'shade') return [];
  if (mark.kind !== 'bars' && mark.kind !== 'intervals') return [mark.x];
  const half = ((mark.kind === 'bars' ? mark.width : undefined) ?? spacing([mark])) / 2;
  return [mark.x.map((x) => x - half), mark.x.map((x) => x + half)];
}

export function xRange({ x, marks }: Panel): Range {
  if (x.categories) return [-0.5, Math.max(1, x.categories.length) - 0.5];
  const ends = x.periods ? [[0, x.periods.length - 1]] : [];
  const room = marks.some((mark) => mark.kind === 'points' || (mark.kind === 'rule' && mark.x !== undefined))
    ? 0.02
    : 0;
  const axis = { ...x, integer: x.integer || x.periods !== undefined };
  return settle(extent([...ends, ...marks.flatMap(xColumns)], x), axis, [room, room]);
}

function yColumns(mark: Mark, marks: Mark[]): Values[] {
  switch (mark.kind) {
    case 'rule':
      return [[mark.y ?? null]];
    case 'shade':
      return [];
    case 'band':
      return [mark.low, mark.high];
    case 'intervals':
      return [mark.y, mark.low, mark.high];
    case 'bars':
    case 'area':
      return [[0], stacked(mark, marks).high];
    default:
      return [mark.y];
  }
}

/** The range that holds all of these panels, on the axis of the first. */
export function yRange(panels: Panel[]): Range {
  const axis = panels[0].y;
  const range = extent(
    panels.flatMap(({ marks }) => marks.flatMap((mark) => yColumns(mark, marks))),
    axis,
  );
  const standsOnZero =
    !axis.log && range[0] === 0 && panels[0].marks.some(({ kind }) => kind === 'bars' || kind === 'area');
  return settle(range, axis, [standsOnZero ? 0 : 0.05, 0.05]);
}
