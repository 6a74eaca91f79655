import { path, rectangle, type Shape } from '../shapes.ts';
import type { Frame, MarkOf } from './frame.ts';

/** On an axis of periods or whole numbers, a span reaches half a step beyond each end. */
export function drawShade({ spans }: MarkOf<'shade'>, frame: Frame): Shape[] {
  const margin = frame.discrete ? 0.5 : 0;
  const boxes = spans.map(([from, to]) =>
    rectangle(frame.at(from - margin, -Infinity), frame.at(to + margin, Infinity)),
  );
  return [path(boxes, { fill: frame.colour, opacity: 0.18 })];
}
