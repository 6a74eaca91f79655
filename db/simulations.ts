import type { RawSpec } from '#core/models/family.ts';
import { GENERATOR } from '#core/random/rng.ts';
import type { Connection } from './connection.ts';
import { Models, type StoredModel } from './models.ts';

/** What a simulation's replications were made from. */
export interface Studied {
  spec: RawSpec;
  /** The data version. */
  version: number | null;
}

/** A simulation is kept as its spec, which repeats it, and the replications of its latest recovery study. */
export class Simulations extends Models {
  constructor(db: Connection) {
    super(db, 'simulation');
  }

  /** Records which random generator its seed was chosen under. */
  override add(simulation: Omit<StoredModel, 'id'>): StoredModel {
    const added = super.add(simulation);
    this.db.prepare('UPDATE simulations SET generator = ? WHERE id = ?').run(GENERATOR, added.id);
    return added;
  }

  studied(id: number): Studied | null {
    const text = this.db
      .prepare<[number], string | null>('SELECT studied FROM simulations WHERE id = ?')
      .pluck()
      .get(id);
    return text ? (JSON.parse(text) as Studied) : null;
  }

  /** Drops the replications of the study before. */
  startStudy(id: number, studied: Studied): void {
    this.db.transaction(() => {
      this.db.prepare('DELETE FROM replications WHERE simulation = ?').run(id);
      this.db.prepare('UPDATE simulations SET studied = ? WHERE id = ?').run(JSON.stringify(studied), id);
    })();
  }

  replicationCount(id: number): number {
    return (
      this.db
        .prepare<[number], number>('SELECT count(*) FROM replications WHERE simulation = ?')
        .pluck()
        .get(id) ?? 0
    );
  }

  replications(id: number): Uint8Array[] {
    return this.db
      .prepare<[number], Uint8Array>(
        'SELECT outcome FROM replications WHERE simulation = ? ORDER BY position',
      )
      .pluck()
      .all(id);
  }

  addReplication(id: number, position: number, outcome: Uint8Array): void {
    this.db.prepare('INSERT INTO replications VALUES (?, ?, ?)').run(id, position, outcome);
  }
}
