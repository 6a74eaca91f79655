import type { Mark } from '../view.ts';
import { drawMark } from './marks/draw.ts';
import { label, type Shape } from './shapes.ts';
import { fitText, textWidth } from './text.ts';
import type { Theme } from './theme.ts';
import { shapesOption, type Tile } from './tile.ts';

export interface LegendEntry {
  name: string;
  /** Drawn over one another as the key. Only their looks are used. */
  keys: { mark: Mark; colour: string }[];
}

const KEY_WIDTH = 18;
const KEY_HEIGHT = 10;
const ROW_HEIGHT = 18;
const MOST_ENTRIES = 40;

/** A mark of the same look that fills the unit square. */
function sample(mark: Mark): Mark {
  const [x, low, high] = [
    [0, 1],
    [0, 0],
    [1, 1],
  ];
  switch (mark.kind) {
    case 'line':
      return { ...mark, x, y: [0.5, 0.5] };
    case 'band':
      return { ...mark, x, low, high };
    case 'area':
      return { ...mark, x, y: high };
    case 'bars':
      return { ...mark, x: [0.5], y: [1], width: mark.width && 1 };
    case 'points':
      return { ...mark, x: [0.5], y: [0.5] };
    case 'intervals':
      return { ...mark, x: [0.5], y: [0.5], low: [-0.2], high: [1.2] };
    case 'rule':
      return { ...mark, x: undefined, y: 0.5 };
    case 'shade':
      return { ...mark, spans: [[0, 1]] };
  }
}

function drawKey({ mark, colour }: LegendEntry['keys'][number], left: number, middle: number): Shape[] {
  const edge = (value: number): number => (Number.isFinite(value) ? value : Number(value > 0));
  const key = sample(mark);
  return drawMark(key, {
    at: (x, y) => [left + KEY_WIDTH * edge(x), middle + KEY_HEIGHT * (0.5 - edge(y))],
    discrete: false,
    marks: [key],
    colour,
  });
}

/** One entry for each name. A strong band is keyed as it is seen: over its light one. */
export function legendEntries(marks: Mark[], colourOf: (mark: Mark) => string): LegendEntry[] {
  const light = new Map(
    marks
      .filter((mark) => mark.kind === 'band' && mark.strength !== 'strong')
      .map((mark) => [colourOf(mark), mark]),
  );
  const entries = new Map<string, LegendEntry>();
  for (const mark of marks) {
    if (!mark.name) continue;
    const colour = colourOf(mark);
    const entry = entries.get(mark.name) ?? { name: mark.name, keys: [] };
    entries.set(mark.name, entry);
    if (entry.keys.some((key) => key.mark.kind === mark.kind)) continue;
    const under = mark.kind === 'band' && mark.strength === 'strong' ? light.get(colour) : undefined;
    entry.keys.push(...(under ? [{ mark: under, colour }] : []), { mark, colour });
  }
  return [...entries.values()];
}

export function legendTile(entries: LegendEntry[], width: number, theme: Theme): Tile | undefined {
  if (entries.length === 0) return undefined;
  const more = entries.length - MOST_ENTRIES;
  const shown =
    more > 1 ? [...entries.slice(0, MOST_ENTRIES), { name: `and ${more} more`, keys: [] }] : entries;
  const shapes: Shape[] = [];
  let [left, row] = [4, 0];
  for (const { name, keys } of shown) {
    const text = fitText(name, width - KEY_WIDTH - 14);
    const length = KEY_WIDTH + 5 + textWidth(text);
    if (left > 4 && left + length > width) [left, row] = [4, row + 1];
    const middle = (row + 0.5) * ROW_HEIGHT + 2;
    shapes.push(
      ...keys.flatMap((key) => drawKey(key, left, middle)),
      label(text, [left + KEY_WIDTH + 5, middle], { fill: theme.text }),
    );
    left += length + 12;
  }
  return {
    width,
    height: (row + 1) * ROW_HEIGHT + 6,
    label: `Legend: ${shown.map(({ name }) => name).join(', ')}`,
    option: () => shapesOption(shapes),
  };
}
