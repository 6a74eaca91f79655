import { path, rectangle, type Shape } from '../shapes.ts';
import { lane, stacked } from './arrange.ts';
import { unbrokenRuns, type Frame, type MarkOf } from './frame.ts';

export function drawBars(mark: MarkOf<'bars'>, frame: Frame): Shape[] {
  const { low, high } = stacked(mark, frame.marks);
  // Gaps between very many bars would only make them look pale.
  const share = mark.x.length > 120 ? 1 : 0.8;
  const { offset, width } =
    mark.width === undefined ? lane(mark, frame.marks, share) : { offset: 0, width: mark.width * 0.96 };
  const bars = unbrokenRuns(mark.x, high)
    .flat()
    .map((i) => {
      const centre = mark.x[i] + offset;
      return rectangle(frame.at(centre - width / 2, low[i] ?? 0), frame.at(centre + width / 2, high[i] ?? 0));
    });
  // Histograms lie over one another, and under densities.
  const opacity = mark.width === undefined || mark.stacked ? 0.85 : 0.5;
  return [path(bars, { fill: frame.colour, opacity })];
}
