import type { Connection } from './connection.ts';

/** What the user can delete and restore; each is a table with a `deleted` column. */
export const itemKinds = ['datasets', 'models', 'runs', 'simulations', 'reports'] as const;

export type ItemKind = (typeof itemKinds)[number];

/** What is done alike to every kind of item. */
export class Items {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  rename(kind: Exclude<ItemKind, 'runs'>, id: number, name: string): void {
    this.db.prepare(`UPDATE ${kind} SET name = ? WHERE id = ?`).run(name, id);
  }

  /** `name`, or with the first number that sets it apart from its kind's other names. */
  freeName(kind: Exclude<ItemKind, 'runs'>, name: string): string {
    const taken = new Set(this.db.prepare(`SELECT name FROM ${kind} WHERE NOT deleted`).pluck().all());
    let free = name;
    for (let n = 2; taken.has(free); n++) free = `${name} ${n}`;
    return free;
  }

  /** A deleted item, and all that rests on it, is only hidden until the purge. */
  setDeleted(kind: ItemKind, id: number, deleted: boolean): void {
    this.db.prepare(`UPDATE ${kind} SET deleted = ? WHERE id = ?`).run(Number(deleted), id);
  }

  /** Removes what was deleted for good, and gives its space back. */
  purge(): void {
    const doomed = itemKinds.filter((kind) => this.db.prepare(`SELECT 1 FROM ${kind} WHERE deleted`).get());
    if (doomed.length > 0) this.db.transaction(() => this.remove(doomed))();
    if (this.db.pragma('freelist_count', { simple: true }) !== 0) this.db.exec('PRAGMA incremental_vacuum');
  }

  /** A deleted data set stays, hidden, while it has runs whose models have since moved to other data. */
  private remove(kinds: ItemKind[]): void {
    for (const kind of kinds) if (kind !== 'datasets') this.db.exec(`DELETE FROM ${kind} WHERE deleted`);
    this.db.exec(`
      DELETE FROM models WHERE dataset IN (SELECT id FROM datasets WHERE deleted);
      DELETE FROM datasets WHERE deleted
        AND id NOT IN (SELECT v.dataset FROM runs r JOIN data_versions v ON v.id = r.version);
      DELETE FROM files WHERE hash NOT IN (SELECT hash FROM data_files)`);
  }
}
