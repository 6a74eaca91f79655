import { printable } from '#core/views/markup.ts';
import type { TableView } from '#core/views/view.ts';
import { printedTable, type PrintedColumn } from './printed-table.ts';

/** A table with more rows than this runs over pages. */
const ROWS_ON_A_PAGE = 40;

const COMMANDS = new Map([
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  // These would be read as arguments of the line break before them.
  ['[', '{[}'],
  [']', '{]}'],
  ['*', '{*}'],
]);

function escapeLatex(text: string): string {
  return printable(text)
    .replace(/\s+/g, ' ')
    .replace(/[\\~^<>|[\]*&%$#_{}]/g, (character) => COMMANDS.get(character) ?? `\\${character}`)
    .replace(/-(?=-)/g, '-{}');
}

function cellLatex({ numeric, cells }: PrintedColumn, row: number): string {
  const text = escapeLatex(cells[row]);
  return numeric ? text.replace(/^-/, '$$-$$') : text;
}

/** A fragment to `\input`. It is UTF-8, and says in its first line which packages it needs. */
export function tableToLatex(view: TableView): string {
  const { columns, tones } = printedTable(view);
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  const alignment = columns.map(({ numeric }) => (numeric ? 'r' : 'l')).join('');
  const caption = `\\caption{${escapeLatex(view.title)}}`;
  const head = ['\\toprule', line(columns.map(({ title }) => escapeLatex(title))), '\\midrule'];
  const body = [
    ...tones.map((_, row) => line(columns.map((column) => cellLatex(column, row)))),
    '\\bottomrule',
  ];
  const lines =
    tones.length > ROWS_ON_A_PAGE
      ? [
          '% \\usepackage{booktabs,longtable}',
          `\\begin{longtable}{${alignment}}`,
          `${caption} \\\\`,
          ...head,
          '\\endfirsthead',
          ...head,
          '\\endhead',
          ...body,
          '\\end{longtable}',
        ]
      : [
          '% \\usepackage{booktabs}',
          '\\begin{table}',
          '\\centering',
          caption,
          `\\begin{tabular}{${alignment}}`,
          ...head,
          ...body,
          '\\end{tabular}',
          '\\end{table}',
        ];
  return `${lines.join('\n')}\n`;
}
