import { circle, path, type Shape } from '../shapes.ts';
import { pixels, unbrokenRuns, type Frame, type MarkOf } from './frame.ts';

export function drawPoints({ x, y }: MarkOf<'points'>, frame: Frame): Shape[] {
  const points = pixels(frame, x, y, unbrokenRuns(x, y).flat());
  const radius = Math.min(2.8, Math.max(1, 7 / points.length ** 0.25));
  const opacity = points.length > 100 ? 0.7 : 1;
  return [
    path(
      points.map((point) => circle(point, radius)),
      { fill: frame.colour, opacity },
    ),
  ];
}
