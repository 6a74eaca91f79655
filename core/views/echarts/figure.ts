import type { DrawnView } from '../view.ts';
import { chartFigure } from './chart.ts';
import { heatmapFigure } from './heatmap.ts';
import { networkFigure } from './network.ts';
import { THEMES, type ThemeName } from './theme.ts';
import type { Figure, Room } from './tile.ts';

/** Lays a view out as tiles, for the window to mount or a report to print. Nothing is drawn yet. */
export function layOutFigure(view: DrawnView, room: Room, themeName: ThemeName = 'light'): Figure {
  const theme = THEMES[themeName];
  const space = { ...room, width: Math.max(200, Math.floor(room.width)) };
  switch (view.kind) {
    case 'chart':
      return chartFigure(view, space, theme);
    case 'heatmap':
      return heatmapFigure(view, space, theme);
    case 'network':
      return networkFigure(view, space, theme);
  }
}
