import type { CustomSeriesOption, CustomSeriesRenderItemReturn, EChartsOption } from 'echarts';
import type { Link } from '../view.ts';
import type { Point, Shape } from './shapes.ts';

/** What lies under the pointer. */
export interface Reading {
  heading: string;
  lines: { name: string; value: string; colour?: string }[];
  /** The ends of a line that shows the place read. */
  guide?: [Point, Point];
  link?: Link;
}

/** One ECharts instance: a panel, a legend, a heatmap or a network. */
export interface Tile {
  width: number;
  height: number;
  /** For screen readers. */
  label: string;
  /** What a click anywhere on it does. */
  link?: Link;
  /** Built on demand, so that tiles out of sight cost nothing. */
  option(): EChartsOption;
  read?(pointer: Point): Reading | undefined;
}

/** A view laid out: rows of tiles under a legend. The tiles of a row are equally high. */
export interface Figure {
  width: number;
  legend?: Tile;
  rows: Tile[][];
}

/** With `clip`, the shapes are cut off at the edges of the option's grid. */
export function shapeSeries(shapes: Shape[], clip = false): CustomSeriesOption {
  const children = shapes.filter((shape) => shape.type === 'text' || shape.shape.pathData !== '');
  return {
    type: 'custom',
    coordinateSystem: clip ? 'cartesian2d' : 'none',
    clip,
    silent: true,
    data: [[0, 0]],
    renderItem: () => ({ type: 'group', children }) as CustomSeriesRenderItemReturn,
  };
}

export function shapesOption(shapes: Shape[]): EChartsOption {
  return { animation: false, series: [shapeSeries(shapes)] };
}

/** The space that a figure has, in pixels. */
export interface Room {
  width: number;
  /** How far a grid of panels may exceed `width` before it is wrapped. By default, any distance. */
  widest?: number;
  /** The height of a page, which no tile should exceed. */
  tallest?: number;
}
