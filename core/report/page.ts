import { viewToPictures, type Picture } from '#core/views/echarts/svg.ts';
import type { DrawnView } from '#core/views/view.ts';

/** A4, in points. */
export const PAGE = { width: 595.28, height: 841.89, margin: 54 } as const;
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;

/** Charts are laid out this many pixels wide, which prints their labels at 8 points. */
const CHART_WIDTH = 670;

/** A view as pictures that each fit a page with a heading, a caption and a note. Their sizes are in points. */
export function pagePictures(view: DrawnView): Picture[] {
  const pictures = viewToPictures(view, { width: CHART_WIDTH, widest: 1.35 * CHART_WIDTH, tallest: 840 });
  return pictures.map(({ svg, width, height }) => ({
    svg,
    width: TEXT_WIDTH,
    height: (height * TEXT_WIDTH) / width,
  }));
}
