import { viewToSvg } from '#core/views/echarts/svg.ts';
import { FONT_FAMILY } from '#core/views/echarts/text.ts';
import { escapeMarkup } from '#core/views/markup.ts';
import type { TableView } from '#core/views/view.ts';
import { captionOf, INK, outline, type Block, type Report } from './document.ts';
import { printedTable } from './printed-table.ts';

const WIDTH = 880;

const STYLE = `
body { max-width: ${WIDTH}px; margin: 48px auto; padding: 0 20px; background: #fff; color: ${INK.plain};
  font: 15px/1.55 ${FONT_FAMILY}; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; }
h2 { margin: 44px 0 12px; padding-bottom: 6px; border-bottom: 1px solid ${INK.faintRule}; font-size: 20px; }
h3, figcaption { margin: 22px 0 6px; font-size: 15px; font-weight: 600; }
h2, h3, figcaption { break-after: avoid; }
p { margin: 8px 0; }
nav { display: flex; flex-wrap: wrap; gap: 2px 18px; margin: 16px 0; font-size: 14px; }
a { color: #0066a1; }
figure { margin: 0; overflow-x: auto; }
svg { display: block; max-width: 100%; height: auto; }
table { min-width: 50%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px; border-bottom: 1px solid ${INK.faintRule}; text-align: left; }
th { border-color: ${INK.rule}; font-weight: 600; vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
p.faint { font-size: 13px; }
${(['faint', 'good', 'warning', 'bad'] as const).map((tone) => `.${tone} { color: ${INK[tone]}; }`).join('\n')}
@media print { body { margin: 0; } nav { display: none; } figure { overflow: visible; } }
`;

function element(tag: string, text: string, className?: string): string {
  return `<${tag}${className ? ` class="${className}"` : ''}>${escapeMarkup(text)}</${tag}>`;
}

function tableHtml(view: TableView): string {
  const { columns, tones } = printedTable(view);
  const row = (tag: string, text: (column: (typeof columns)[number]) => string): string =>
    columns.map((column) => element(tag, text(column), column.numeric ? 'number' : undefined)).join('');
  const body = tones.map(
    (tone, i) => `<tr${tone ? ` class="${tone}"` : ''}>${row('td', ({ cells }) => cells[i])}</tr>`,
  );
  return `<table><thead><tr>${row('th', ({ title }) => title)}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table>`;
}

function blockHtml(block: Block, index: number): string {
  if (block.kind === 'paragraph') return element('p', block.text, block.tone);
  if (block.kind === 'heading') {
    return `<h${block.level + 1} id="part-${index}" class="${block.tone ?? 'plain'}">${escapeMarkup(block.text)}</h${block.level + 1}>`;
  }
  const body =
    block.kind === 'table'
      ? tableHtml(block.view)
      : viewToSvg(block.view, { width: WIDTH, widest: 1.2 * WIDTH }).svg;
  return `<figure>${element('figcaption', captionOf(block))}\n${body}</figure>`;
}

/** One file with no script, that loads nothing from elsewhere. */
export function reportToHtml(report: Report): string {
  const blocks = outline(report);
  const links = blocks.flatMap((block, index) =>
    block.kind === 'heading' && block.level === 1
      ? [`<a href="#part-${index}">${escapeMarkup(block.text)}</a>`]
      : [],
  );
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element('title', report.title),
    `<style>${STYLE}</style></head><body><main>`,
    element('h1', report.title),
    report.subtitle ? element('p', report.subtitle, 'faint') : '',
    links.length > 2 ? `<nav aria-label="Contents">${links.join('')}</nav>` : '',
    ...blocks.map(blockHtml),
    '</main></body></html>\n',
  ].join('\n');
}
