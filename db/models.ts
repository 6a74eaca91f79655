import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Connection } from './connection.ts';

/** A named spec on a data set, as the user is editing it. Its runs keep their own copies. */
export interface StoredModel {
  id: number;
  name: string;
  dataset: number | null;
  spec: RawSpec;
}

export class Models {
  protected readonly db: Connection;
  private readonly noun: 'model' | 'simulation';

  /** Simulations are kept in the same way, in a table of their own. */
  constructor(db: Connection, noun: 'model' | 'simulation' = 'model') {
    this.db = db;
    this.noun = noun;
  }

  list(): StoredModel[] {
    return this.db
      .prepare<[], Omit<StoredModel, 'spec'> & { spec: string }>(
        `SELECT m.id, m.name, m.dataset, m.spec FROM ${this.noun}s m LEFT JOIN datasets d ON d.id = m.dataset
         WHERE NOT m.deleted AND d.deleted IS NOT 1 ORDER BY m.id`,
      )
      .all()
      .map((row) => ({ ...row, spec: JSON.parse(row.spec) as RawSpec }));
  }

  get(id: number): StoredModel {
    const model = this.list().find((candidate) => candidate.id === id);
    if (!model) throw new InputError(`The project has no ${this.noun} ${id}.`);
    return model;
  }

  add({ name, dataset, spec }: Omit<StoredModel, 'id'>): StoredModel {
    const { lastInsertRowid } = this.db
      .prepare(`INSERT INTO ${this.noun}s (name, dataset, spec) VALUES (?, ?, ?)`)
      .run(name, dataset, JSON.stringify(spec));
    return { id: Number(lastInsertRowid), name, dataset, spec };
  }

  update({ id, dataset, spec }: StoredModel): void {
    this.db
      .prepare(`UPDATE ${this.noun}s SET dataset = ?, spec = ? WHERE id = ?`)
      .run(dataset, JSON.stringify(spec), id);
  }
}
