import { TooltipComponent } from 'echarts/components';
import { escapeMarkup } from '../markup.ts';
import type { Link } from '../view.ts';
import { graphic, init, use } from './library.ts';
import { FONT_FAMILY } from './text.ts';
import { THEMES, type ThemeName } from './theme.ts';
import type { Reading, Tile } from './tile.ts';

use([TooltipComponent]);

export function tooltipHtml({ heading, lines }: Reading): string {
  const rows = lines.map(({ name, value, colour }) => {
    const key = colour ? `<font color="${colour}">●</font> ` : '';
    return `<tr><td>${key}${escapeMarkup(name)}&emsp;</td><td align="right">${escapeMarkup(value)}</td></tr>`;
  });
  return `<b>${escapeMarkup(heading)}</b><table>${rows.join('')}</table>`;
}

/** Draws a tile in an element of the window, with its tooltip and links. Returns what removes it again. */
export function mountTile(
  element: Parameters<typeof init>[0],
  tile: Tile,
  themeName: ThemeName,
  follow: (link: Link) => void,
): () => void {
  const theme = THEMES[themeName];
  const chart = init(element, null, { renderer: 'svg', width: tile.width, height: tile.height });
  chart.setOption({
    ...tile.option(),
    tooltip: {
      triggerOn: 'none',
      appendTo: 'body',
      transitionDuration: 0,
      hideDelay: 0,
      padding: [6, 8],
      backgroundColor: theme.background,
      borderColor: theme.axis,
      textStyle: { color: theme.text, fontFamily: FONT_FAMILY, fontSize: 12 },
    },
  });
  const surface = chart.getZr();
  const guide = new graphic.Line({ silent: true, ignore: true, z: 100, style: { stroke: theme.axis } });
  surface.add(guide);

  function show(reading: Reading | undefined, x = 0, y = 0): void {
    const [[x1, y1], [x2, y2]] = reading?.guide ?? [
      [0, 0],
      [0, 0],
    ];
    guide.attr({ ignore: !reading?.guide, shape: { x1, y1, x2, y2 } });
    surface.setCursorStyle((reading?.link ?? tile.link) ? 'pointer' : 'default');
    chart.dispatchAction(
      reading
        ? { type: 'showTip', x, y, tooltip: { formatter: () => tooltipHtml(reading) } }
        : { type: 'hideTip' },
    );
  }

  surface.on('mousemove', ({ offsetX, offsetY }) => show(tile.read?.([offsetX, offsetY]), offsetX, offsetY));
  surface.on('globalout', () => show(undefined));
  surface.on('click', ({ offsetX, offsetY }) => {
    const link = tile.read?.([offsetX, offsetY])?.link ?? tile.link;
    if (link) follow(link);
  });
  return () => chart.dispose();
}
