import { InputError } from '#core/errors.ts';

export const dataLimits = {
  /** After unpacking. */
  bytes: 200 * 2 ** 20,
  /** In the file. */
  values: 20_000_000,
  /** In the table, once gaps are filled and every unit has every series. */
  filledValues: 60_000_000,
  periods: 1_000_000,
  columns: 100_000,
} as const;

const wording: Record<keyof typeof dataLimits, string> = {
  bytes: 'it holds more than 200 MB',
  values: 'it holds more than 20 million values',
  filledValues: 'with its gaps filled it would hold more than 60 million values',
  periods: 'it has more than 1 million periods',
  columns: 'it has more than 100,000 columns',
};

export function requireWithin(limit: keyof typeof dataLimits, count: number): void {
  if (count <= dataLimits[limit]) return;
  throw new InputError(
    `The file is too large: ${wording[limit]}. Filter it at the source, to the series and periods that you need.`,
  );
}

/** Counts a table's cells before they are made. Each column also costs about as much memory as 20 values. */
export function cellBudget(): (rows: number, columns: number) => void {
  let cells = 0;
  return (rows, columns) => {
    cells += (rows + 20) * columns;
    requireWithin('periods', rows);
    requireWithin('filledValues', cells);
  };
}
