import type { Values } from '../../view.ts';
import { path, polygon, polyline, type Shape } from '../shapes.ts';
import { pixels, unbrokenRuns, type Frame, type MarkOf } from './frame.ts';

/** Fills the space between two curves. A place with gaps on both sides becomes a narrow bar. */
export function ribbon(x: number[], low: Values, high: Values, frame: Frame, opacity: number): Shape[] {
  const outlines = unbrokenRuns(x, low, high).map((run) => [
    ...pixels(frame, x, high, run),
    ...pixels(frame, x, low, run).reverse(),
  ]);
  return [
    path(outlines.filter((points) => points.length > 2).map(polygon), { fill: frame.colour, opacity }),
    path(outlines.filter((points) => points.length === 2).map(polyline), {
      stroke: frame.colour,
      lineWidth: 8,
      opacity,
    }),
  ];
}

export function drawBand({ x, low, high, strength }: MarkOf<'band'>, frame: Frame): Shape[] {
  return ribbon(x, low, high, frame, strength === 'strong' ? 0.3 : 0.18);
}
