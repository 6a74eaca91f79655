import type { GridCell } from '#renderer/form/cells.ts';
import { entriesOf, itemsOf, withEntry, type Entries } from '#renderer/form/values.ts';

/** A scenario's `paths` or its `shocks`, as the user has them so far. Edits give a new list, or none. */
export class Courses {
  private readonly entries: Entries[];
  private readonly key: 'series' | 'shock';

  constructor(list: unknown, key: 'series' | 'shock') {
    this.entries = itemsOf(list).map(entriesOf);
    this.key = key;
  }

  values(name: string): GridCell[] {
    return itemsOf(this.entryOf(name)?.values) as GridCell[];
  }

  sd(name: string): unknown {
    return this.entryOf(name)?.sd;
  }

  withSd(name: string, sd: unknown): Entries[] {
    return this.entries.map((entry) => (entry === this.entryOf(name) ? withEntry(entry, 'sd', sd) : entry));
  }

  /** Sets some steps of one course. Null frees a step. */
  withSteps(name: string, steps: ReadonlyMap<number, GridCell>): Entries[] | undefined {
    const values = [...this.values(name)];
    for (const [step, value] of steps) values[step] = value;
    return this.withRows([name], [Array.from(values, (value) => value ?? null)]);
  }

  /** Replaces the values of each of `names`. A course that is left with none goes. */
  withRows(names: string[], rows: GridCell[][]): Entries[] | undefined {
    let entries = this.entries;
    names.forEach((name, i) => {
      const row = rows.at(i) ?? [];
      const values = row.slice(0, row.findLastIndex((value) => value !== null) + 1);
      const old = this.entryOf(name);
      const { sd } = old ?? {};
      const resized = Array.isArray(sd) ? { sd: values.map((_, step) => sd[step] ?? 0) } : {};
      const next = values.length > 0 ? [{ ...old, [this.key]: name, values, ...resized }] : [];
      entries = old ? entries.flatMap((entry) => (entry === old ? next : [entry])) : [...entries, ...next];
    });
    return entries.length > 0 ? entries : undefined;
  }

  private entryOf(name: string): Entries | undefined {
    return this.entries.find((entry) => entry[this.key] === name);
  }
}
