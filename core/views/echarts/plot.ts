import type { EChartsOption } from 'echarts';
import { axisOption, footTicks, sideTicks, type RangedAxis, type Ticks } from './axis.ts';
import { label, type Box, type Point, type Shape } from './shapes.ts';
import { fitText, LINE_HEIGHT, textWidth, TITLE_SIZE, wrapText } from './text.ts';
import type { Theme } from './theme.ts';
import { shareOf, type Range } from './ticks.ts';
import { shapeSeries } from './tile.ts';

/** A pair of axes, as panels and heatmaps ask for them. */
export interface PlotPlan {
  title?: string;
  foot: RangedAxis;
  side: RangedAxis;
  /** Whether the side axis starts at the top. */
  downwards: boolean;
  square?: boolean;
  width: number;
  /** Of the plotting area alone. */
  height: number;
}

/** A plan with its ticks and margins worked out. */
export interface Plot extends PlotPlan {
  box: Box;
  titleLines: string[];
  footTicks: Ticks;
  sideTicks: Ticks;
  tileHeight: number;
}

const EDGE = 4;
const RIGHT_MARGIN = 18;

function titleLines({ title = '', width }: PlotPlan, left: number): string[] {
  // Bold letters are a little wider.
  return wrapText(title, 0.97 * (width - titleStart(title, width, left) - EDGE), 3, TITLE_SIZE);
}

/** A title starts over the plotting area, unless it needs the margin too. */
function titleStart(title: string, width: number, left: number): number {
  return textWidth(title, TITLE_SIZE) <= 0.97 * (width - left - EDGE) ? left : EDGE;
}

function ticksAtSide(plan: PlotPlan): Ticks {
  return sideTicks(plan.side, plan.height, 0.42 * plan.width);
}

export function leftMargin(plan: PlotPlan): number {
  return Math.ceil(
    Math.max(RIGHT_MARGIN, EDGE + ticksAtSide(plan).depth + (plan.side.title ? LINE_HEIGHT + 2 : 0)),
  );
}

export function topMargin(plan: PlotPlan, left: number): number {
  return 10 + titleLines(plan, left).length * LINE_HEIGHT;
}

/** Panels that stand together are given the same margins, so that their axes line up. */
export function layOutPlot(plan: PlotPlan, left = leftMargin(plan), top = topMargin(plan, left)): Plot {
  // A wide plot can afford the room to name its last period.
  const right = plan.foot.periods && plan.width > 400 ? RIGHT_MARGIN + 8 : RIGHT_MARGIN;
  const room = Math.max(10, plan.width - left - right);
  const box = { left, top, width: plan.square ? Math.min(room, plan.height) : room, height: plan.height };
  const foot = footTicks(plan.foot, box.width);
  const ticks = foot.ticks.filter((tick) => {
    const centre = left + box.width * shareOf(tick.at, plan.foot.range);
    return (
      (plan.foot.categories && !plan.foot.periods) ||
      textWidth(tick.label) / 2 <= Math.min(centre, plan.width - centre)
    );
  });
  return {
    ...plan,
    box,
    titleLines: titleLines(plan, left),
    footTicks: { ...foot, ticks },
    sideTicks: ticksAtSide(plan),
    tileHeight: Math.ceil(top + box.height + foot.depth + (plan.foot.title ? LINE_HEIGHT : 0) + 2 * EDGE),
  };
}

/** The pixel of a place on the two axes. Infinite places lie on the edge, and far ones are drawn in. */
export function pixelOf({ box, foot, side, downwards }: Plot, across: number, up: number): Point {
  const bounded = (value: number, range: Range): number => {
    const reach = Number.isFinite(value) ? 1000 : 0;
    return Math.min(1 + reach, Math.max(-reach, shareOf(value, range)));
  };
  const rise = bounded(up, side.range);
  return [
    box.left + box.width * bounded(across, foot.range),
    box.top + box.height * (downwards ? rise : 1 - rise),
  ];
}

export function isInside({ left, top, width, height }: Box, [x, y]: Point): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

function titles(plot: Plot, theme: Theme): Shape[] {
  const { box, foot, side } = plot;
  const faint = { fill: theme.faintText, align: 'center' as const };
  const start = titleStart(plot.title ?? '', plot.width, box.left);
  const shapes = plot.titleLines.map((line, i) =>
    label(line, [start, box.top + (i - plot.titleLines.length) * LINE_HEIGHT], {
      fill: theme.text,
      fontSize: TITLE_SIZE,
      fontWeight: 600,
    }),
  );
  if (foot.title) {
    const y = box.top + box.height + plot.footTicks.depth + LINE_HEIGHT / 2;
    shapes.push(
      label(fitText(foot.title, box.width + 2 * RIGHT_MARGIN), [box.left + box.width / 2, y], faint),
    );
  }
  if (side.title) {
    const x = box.left - plot.sideTicks.depth - LINE_HEIGHT / 2 - 3;
    shapes.push(
      label(fitText(side.title, box.height + 20), [x, box.top + box.height / 2], {
        ...faint,
        rotation: Math.PI / 2,
      }),
    );
  }
  return shapes;
}

/** `grid` names the axis whose ticks are ruled across the plot. */
export function plotOption(plot: Plot, shapes: Shape[], theme: Theme, grid?: 'foot' | 'side'): EChartsOption {
  return {
    animation: false,
    grid: { ...plot.box, outerBoundsMode: 'none' },
    xAxis: axisOption(plot.foot.range, plot.footTicks, theme, {
      line: grid !== undefined,
      grid: grid === 'foot',
    }),
    yAxis: axisOption(plot.side.range, plot.sideTicks, theme, {
      line: false,
      grid: grid === 'side',
      inverse: plot.downwards,
    }),
    series: [shapeSeries(shapes, true), shapeSeries(titles(plot, theme))],
  };
}
