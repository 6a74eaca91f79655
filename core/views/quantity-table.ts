import type { Summary } from '#core/results/quantities.ts';
import { toValues } from './panels.ts';
import type { TableColumn, TableView } from './view.ts';

type Figure = keyof Summary;

const COLUMNS: Record<Figure, TableColumn> = {
  value: { title: 'Value' },
  se: { title: 'Std. error' },
  mean: { title: 'Mean' },
  sd: { title: 'SD' },
  q05: { title: '5%' },
  q16: { title: '16%' },
  q50: { title: 'Median' },
  q84: { title: '84%' },
  q95: { title: '95%' },
  mcse: { title: 'MC error' },
  hpdLow: { title: 'HPD low' },
  hpdHigh: { title: 'HPD high' },
  essBulk: { title: 'Bulk ESS', format: 'integer' },
  essTail: { title: 'Tail ESS', format: 'integer' },
  rhat: { title: 'R-hat', format: { decimals: 3 } },
  psrf: { title: 'PSRF', format: { decimals: 3 } },
  psrfUpper: { title: 'PSRF upper', format: { decimals: 3 } },
  geweke: { title: 'Geweke z', format: { decimals: 2 } },
};

const USUAL_FIGURES: readonly Figure[] = [
  'value',
  'se',
  'mean',
  'sd',
  'q05',
  'q50',
  'q95',
  'essBulk',
  'rhat',
];

interface QuantityTable {
  id: string;
  title: string;
  note?: string;
  /** `Quantities`, or any pairs of a row's name and its summary. A row without a summary is left out. */
  rows: Iterable<readonly [string, Summary | undefined]>;
  /** Heads the column of names. */
  heading?: string;
  /** The columns wanted, of which those that no row has are left out. */
  figures?: readonly Figure[];
}

export function quantityTable(table: QuantityTable): TableView {
  const { id, title, note, heading = 'Quantity', figures = USUAL_FIGURES } = table;
  const rows = [...table.rows].flatMap(([name, summary]) => (summary ? [{ name, summary }] : []));
  const present = figures.filter((figure) => rows.some(({ summary }) => summary[figure] !== undefined));
  return {
    kind: 'table',
    id,
    title,
    note,
    columns: [{ title: heading }, ...present.map((figure) => COLUMNS[figure])],
    rows: rows.map(({ name, summary }) => ({
      cells: [name, ...toValues(present.map((figure) => summary[figure]))],
    })),
  };
}

/** The quantities of the named blocks, in their order: `quantitiesIn(all, 'coef', 'dic')`. */
export function quantitiesIn(
  quantities: Iterable<[string, Summary]>,
  ...blocks: string[]
): [string, Summary][] {
  return [...quantities].filter(([name]) => blocks.includes(name.split('[', 1)[0]));
}
