import type { Shape } from '../shapes.ts';
import { stacked } from './arrange.ts';
import { ribbon } from './band.ts';
import type { Frame, MarkOf } from './frame.ts';

export function drawArea(mark: MarkOf<'area'>, frame: Frame): Shape[] {
  const { low, high } = stacked(mark, frame.marks);
  return ribbon(mark.x, low, high, frame, 0.8);
}
