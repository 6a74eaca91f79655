import { InputError } from '#core/errors.ts';
import { itemsSchema, type ReportItem } from '#core/report/items.ts';
import { parseFields } from '#core/spec/parse.ts';
import type { Connection } from './connection.ts';

export interface ReportHeading {
  id: number;
  /** Also its title. */
  name: string;
}

export interface StoredReport extends ReportHeading {
  items: ReportItem[];
}

export class Reports {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  list(): ReportHeading[] {
    return this.db
      .prepare<[], ReportHeading>('SELECT id, name FROM reports WHERE NOT deleted ORDER BY id')
      .all();
  }

  get(id: number): StoredReport {
    const row = this.db
      .prepare<[number], ReportHeading & { items: string }>(
        'SELECT id, name, items FROM reports WHERE id = ? AND NOT deleted',
      )
      .get(id);
    if (!row) throw new InputError(`The project has no report ${id}.`);
    return { ...row, items: parseFields(itemsSchema, JSON.parse(row.items)) };
  }

  add(name: string, items: ReportItem[]): ReportHeading {
    const { lastInsertRowid } = this.db
      .prepare('INSERT INTO reports (name, items) VALUES (?, ?)')
      .run(name, JSON.stringify(items));
    return { id: Number(lastInsertRowid), name };
  }

  setItems(id: number, items: ReportItem[]): void {
    const { changes } = this.db
      .prepare('UPDATE reports SET items = ? WHERE id = ?')
      .run(JSON.stringify(parseFields(itemsSchema, items)), id);
    if (changes === 0) throw new InputError(`The project has no report ${id}.`);
  }
}
