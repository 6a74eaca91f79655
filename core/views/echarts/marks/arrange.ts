import type { Mark, Values } from '../../view.ts';
import type { MarkOf } from './frame.ts';

function isStacked(mark: Mark): mark is MarkOf<'bars' | 'area'> {
  return mark.kind === 'area' || (mark.kind === 'bars' && mark.stacked === true);
}

/** Where a bar or an area starts and ends. Positive values pile up from zero, and negative ones down. */
export function stacked(mark: MarkOf<'bars' | 'area'>, marks: Mark[]): { low: Values; high: Values } {
  const above = new Map<number, number>();
  const below = new Map<number, number>();
  const pile = (value: number): Map<number, number> => (value < 0 ? below : above);
  for (const earlier of isStacked(mark) ? marks.slice(0, marks.indexOf(mark)) : []) {
    if (!isStacked(earlier) || earlier.kind !== mark.kind) continue;
    earlier.y.forEach((value, i) => {
      if (value !== null) pile(value).set(earlier.x[i], (pile(value).get(earlier.x[i]) ?? 0) + value);
    });
  }
  const low = mark.y.map((value, i) => pile(value ?? 0).get(mark.x[i]) ?? 0);
  return { low, high: mark.y.map((value, i) => (value === null ? null : low[i] + value)) };
}

/** The least distance between two of the marks' places, or 1 if they have only one. */
export function spacing(marks: { x: number[] }[]): number {
  const places = Float64Array.from(new Set(marks.flatMap((mark) => mark.x))).sort();
  const least = places.reduce((gap, x, i) => (i === 0 ? gap : Math.min(gap, x - places[i - 1])), Infinity);
  return Number.isFinite(least) ? least : 1;
}

/** A mark's lane among its like, in units of x, when together they fill `share` of the space between places. */
export function lane(
  mark: MarkOf<'bars' | 'intervals'>,
  marks: Mark[],
  share: number,
): { offset: number; width: number } {
  const like = marks.filter((other): other is typeof mark => other.kind === mark.kind);
  const room = share * spacing(like);
  const abreast = like.filter((other) => !isStacked(other));
  const places = abreast.flatMap((other) => other.x.filter((_, i) => other.y[i] !== null));
  if (isStacked(mark) || new Set(places).size === places.length) return { offset: 0, width: room };
  const width = room / abreast.length;
  return { offset: (abreast.indexOf(mark) + 0.5) * width - room / 2, width };
}
