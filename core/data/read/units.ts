import { refuse } from '#core/errors.ts';
import { quoted } from '../warnings.ts';
import { unguardText } from '../write.ts';
import { refuseFile, type Context } from './context.ts';
import { placeOf, textAt } from './grid.ts';
import { firstHeaded, type Heading } from './header.ts';
import type { Area } from './number-columns.ts';

/** Codes come before labels. */
export const unitHeadings = [
  'country code',
  'iso',
  'iso3',
  'ref_area',
  'geo',
  'location',
  'country',
  'country name',
  'ticker',
  'symbol',
];

/** The column that `import.unit` names, if it is given. */
export function namedUnitColumn(
  headings: readonly Heading[],
  { options: { unit }, path }: Context,
): Heading | undefined {
  if (unit === undefined) return undefined;
  return (
    headings.find(({ name }) => name === unit) ??
    firstHeaded(headings, [unit.toLowerCase()]) ??
    refuse(`${path}.unit`, `there is no column ${quoted(unit)}.`)
  );
}

/** Each row's unit. Units are text, even when numeric, and `NA` is Namibia. */
export function readUnits({ grid, rows }: Area, heading: Heading, context: Context): string[] {
  context.found.unit = heading.name;
  return rows.map(
    (row) =>
      unguardText(textAt(grid.rows[row], heading.column)) ||
      refuseFile(
        context,
        'unit',
        () => `On ${placeOf(grid, row)} the unit is empty, in column ${quoted(heading.name)}.`,
      ),
  );
}
