import { formatNumber } from '../format.ts';
import { placeLabel } from '../to-table.ts';
import type { Mark, Panel } from '../view.ts';
import { drawMark, inDrawingOrder } from './marks/draw.ts';
import type { Frame } from './marks/frame.ts';
import { isInside, pixelOf, plotOption, type Plot } from './plot.ts';
import { scaled } from './ranges.ts';
import type { Point } from './shapes.ts';
import type { Theme } from './theme.ts';
import type { Reading, Tile } from './tile.ts';

type DataMark = Exclude<Mark, { kind: 'rule' | 'shade' }>;
type ColourOf = (mark: Mark) => string;

const MOST_TOOLTIP_LINES = 14;

function valueText(mark: DataMark, i: number): string | undefined {
  const bounds =
    'low' in mark && mark.low[i] !== null
      ? `${formatNumber(mark.low[i])} to ${formatNumber(mark.high[i])}`
      : undefined;
  if (mark.kind === 'band' || mark.y[i] === null) return bounds;
  return formatNumber(mark.y[i]) + (bounds ? ` (${bounds})` : '');
}

/** The position in a mark that is nearest the pointer along x; in a cloud of points, nearest in the plane. */
function nearest(
  mark: DataMark,
  panel: Panel,
  at: Frame['at'],
  pointer: Point,
): { i: number; distance: number } {
  const along = panel.horizontal ? 1 : 0;
  const cloud = mark.kind === 'points' && !panel.x.periods && !panel.x.categories ? mark.y : undefined;
  let best = { i: -1, distance: Infinity };
  mark.x.forEach((x, i) => {
    const pixel = at(x, cloud?.[i] ?? Infinity);
    const distance = Math.hypot(
      pixel[along] - pointer[along],
      cloud ? pixel[1 - along] - pointer[1 - along] : 0,
    );
    if (distance < best.distance) best = { i, distance };
  });
  return best;
}

function readPanel(panel: Panel, at: Frame['at'], colourOf: ColourOf, pointer: Point): Reading | undefined {
  const found = panel.marks
    .filter((mark) => mark.kind !== 'rule' && mark.kind !== 'shade')
    .map((mark) => ({ mark, ...nearest(mark, panel, at, pointer) }))
    .filter(({ i }) => i >= 0);
  if (found.length === 0) return undefined;
  const closest = found.reduce((a, b) => (b.distance < a.distance ? b : a));
  const x = closest.mark.x[closest.i];
  const lines = found.flatMap(({ mark, i }) => {
    const value = mark.x[i] === x ? valueText(mark, i) : undefined;
    return value === undefined
      ? []
      : [{ name: mark.name ?? panel.y.title ?? 'Value', value, colour: colourOf(mark) }];
  });
  const place = placeLabel(panel, x);
  return {
    heading: typeof place === 'string' ? place : `${panel.x.title ?? ''} ${formatNumber(place)}`.trim(),
    lines: lines.slice(0, MOST_TOOLTIP_LINES),
    guide: [at(x, -Infinity), at(x, Infinity)],
  };
}

export function panelTile(panel: Panel, plot: Plot, theme: Theme, colourOf: ColourOf): Tile {
  const { x, y, marks, horizontal } = panel;
  const at: Frame['at'] = (xValue, yValue) => {
    const [xPlace, yPlace] = [scaled(xValue, x), scaled(yValue, y)];
    return horizontal ? pixelOf(plot, yPlace, xPlace) : pixelOf(plot, xPlace, yPlace);
  };
  const discrete = Boolean(x.periods ?? x.categories ?? x.integer);
  return {
    width: plot.width,
    height: plot.tileHeight,
    label: panel.title ?? y.title ?? 'Chart',
    link: panel.link,
    option() {
      const shapes = inDrawingOrder(marks).flatMap((mark) =>
        drawMark(mark, { at, discrete, marks, colour: colourOf(mark) }),
      );
      return plotOption(plot, shapes, theme, horizontal ? 'foot' : 'side');
    },
    read: (pointer) => (isInside(plot.box, pointer) ? readPanel(panel, at, colourOf, pointer) : undefined),
  };
}
