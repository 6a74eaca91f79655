import type { Summary } from '#core/results/quantities.ts';
import type { Output } from '#core/results/results.ts';
import { cellTexts } from '#core/views/cell-text.ts';
import { formatNumber } from '#core/views/format.ts';
import type { View } from '#core/views/view.ts';

const figures: (keyof Summary)[] = ['value', 'se', 'mean', 'sd', 'q05', 'q50', 'q95', 'essBulk', 'rhat'];
const mostRows = 120;

/** Users' names may hold control characters, which a terminal would obey. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

/** The first `textColumns` are set to the left, the rest to the right. */
export function alignColumns(rows: string[][], textColumns = 1): string {
  const widths = rows[0].map((_, j) => rows.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  const pad = (cell: string, j: number): string =>
    j < textColumns ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return printable(rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n'));
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

export function printOutput(output: Output, json: boolean | undefined): void {
  printWarnings(output.warnings);
  console.log(
    json ? JSON.stringify({ ...output, quantities: Object.fromEntries(output.quantities) }) : asText(output),
  );
}

/** A page's text and tables. Charts are left to the window and to reports. */
export function printViews(views: View[]): void {
  const blocks = views.flatMap((view) => {
    if (view.kind === 'text') return [view.title, ...view.paragraphs].join('\n');
    if (view.kind !== 'table') return [];
    const { title, columns, rows, note = [] } = view;
    const textOf = cellTexts(view);
    const cells = rows.map((row) => columns.map((_, j) => textOf(row.cells, j)));
    const textColumns = rows.at(0)?.cells.findIndex((cell) => typeof cell !== 'string');
    return [title, alignColumns([columns.map((column) => column.title), ...cells], textColumns), note]
      .flat()
      .join('\n');
  });
  console.log(printable(blocks.join('\n\n')));
}

function asText({ quantities, convergence, seconds }: Output): string {
  const blocks = Map.groupBy(quantities, ([name, summary]) =>
    name.includes('[') ? name.slice(0, name.indexOf('[')) : 'value' in summary,
  );
  return [
    ...[...blocks.values()].map(blockTable),
    ...(convergence ? [printable(`Verdict: ${convergence.verdict}. ${convergence.reasons.join(' ')}`)] : []),
    `Took ${seconds.total.toFixed(2)} s.`,
  ].join('\n\n');
}

function blockTable(block: [string, Summary][]): string {
  const present = figures.filter((figure) => block.some(([, summary]) => summary[figure] !== undefined));
  const rows = block
    .slice(0, mostRows)
    .map(([name, summary]) => [
      name,
      ...present.map((figure) => (figure in summary ? formatNumber(summary[figure]) : '')),
    ]);
  const more = block.length > mostRows ? `\n… and ${block.length - mostRows} more (--json prints all)` : '';
  return alignColumns([['', ...present], ...rows]) + more;
}

/** Seconds since the program started. */
export function secondsSoFar(): number {
  return performance.now() / 1000;
}
