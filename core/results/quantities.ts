/** A series, regressor, unit or period name, or a whole number. */
export type Label = string | number;

/** The figures of one quantity. Null is "undefined for these draws"; NaN is never passed on. */
export interface Summary {
  value?: number | null;
  se?: number | null;
  mean?: number | null;
  sd?: number | null;
  q05?: number | null;
  q16?: number | null;
  q50?: number | null;
  q84?: number | null;
  q95?: number | null;
  mcse?: number | null;
  hpdLow?: number | null;
  hpdHigh?: number | null;
  essBulk?: number | null;
  essTail?: number | null;
  rhat?: number | null;
  psrf?: number | null;
  psrfUpper?: number | null;
  geweke?: number | null;
}

/** Results by their public names, in the order in which they are printed. */
export type Quantities = Map<string, Summary>;

/** `coef[GDP,CPI.l1]`, or `dic` with no labels. */
export function quantityName(block: string, labels: readonly Label[] = []): string {
  return labels.length === 0 ? block : `${block}[${labels.join(',')}]`;
}

/** Every combination of the axes' labels, the last axis running fastest. */
export function crossLabels(...axes: readonly (readonly Label[])[]): Label[][] {
  return axes.reduce<Label[][]>(
    (rows, axis) => rows.flatMap((row) => axis.map((label) => [...row, label])),
    [[]],
  );
}

/** The labels of a lower triangle, row by row. */
export function triangleLabels(names: readonly Label[], withDiagonal = true): Label[][] {
  return names.flatMap((row, i) => names.slice(0, withDiagonal ? i + 1 : i).map((column) => [row, column]));
}

/** The whole numbers `first`, …, `last`. */
export function countFrom(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);
}

/** The best single figure for a quantity: its value, or else its mean. NaN if it has neither. */
export function pointOf(summary: Summary | undefined): number {
  return summary?.value ?? summary?.mean ?? NaN;
}

/** What any stage of a run reports. `detail` is plain data that its pages need beyond the quantities. */
export interface Findings<Detail = unknown> {
  quantities: Quantities;
  warnings: string[];
  detail: Detail;
}
