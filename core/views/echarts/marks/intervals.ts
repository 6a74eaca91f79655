import { circle, path, polyline, type Shape } from '../shapes.ts';
import { lane } from './arrange.ts';
import { pixels, unbrokenRuns, type Frame, type MarkOf } from './frame.ts';

export function drawIntervals(mark: MarkOf<'intervals'>, frame: Frame): Shape[] {
  const { offset } = lane(mark, frame.marks, 0.6);
  const x = mark.x.map((place) => place + offset);
  const whiskers = unbrokenRuns(x, mark.low, mark.high)
    .flat()
    .map((i) => polyline([frame.at(x[i], mark.low[i] ?? NaN), frame.at(x[i], mark.high[i] ?? NaN)]));
  const centres = pixels(frame, x, mark.y, unbrokenRuns(x, mark.y).flat());
  const crowded = x.length > 60;
  return [
    path(whiskers, { stroke: frame.colour, lineWidth: crowded ? 1 : 1.6 }),
    path(
      centres.map((point) => circle(point, crowded ? 1.8 : 3)),
      { fill: frame.colour },
    ),
  ];
}
