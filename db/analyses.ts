import type { Connection } from './connection.ts';

/** An analysis that has been tried on a run. One that failed says why, and leaves the run as it was. */
export interface AnalysisStatus {
  name: string;
  failure: string | null;
}

/** Findings and outcomes are encoded plain data. */
export class Analyses {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  list(run: number): AnalysisStatus[] {
    return this.db
      .prepare<[number], AnalysisStatus>('SELECT name, failure FROM analyses WHERE run = ?')
      .all(run);
  }

  findings(run: number, name: string): Uint8Array | undefined {
    const query = 'SELECT findings FROM analyses WHERE run = ? AND name = ? AND findings IS NOT NULL';
    return this.db.prepare<[number, string], Uint8Array>(query).pluck().get(run, name);
  }

  save(run: number, name: string, outcome: { findings: Uint8Array } | { failure: string }): void {
    this.db.transaction(() => {
      this.remove(run, name);
      this.db
        .prepare('INSERT INTO analyses VALUES (:run, :name, :failure, :findings)')
        .run({ run, name, failure: null, findings: null, ...outcome });
    })();
  }

  remove(run: number, name: string): void {
    this.db.prepare('DELETE FROM analyses WHERE run = ? AND name = ?').run(run, name);
    this.db.prepare('DELETE FROM trials WHERE run = ? AND analysis = ?').run(run, name);
  }

  /** The finished trials of a study that is under way, by their number. */
  trials(run: number, name: string): Map<number, Uint8Array> {
    const query = 'SELECT trial, outcome FROM trials WHERE run = ? AND analysis = ?';
    return new Map(this.db.prepare<[number, string], [number, Uint8Array]>(query).raw().all(run, name));
  }

  saveTrial(run: number, name: string, trial: number, outcome: Uint8Array): void {
    this.db.prepare('INSERT OR REPLACE INTO trials VALUES (?, ?, ?, ?)').run(run, name, trial, outcome);
  }
}
