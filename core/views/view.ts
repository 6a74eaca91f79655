/**
 * Views are plain JSON. The window and every report draw the same views. Null is a gap; all text is text,
 * never markup.
 */
export type View = DrawnView | TableView | TextView;

/** The views that are pictures. */
export type DrawnView = ChartView | HeatmapView | NetworkView;

interface ViewBase {
  /** Unique within its page, and the same from run to run: reports refer to a view by it. */
  id: string;
  title: string;
  /** One or two sentences under the view on how to read it. */
  note?: string;
}

export type Values = (number | null)[];

/** A place in the colour-blind-safe palette, or a role. Marks without one take the palette in turn by name. */
export type Colour = number | 'data' | 'accent' | 'muted' | 'warning';

interface MarkBase {
  /** Shown in the legend and the tooltip, and heads the column when the chart becomes a table. */
  name?: string;
  colour?: Colour;
}

/** Marks give `x` as numbers. On an axis of periods or categories these are positions in its list. */
export type Mark =
  | (MarkBase & { kind: 'line'; x: number[]; y: Values; style?: 'solid' | 'dashed' | 'thin' | 'steps' })
  | (MarkBase & { kind: 'band'; x: number[]; low: Values; high: Values; strength?: 'light' | 'strong' })
  | (MarkBase & { kind: 'points'; x: number[]; y: Values })
  /** Bars that are not stacked stand side by side; with `width`, in units of x, they form a histogram. */
  | (MarkBase & { kind: 'bars'; x: number[]; y: Values; stacked?: boolean; width?: number })
  /** Areas are stacked in order. */
  | (MarkBase & { kind: 'area'; x: number[]; y: Values })
  /** A point with its interval. Several such marks in a panel stand side by side. */
  | (MarkBase & { kind: 'intervals'; x: number[]; y: Values; low: Values; high: Values })
  /** A guide line across the panel, at one x or one y. */
  | (MarkBase & { kind: 'rule'; x?: number; y?: number })
  /** Shaded stretches of x, ends included. */
  | (MarkBase & { kind: 'shade'; spans: [number, number][] });

export interface Axis {
  title?: string;
  min?: number;
  max?: number;
  log?: boolean;
  /** Ticks only at whole numbers. */
  integer?: boolean;
}

export interface Panel {
  title?: string;
  x: Axis & { periods?: string[]; categories?: string[] };
  y: Axis;
  marks: Mark[];
  /** Draw x downwards and y across, for long category names. */
  horizontal?: boolean;
  /** Make the plotting area as wide as it is high, as for a circle or a quantile plot. */
  square?: boolean;
  link?: Link;
}

/** One panel, or small multiples under one legend. Fans, traces, histograms and bars are all of this kind. */
export interface ChartView extends ViewBase {
  kind: 'chart';
  panels: Panel[];
  /** Panels in a row, where the grid has a meaning; otherwise as many as fit. */
  columns?: number;
  sharedY?: boolean;
}

export const PALETTES = ['blue-orange', 'purple-green', 'grey'] as const;

export type Palette = (typeof PALETTES)[number];

export interface HeatmapView extends ViewBase {
  kind: 'heatmap';
  rows: string[];
  columns: string[];
  rowTitle?: string;
  columnTitle?: string;
  cells: Values[];
  /** `diverging` is centred on 0. With `classes`, a cell is a position in that list. */
  scale: 'diverging' | 'sequential' | { classes: string[] };
  max?: number;
  /** Cut the scale into so many steps. */
  levels?: number;
  palette?: Palette;
  reversed?: boolean;
  stressed?: boolean[][];
  links?: (Link | null)[][];
}

export interface Network {
  title?: string;
  edges: { from: number; to: number; weight: number; marked?: boolean }[];
  directed: boolean;
}

/** Networks side by side, on the same nodes and the same scale. */
export interface NetworkView extends ViewBase {
  kind: 'network';
  nodes: string[];
  networks: Network[];
  /** What a mark on an edge means. */
  marks?: string;
}

export type Cell = string | number | null;

export interface TableColumn {
  title: string;
  /**
   * By default a column's numbers share their decimals. `by-row` is for rows of unlike quantities, each of which gets
   * its own. `percent` shows a share of 1, and `p-value` never reads as zero.
   */
  format?: 'integer' | 'percent' | 'by-row' | 'p-value' | { decimals: number };
}

export interface TableRow {
  cells: Cell[];
  tone?: Tone;
  link?: Link;
}

export interface TableView extends ViewBase {
  kind: 'table';
  columns: TableColumn[];
  rows: TableRow[];
}

export type Tone = 'good' | 'warning' | 'bad';

export interface TextView extends ViewBase {
  kind: 'text';
  paragraphs: string[];
  tone?: Tone;
  /** Buttons in the window; reports leave them out. */
  actions?: { label: string; link: Link }[];
}

/** What a click does in the window. */
export type Link =
  /** Opens a parameter's diagnostic plots. */
  | { parameter: string }
  /** Opens a new model: this run's spec with these top-level fields replaced (null removes one). */
  | { variant: Record<string, unknown> }
  /** Runs the chains longer by this factor. */
  | { extendBy: number };

export function isDrawn(view: View): view is DrawnView {
  return view.kind !== 'table' && view.kind !== 'text';
}
