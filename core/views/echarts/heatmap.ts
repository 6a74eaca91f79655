import { formatFixed, formatNumber } from '../format.ts';
import { heatmapCell } from '../to-table.ts';
import type { HeatmapView } from '../view.ts';
import { colourScale, type ColourScale } from './colour-scale.ts';
import { isKnown } from './marks/frame.ts';
import { isInside, layOutPlot, leftMargin, pixelOf, plotOption, type Plot, type PlotPlan } from './plot.ts';
import { label, path, rectangle, type Point, type Shape } from './shapes.ts';
import { textWidth, widest } from './text.ts';
import { inkOn, type Theme } from './theme.ts';
import type { Figure, Reading, Room } from './tile.ts';

const CELL_TEXT_SIZE = 10;

function planOf(view: HeatmapView, room: Room): PlotPlan {
  const axis = (names: string[], title?: string): PlotPlan['foot'] => ({
    title,
    categories: names,
    range: [-0.5, Math.max(1, names.length) - 0.5],
  });
  const foot = axis(view.columns, view.columnTitle);
  const dated = view.columns.length > 12 && view.columns.every((name) => /^\d{4}(-|$)/.test(name));
  const plan = {
    foot: dated ? { ...foot, periods: view.columns } : foot,
    side: axis(view.rows, view.rowTitle),
    downwards: true,
    width: room.width,
    height: Math.min(
      (room.tallest ?? 1600) - 200,
      Math.max(1, view.rows.length) * (view.rows.length > 16 ? 16 : 30),
    ),
  };
  const cellWidth = Math.min(140, Math.max(72, widest(view.columns) + 12));
  return {
    ...plan,
    width: Math.min(room.width, Math.max(360, leftMargin(plan) + 18 + cellWidth * view.columns.length)),
  };
}

/** Every cell has the decimals that give the largest two or three digits. */
function cellText(value: number, largest: number): string {
  if (largest >= 1e6 || largest < 0.001) return formatNumber(value, 2);
  return formatFixed(value, Math.max(0, (largest < 1 ? 1 : 2) - Math.floor(Math.log10(largest))));
}

function drawCells(view: HeatmapView, plot: Plot, scale: ColourScale, theme: Theme): Shape[] {
  const [width, height] = [plot.box.width / view.columns.length, plot.box.height / view.rows.length];
  const gap = Math.min(width, height) >= 8 ? 0.5 : 0;
  const outline = ([x, y]: Point, inset: number): string =>
    rectangle(
      [x - width / 2 + inset, y - height / 2 + inset],
      [x + width / 2 - inset, y + height / 2 - inset],
    );
  const cells = view.cells.flatMap((row, i) =>
    row.flatMap((value, j) =>
      isKnown(value)
        ? [
            {
              value,
              centre: pixelOf(plot, j, i),
              fill: scale.colour(value),
              stressed: view.stressed?.[i]?.[j],
            },
          ]
        : [],
    ),
  );
  const fills = [...Map.groupBy(cells, ({ fill }) => fill)].map(([fill, group]) =>
    path(
      group.map(({ centre }) => outline(centre, gap)),
      { fill },
    ),
  );
  const frames = cells.filter(({ stressed }) => stressed).map(({ centre }) => outline(centre, 2 * gap));
  const shapes = [...fills, path(frames, { stroke: theme.text, lineWidth: 1.5 })];
  if (typeof view.scale === 'object' || height < 14 || width < 26) return shapes;
  const largest = cells.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const texts = cells.map(({ value }) => cellText(value, largest));
  if (texts.some((text) => textWidth(text, CELL_TEXT_SIZE) > width - 3)) return shapes;
  return [
    ...shapes,
    ...cells.map(({ centre, fill }, i) =>
      label(texts[i], centre, { fill: inkOn(fill), align: 'center', fontSize: CELL_TEXT_SIZE }),
    ),
  ];
}

function readCell(view: HeatmapView, { box }: Plot, [x, y]: Point): Reading | undefined {
  const row = Math.floor((view.rows.length * (y - box.top)) / box.height);
  const column = Math.floor((view.columns.length * (x - box.left)) / box.width);
  if (!isInside(box, [x, y]) || row >= view.rows.length || column >= view.columns.length) return undefined;
  const cell = heatmapCell(view, row, column);
  return {
    heading: typeof cell === 'string' ? cell : formatNumber(cell),
    lines: [
      { name: view.rowTitle ?? 'Row', value: view.rows[row] },
      { name: view.columnTitle ?? 'Column', value: view.columns[column] },
    ],
    link: view.links?.[row]?.[column] ?? undefined,
  };
}

export function heatmapFigure(view: HeatmapView, room: Room, theme: Theme): Figure {
  const plot = layOutPlot(planOf(view, room));
  const scale = colourScale(view, theme);
  return {
    width: room.width,
    legend: scale.legend(room.width),
    rows: [
      [
        {
          width: plot.width,
          height: plot.tileHeight,
          label: view.title,
          option: () => plotOption(plot, drawCells(view, plot, scale, theme), theme),
          read: (pointer) => readCell(view, plot, pointer),
        },
      ],
    ],
  };
}
