import type { Controls } from '#core/views/page.ts';
import type { TableColumn } from '#core/views/view.ts';
import type { Table } from '../table.ts';

/** The table to show: of a panel, one unit. `suffix` names that unit in a title. */
export function chooseUnit(table: Table, controls: Controls): { own: Table; suffix: string } {
  if (!table.panel) return { own: table, suffix: '' };
  const { units } = table.panel;
  const chosen = controls.select(
    'unit',
    'Unit',
    units.map(({ name }) => name),
  );
  return { own: (units.find(({ name }) => name === chosen) ?? units[0]).table, suffix: `: ${chosen}` };
}

/** Of more than `size` items, the stretch that the user picks. Gives its bounds. */
export function chooseStretch(
  names: readonly string[],
  size: number,
  label: string,
  controls: Controls,
): [number, number] {
  const options = Array.from({ length: Math.max(1, Math.ceil(names.length / size)) }, (_, i) => {
    const [first, last] = [i * size, Math.min(names.length, (i + 1) * size) - 1];
    return {
      value: String(first),
      label: first === last ? names[first] : `${names[first]} to ${names[last]}`,
    };
  });
  const start = Number(controls.select(label.toLowerCase(), label, options));
  return [start, start + size];
}

export function chooseSeries({ series }: Table, size: number, controls: Controls): Table['series'] {
  return series.slice(
    ...chooseStretch(
      series.map(({ name }) => name),
      size,
      'Series',
      controls,
    ),
  );
}

/** Data are shown with the decimals that they came with; computed values with about seven digits. */
export function formatOf(values: ArrayLike<number>): TableColumn['format'] {
  const sizes = Array.from(values, Math.abs).filter((size) => size > 0);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  if (largest >= 1e15 || (largest > 0 && largest < 1e-6)) return undefined;
  const fits = (decimals: number): boolean => sizes.every((size) => Number(size.toFixed(decimals)) === size);
  const digits = largest > 0 ? Math.floor(Math.log10(largest)) + 1 : 0;
  return { decimals: [0, 1, 2, 3, 4, 5, 6].find(fits) ?? Math.max(0, 6 - digits) };
}
