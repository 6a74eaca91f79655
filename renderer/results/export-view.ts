import interUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { guardText } from '#core/data/write.ts';
import { viewToSvg, type Picture } from '#core/views/echarts/svg.ts';
import { viewToTable } from '#core/views/to-table.ts';
import type { Cell, DrawnView, View } from '#core/views/view.ts';
import { download } from '#renderer/ui/download.ts';

const PICTURE_WIDTH = 900;
const PNG_SCALE = 3;
/** Browsers refuse a canvas with a longer side. */
const LONGEST_CANVAS = 16_000;

/** A spreadsheet reads pasted numbers by the computer's own decimal sign. */
const decimalSign = (0.5).toLocaleString().includes(',') ? ',' : '.';

function spreadsheetCell(cell: Cell): string {
  if (typeof cell === 'number') return String(cell).replace('.', decimalSign);
  const text = guardText(cell ?? '');
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Puts a view's numbers on the clipboard, unrounded, as cells. */
export async function copyView(view: View): Promise<void> {
  const { columns, rows } = viewToTable(view);
  const lines = [columns.map((column) => column.title), ...rows.map((row) => row.cells)];
  await navigator.clipboard.writeText(lines.map((cells) => cells.map(spreadsheetCell).join('\t')).join('\n'));
}

/** Light whatever the theme, since it is for a document, and with the typeface that it was laid out in. */
async function pictureOf(view: DrawnView): Promise<Picture> {
  const picture = viewToSvg(view, { width: PICTURE_WIDTH, titled: true });
  const bytes = new Uint8Array(await (await fetch(interUrl)).arrayBuffer());
  const font = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const face = `@font-face{font-family:"Inter Variable";font-weight:100 900;src:url(data:font/woff2;base64,${font})}`;
  return { ...picture, svg: picture.svg.replace(/<\/svg>$/, `<style>${face}</style></svg>`) };
}

export async function saveSvg(view: DrawnView): Promise<void> {
  const { svg } = await pictureOf(view);
  download(`${view.title}.svg`, new Blob([svg], { type: 'image/svg+xml' }));
}

export async function savePng(view: DrawnView): Promise<void> {
  const { svg, width, height } = await pictureOf(view);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_CANVAS / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(`${view.title}.png`, await canvas.convertToBlob({ type: 'image/png' }));
}
