import { path, polyline, type Shape } from '../shapes.ts';
import { isKnown, type Frame, type MarkOf } from './frame.ts';

/** A plain zero line is solid; any other guide is dashed. */
export function drawRule({ x, y, name }: MarkOf<'rule'>, frame: Frame): Shape[] {
  const lines = [
    isKnown(x) ? polyline([frame.at(x, -Infinity), frame.at(x, Infinity)]) : '',
    isKnown(y) ? polyline([frame.at(-Infinity, y), frame.at(Infinity, y)]) : '',
  ];
  const zero = name === undefined && (x ?? y) === 0;
  return [path(lines, { stroke: frame.colour, lineWidth: 1, lineDash: zero ? undefined : [4, 3] })];
}
