import type { Mark } from '../../view.ts';
import type { Shape } from '../shapes.ts';
import { drawArea } from './area.ts';
import { drawBand } from './band.ts';
import { drawBars } from './bars.ts';
import type { Frame } from './frame.ts';
import { drawIntervals } from './intervals.ts';
import { drawLine } from './line.ts';
import { drawPoints } from './points.ts';
import { drawRule } from './rule.ts';
import { drawShade } from './shade.ts';

const BACK_TO_FRONT: Mark['kind'][] = [
  'shade',
  'area',
  'band',
  'bars',
  'rule',
  'line',
  'intervals',
  'points',
];

export function inDrawingOrder(marks: Mark[]): Mark[] {
  return marks.toSorted((a, b) => BACK_TO_FRONT.indexOf(a.kind) - BACK_TO_FRONT.indexOf(b.kind));
}

export function drawMark(mark: Mark, frame: Frame): Shape[] {
  switch (mark.kind) {
    case 'line':
      return drawLine(mark, frame);
    case 'band':
      return drawBand(mark, frame);
    case 'points':
      return drawPoints(mark, frame);
    case 'bars':
      return drawBars(mark, frame);
    case 'area':
      return drawArea(mark, frame);
    case 'intervals':
      return drawIntervals(mark, frame);
    case 'rule':
      return drawRule(mark, frame);
    case 'shade':
      return drawShade(mark, frame);
  }
}
