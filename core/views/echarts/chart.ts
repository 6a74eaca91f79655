import type { ChartView, Panel } from '../view.ts';
import { legendEntries, legendTile } from './legend.ts';
import { panelTile } from './panel.ts';
import { layOutPlot, leftMargin, topMargin, type PlotPlan } from './plot.ts';
import { xRange, yRange } from './ranges.ts';
import { widest } from './text.ts';
import { markColours, type Theme } from './theme.ts';
import type { Figure, Room } from './tile.ts';

/** The narrowest panel that can be read. */
const NARROWEST = 150;

/** Pixels for the margins of a panel that must fit on a page. */
const MARGINS = 150;

/** A history of more periods than this is a blur in a third of a page. */
const LONG_HISTORY = 120;

function namesWidth(panels: Panel[]): number {
  return Math.min(
    200,
    widest(panels.flatMap((panel) => (panel.horizontal ? (panel.x.categories ?? []) : []))),
  );
}

/** The more panels, the smaller each may be. Three squeeze into a row, since two rows would leave a hole. */
function comfortableWidth(count: number): number {
  if (count > 12) return NARROWEST + 20;
  return count > 6 || count === 3 ? 220 : 300;
}

/** The view's own grid if there is room for it; otherwise the fewest rows, as evenly filled as may be. */
function gridOf(
  { panels, columns }: ChartView,
  { width, widest = Infinity }: Room,
): { columns: number; width: number } {
  const names = namesWidth(panels);
  const asked = Math.max(1, Math.min(columns ?? panels.length, panels.length));
  const needed = asked * (NARROWEST + names);
  if (columns !== undefined && needed <= Math.max(width, widest))
    return { columns: asked, width: Math.max(width, needed) };
  const areLong = panels.every(({ x }) => (x.periods?.length ?? 0) > LONG_HISTORY);
  if (columns === undefined && asked === 3 && areLong && width < 1000) return { columns: 1, width };
  const least = columns === undefined ? comfortableWidth(panels.length) : NARROWEST + 20;
  const most = Math.max(1, Math.floor(width / (least + names)));
  return { columns: Math.ceil(asked / Math.ceil(asked / most)), width };
}

function plotHeight(panel: Panel, width: number, count: number): number {
  if (!panel.horizontal || !panel.x.categories) {
    // Wide panels stand one above another, and four of them should fit a page.
    const most = count === 1 ? 280 : count >= 3 && width > 500 ? 140 : 180;
    return Math.round(Math.min(most, Math.max(count > 3 ? 96 : 150, 0.5 * width - 10)));
  }
  const abreast = panel.marks.filter(
    (mark) => mark.kind === 'intervals' || (mark.kind === 'bars' && !mark.stacked),
  );
  return Math.max(60, panel.x.categories.length * Math.min(40, 12 + 6 * Math.max(1, abreast.length)));
}

function chunks<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
}

function greatest(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b), 0);
}

export function chartFigure(view: ChartView, room: Room, theme: Theme): Figure {
  const { panels } = view;
  const grid = gridOf(view, room);
  const width = Math.floor(grid.width / grid.columns);
  const shared = view.sharedY && panels.length > 0 ? yRange(panels) : undefined;
  const planOf = (panel: Panel, height: number): PlotPlan => {
    const x = { ...panel.x, range: xRange(panel) };
    const y = { ...panel.y, range: shared ?? yRange([panel]) };
    const [foot, side] = panel.horizontal ? [y, x] : [x, y];
    return {
      title: panel.title,
      foot,
      side,
      downwards: panel.horizontal === true,
      square: panel.square,
      width,
      height,
    };
  };
  const rows = chunks(panels, grid.columns).map((row) => {
    const wanted = greatest(row.map((panel) => plotHeight(panel, width, panels.length)));
    const height = Math.min(wanted, (room.tallest ?? 4000) - MARGINS);
    return row.map((panel) => ({ panel, plan: planOf(panel, height) }));
  });
  const left = greatest(rows.flat().map(({ plan }) => leftMargin(plan)));
  const marks = panels.flatMap((panel) => panel.marks);
  const colourOf = markColours(marks, theme);
  return {
    width: grid.width,
    legend: legendTile(legendEntries(marks, colourOf), room.width, theme),
    rows: rows.map((row) => {
      const top = greatest(row.map(({ plan }) => topMargin(plan, left)));
      const plots = row.map(({ plan }) => layOutPlot(plan, left, top));
      const tileHeight = greatest(plots.map((plot) => plot.tileHeight));
      return row.map(({ panel }, i) => panelTile(panel, { ...plots[i], tileHeight }, theme, colourOf));
    }),
  };
}
