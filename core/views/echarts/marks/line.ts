import { circle, path, polyline, type Point, type Shape } from '../shapes.ts';
import { pixels, unbrokenRuns, type Frame, type MarkOf } from './frame.ts';

export function drawLine({ x, y, style }: MarkOf<'line'>, frame: Frame): Shape[] {
  const runs = unbrokenRuns(x, y);
  const steps = (run: number[]): Point[] =>
    run.flatMap((i) => [frame.at(x[i], y[i] ?? NaN), frame.at(x[i + 1] ?? x[i], y[i] ?? NaN)]);
  const lines = runs.map((run) => polyline(style === 'steps' ? steps(run) : pixels(frame, x, y, run)));
  // A value between two gaps would otherwise be invisible.
  const lone = pixels(frame, x, y, runs.filter((run) => run.length === 1).flat());
  return [
    path(lines, {
      stroke: frame.colour,
      lineWidth: style === 'thin' || x.length > 600 ? 0.8 : 1.6,
      lineDash: style === 'dashed' ? [5, 3] : undefined,
    }),
    path(
      lone.map((point) => circle(point, 2)),
      { fill: frame.colour },
    ),
  ];
}
