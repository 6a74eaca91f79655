import { requireAmong } from '#core/data/select.ts';
import type { Table } from '#core/data/table.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { findColumn, namesOf } from '#core/models/shared/columns.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { PanelSpec } from './spec.ts';
import { alignment, unitsIn, type Span } from './units.ts';

/** Every pair of units is reported, so their number cannot be far beyond this. */
const MOST_UNITS_SORTED = 1500;

export interface Grouping {
  /** One for each group, for charts. */
  titles: string[];
  /** Each unit's group, from 0. Absent where it is estimated. */
  given?: number[];
}

function numbered(count: number): string[] {
  return count === 1 ? ['All units'] : countFrom(1, count).map((g) => `Group ${g}`);
}

function estimated(count: number, units: Span[]): Grouping {
  if (count > units.length)
    refuse('groups.count', `must be from 1 to ${units.length}, the number of usable units, not ${count}.`);
  if (count === 1) return { titles: numbered(1), given: units.map(() => 0) };
  if (units.length > MOST_UNITS_SORTED)
    refuse(
      'groups.count',
      `groups can be estimated for at most ${MOST_UNITS_SORTED} units. Give them by a column.`,
    );
  return { titles: numbered(count) };
}

/** Empty cells are passed over, since a period that is absent from the file has nothing else. */
function valueWithin({ name, start, rows }: Span, own: Table, column: string): string | number {
  const [series] = own.series;
  const cells = own.text[0]?.values ?? series.levels ?? series.values;
  const filled = countFrom(start, start + rows - 1).flatMap((row) => {
    const value = cells[row];
    return value === null || Number.isNaN(value) ? [] : { value, period: own.periods[row] };
  });
  if (filled.length === 0) refuse('groups.column', `"${column}" is empty for the unit ${name}.`);
  const other = filled.find(({ value }) => value !== filled[0].value);
  if (!other) return filled[0].value;
  const both = [filled[0], other].map(({ value, period }) => `${value} in ${period}`).join(' but ');
  return refuse(
    'groups.column',
    `"${column}" must be constant within each unit, and for ${name} it is ${both}.`,
  );
}

function byColumn(column: string, units: Span[], table: Table): Grouping {
  const sources = new Map(unitsIn(table, {}).map((unit) => [unit.name, unit]));
  const [{ table: sample }] = sources.values();
  if (!namesOf(sample.text).includes(column)) findColumn(sample, column, 'groups.column');
  const align = alignment(table);
  const values = units.flatMap((span) => {
    const source = sources.get(span.name);
    return source ? valueWithin(span, align(source, [column]), column) : [];
  });
  const sorted = [...new Set(values)].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b), 'en'),
  );
  return {
    titles: sorted.map(
      (value, g) => `Group ${g + 1} (${typeof value === 'number' ? `${column} ${value}` : value})`,
    ),
    given: values.map((value) => sorted.indexOf(value)),
  };
}

function byLists(members: string[][], units: Span[], table: Table): Grouping {
  requireAmong(members.flat(), namesOf(unitsIn(table, {})), 'unit', 'groups.members');
  if (members.length > unitsIn(table, {}).length)
    refuse('groups.members', 'there are more lists than units.');
  const groupOf = new Map<string, number>();
  members.forEach((names, g) => {
    for (const name of names) {
      const earlier = groupOf.get(name) ?? g;
      if (earlier !== g)
        refuse('groups.members', `the unit ${name} is in two lists, ${earlier + 1} and ${g + 1}.`);
      groupOf.set(name, g);
    }
  });
  const unplaced = namesOf(units).filter((name) => !groupOf.has(name));
  if (unplaced.length > 0)
    refuse('groups.members', `every unit needs a group, but no list has ${listNames(unplaced)}.`);
  return { titles: numbered(members.length), given: units.flatMap(({ name }) => groupOf.get(name) ?? []) };
}

export function groupingOf({ groups }: PanelSpec, units: Span[], table: Table): Grouping {
  const kinds = (['count', 'column', 'members'] as const).filter((kind) => groups[kind] !== undefined);
  if (kinds.length > 1)
    refuse('groups', `give only one of count, column and members, not ${listNames(kinds)}.`);
  if (groups.column !== undefined) return byColumn(groups.column, units, table);
  return groups.members ? byLists(groups.members, units, table) : estimated(groups.count ?? 1, units);
}
