import type { Cell, ChartView, HeatmapView, Mark, Panel, TableView, Values, View } from './view.ts';

type Contents = Pick<TableView, 'columns' | 'rows'>;

/** A place on a panel's x axis as a reader knows it: its period, its category, or the number itself. */
export function placeLabel(panel: Panel, x: number): string | number {
  return (panel.x.periods ?? panel.x.categories)?.[x] ?? x;
}

export function heatmapCell(view: HeatmapView, row: number, column: number): Cell {
  const value = view.cells[row]?.[column] ?? null;
  return value !== null && typeof view.scale === 'object' ? view.scale.classes[value] : value;
}

function valueColumns(mark: Mark, name: string): [string, Values][] {
  if (mark.kind === 'rule' || mark.kind === 'shade') return [];
  const bounds: [string, Values][] =
    'low' in mark
      ? [
          [`${name}, low`, mark.low],
          [`${name}, high`, mark.high],
        ]
      : [];
  return mark.kind === 'band' ? bounds : [[name, mark.y], ...bounds];
}

/** Counts how often each key has been seen before. */
function counter<Key>(): (key: Key) => number {
  const counts = new Map<Key, number>();
  return (key) => {
    const before = counts.get(key) ?? 0;
    counts.set(key, before + 1);
    return before;
  };
}

interface Row {
  x: number;
  cells: Map<string, Cell>;
}

/** A named rule repeats its place in every row; a named shade is 1 within its spans. */
function guideCell(mark: Mark, panel: Panel, x: number): Cell | undefined {
  if (mark.kind === 'shade') return Number(mark.spans.some(([from, to]) => x >= from && x <= to));
  if (mark.kind === 'rule') return mark.x === undefined ? (mark.y ?? null) : placeLabel(panel, mark.x);
  return undefined;
}

/** One row for each x, and further rows where a mark has several values at one x. Adds to `titles`. */
function panelRows(panel: Panel, titles: Set<string>): Row[] {
  const rows = new Map<string, Row>();
  const namesakes = counter<string>();
  const distinct = (title: string): string => {
    const before = namesakes(title);
    const numbered = before === 0 ? title : `${title} (${before + 1})`;
    titles.add(numbered);
    return numbered;
  };
  for (const mark of panel.marks) {
    if (mark.kind === 'rule' || mark.kind === 'shade') continue;
    const columns = valueColumns(mark, mark.name ?? panel.y.title ?? 'Value').map(([title, values]) => ({
      title: distinct(title),
      values,
    }));
    const repeats = counter<number>();
    mark.x.forEach((x, i) => {
      const key = `${x} ${repeats(x)}`;
      const row = rows.get(key) ?? { x, cells: new Map<string, Cell>() };
      rows.set(key, row);
      for (const { title, values } of columns) row.cells.set(title, values[i] ?? null);
    });
  }
  for (const mark of panel.marks) {
    if (mark.name === undefined || (mark.kind !== 'rule' && mark.kind !== 'shade')) continue;
    const title = distinct(mark.name);
    for (const row of rows.values()) row.cells.set(title, guideCell(mark, panel, row.x) ?? null);
  }
  return [...rows.values()].sort((a, b) => a.x - b.x);
}

function placeTitle({ x }: Panel): string {
  return x.title ?? (x.periods ? 'Period' : x.categories ? 'Name' : 'x');
}

function chartContents({ panels }: ChartView): Contents {
  const found = new Set<string>();
  const tables = panels.map((panel) => panelRows(panel, found));
  const titles = [...found];
  const several = panels.length > 1;
  const place = [...new Set(panels.map(placeTitle))].join(' / ');
  return {
    columns: [...(several ? ['Panel'] : []), place, ...titles].map((title) => ({ title })),
    rows: panels.flatMap((panel, i) =>
      tables[i].map(({ x, cells }) => ({
        cells: [
          ...(several ? [panel.title ?? panel.y.title ?? String(i + 1)] : []),
          placeLabel(panel, x),
          ...titles.map((title) => cells.get(title) ?? null),
        ],
      })),
    ),
  };
}

function contentsOf(view: View): Contents {
  const table = (titles: string[], rows: Cell[][]): Contents => ({
    columns: titles.map((title) => ({ title })),
    rows: rows.map((cells) => ({ cells })),
  });
  switch (view.kind) {
    case 'table':
      return view;
    case 'chart':
      return chartContents(view);
    case 'heatmap':
      return table(
        [view.rowTitle ?? '', ...view.columns],
        view.rows.map((name, row) => [
          name,
          ...view.columns.map((_, column) => heatmapCell(view, row, column)),
        ]),
      );
    case 'network':
      return table(
        ['Network', 'From', 'To', 'Weight', ...(view.marks ? [view.marks] : [])],
        view.networks.flatMap(({ title = view.title, edges }) =>
          edges.map(({ from, to, weight, marked }) => [
            title,
            view.nodes[from],
            view.nodes[to],
            weight,
            ...(view.marks ? [marked ? 'Yes' : 'No'] : []),
          ]),
        ),
      );
    case 'text':
      return table(
        [view.title],
        view.paragraphs.map((paragraph) => [paragraph]),
      );
  }
}

/** The numbers behind any view, unrounded. The panels of a chart follow one another. */
export function viewToTable(view: View): TableView {
  const { columns, rows } = contentsOf(view);
  return { kind: 'table', id: view.id, title: view.title, note: view.note, columns, rows };
}
