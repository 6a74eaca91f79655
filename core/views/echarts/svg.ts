import { escapeMarkup } from '../markup.ts';
import type { DrawnView } from '../view.ts';
import { layOutFigure } from './figure.ts';
import { init } from './library.ts';
import { label } from './shapes.ts';
import { wrapText } from './text.ts';
import { THEMES, type Theme, type ThemeName } from './theme.ts';
import { shapesOption, type Room, type Tile } from './tile.ts';

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

interface PictureSettings extends Room {
  theme?: ThemeName;
  /** Prints the view's title above it and its note below, for a picture that stands alone. */
  titled?: boolean;
}

const HEADING = { fontSize: 15, fontWeight: 600 as const, lineHeight: 20, mostLines: 3 };
const NOTE = { fontSize: 11, lineHeight: 15, mostLines: 12 };

/** A tile's elements, without the document about them and the attributes that only ECharts' own script reads. */
function tileMarkup(tile: Tile): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: tile.width, height: tile.height });
  try {
    chart.setOption(tile.option());
    return chart
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>$|<style[\s\S]*<\/style>/g, '')
      .replace(/<[^>]+>/g, (tag) => tag.replace(/ (class|ecmeta_\w+|pointer-events)="[^"]*"/g, ''));
  } finally {
    chart.dispose();
  }
}

function textTile(
  text: string,
  width: number,
  fill: string,
  { lineHeight, mostLines, ...font }: typeof NOTE & { fontWeight?: 600 },
): Tile {
  const lines = wrapText(text, 0.95 * width, mostLines, font.fontSize);
  const shapes = lines.map((line, i) => label(line, [4, 4 + lineHeight * (i + 0.5)], { fill, ...font }));
  return { width, height: 8 + lineHeight * lines.length, label: text, option: () => shapesOption(shapes) };
}

function heightOf(rows: Tile[][]): number {
  return rows.reduce((sum, row) => sum + row[0].height, 0);
}

function assemble(title: string, rows: Tile[][], width: number, theme: Theme): Picture {
  const height = Math.max(1, heightOf(rows));
  const tiles = rows.flatMap((row, i) => {
    const top = heightOf(rows.slice(0, i));
    return row.map((tile, j) => `<g transform="translate(${j * tile.width} ${top})">${tileMarkup(tile)}</g>`);
  });
  const size = `width="${width}" height="${height}"`;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeMarkup(title)}">`,
    `<rect ${size} fill="${theme.background}"/>`,
    ...tiles,
    '</svg>',
  ].join('\n');
  return { svg, width, height };
}

/** A view as standalone SVG, cut between rows of panels into pictures no higher than `tallest`. Each has the legend. */
export function viewToPictures(view: DrawnView, settings: PictureSettings): Picture[] {
  const theme = THEMES[settings.theme ?? 'light'];
  const { width, legend, rows } = layOutFigure(view, settings, settings.theme);
  const head = [
    ...(settings.titled ? [[textTile(view.title, width, theme.text, HEADING)]] : []),
    ...(legend ? [[legend]] : []),
  ];
  const foot = settings.titled && view.note ? [[textTile(view.note, width, theme.faintText, NOTE)]] : [];
  const pages: Tile[][][] = [[]];
  for (const row of rows) {
    const page = pages[pages.length - 1];
    if (page.length > 0 && heightOf([...head, ...page, row]) > (settings.tallest ?? Infinity))
      pages.push([row]);
    else page.push(row);
  }
  return pages.map((page) => assemble(view.title, [...head, ...page, ...foot], width, theme));
}

/** A whole view as one standalone SVG document. */
export function viewToSvg(view: DrawnView, settings: Omit<PictureSettings, 'tallest'>): Picture {
  return viewToPictures(view, settings)[0];
}
