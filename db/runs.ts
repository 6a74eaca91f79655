import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { GENERATOR } from '#core/random/rng.ts';
import type { Convergence, Output } from '#core/results/results.ts';
import { programVersion } from '#core/version.ts';
import type { Connection } from './connection.ts';
import { unlessStorageFails } from './storage-errors.ts';

export type RunStatus = 'queued' | 'running' | 'stopped' | 'failed' | 'done';

/** What is done once for a run and kept: the estimate before any chain, the results after the last. */
export type Stage = 'estimate' | 'results';

export interface NewRun {
  model: number;
  /** The data version that it is fitted on. */
  version: number | null;
  /** The spec as the user gave it. */
  asked: RawSpec;
  /** The spec with every default filled in; after a search, its winner's. */
  spec: RawSpec;
  seed: number;
  /** Draws to keep in each chain. Above the spec's once the run has been extended. */
  draws: number;
}

export interface Run extends NewRun {
  id: number;
  /** Its model's. */
  name: string;
  status: RunStatus;
  failure: string | null;
  /** The latest verdict. It stays while the chains are being extended. */
  convergence: Convergence | null;
  hasResults: boolean;
  seconds: Output['seconds'];
  /** The version of Lagwise that started it. */
  program: string;
  /** The random generator that its seed belongs to. */
  generator: string;
  created: string;
  /** Rises whenever what is shown of the run may have changed. */
  revision: number;
}

interface Row extends Omit<Run, 'asked' | 'spec' | 'convergence' | 'hasResults' | 'seconds'> {
  asked: string;
  spec: string;
  convergence: string | null;
  hasResults: number;
  sampling: number;
  total: number;
}

const select = `
  SELECT r.id, m.name, r.model, r.version, r.asked, r.spec, r.seed, r.draws, r.status, r.failure, r.convergence,
    r.sampling_seconds AS sampling, r.total_seconds AS total, r.program, r.generator, r.created, r.revision,
    EXISTS (SELECT 1 FROM stages WHERE run = r.id AND stage = 'results') AS hasResults
  FROM runs r JOIN models m ON m.id = r.model LEFT JOIN datasets d ON d.id = m.dataset
  WHERE NOT r.deleted AND NOT m.deleted AND d.deleted IS NOT 1`;

export class Runs {
  private readonly db: Connection;
  private readonly hasWriter: () => boolean;
  /** How runs have ended, where the disk would not take it. */
  private readonly unrecorded = new Map<number, Pick<Run, 'status' | 'failure'>>();

  constructor(db: Connection, hasWriter: () => boolean) {
    this.db = db;
    this.hasWriter = hasWriter;
  }

  list(): Run[] {
    const rows = this.db.prepare<[], Row>(`${select} ORDER BY r.id`).all();
    return rows.map((row) => this.parse(row));
  }

  get(id: number): Run {
    const row = this.db.prepare<[number], Row>(`${select} AND r.id = ?`).get(id);
    if (!row) throw new InputError(`The project has no run ${id}.`);
    return this.parse(row);
  }

  add({ model, version, asked, spec, seed, draws }: NewRun): number {
    const { lastInsertRowid } = this.db
      .prepare(
        `INSERT INTO runs (model, version, asked, spec, seed, draws, status, program, generator, created)
         VALUES (?, ?, ?, ?, ?, ?, 'queued', ?, ?, ?)`,
      )
      .run(
        model,
        version,
        JSON.stringify(asked),
        JSON.stringify(spec),
        seed,
        draws,
        programVersion,
        GENERATOR,
        new Date().toISOString(),
      );
    return Number(lastInsertRowid);
  }

  setStatus(id: number, status: RunStatus, failure: string | null = null): void {
    this.db.prepare('UPDATE runs SET status = ?, failure = ? WHERE id = ?').run(status, failure, id);
    this.unrecorded.delete(id);
  }

  /** Holds even when the disk is full, so that no run seems to go on after it has ended. */
  breakOff(id: number, status: 'stopped' | 'failed', failure: string | null = null): void {
    this.unrecorded.set(id, { status, failure });
    unlessStorageFails(() => this.setStatus(id, status, failure));
  }

  /** For a new writer: whatever was under way died with the last one. */
  markInterrupted(): void {
    const unfinished = "SELECT id FROM runs WHERE status IN ('queued', 'running')";
    for (const id of this.db.prepare<[], number>(unfinished).pluck().all()) this.breakOff(id, 'stopped');
  }

  setSpecs(id: number, asked: RawSpec, spec: RawSpec): void {
    this.db
      .prepare('UPDATE runs SET asked = ?, spec = ?, revision = revision + 1 WHERE id = ?')
      .run(JSON.stringify(asked), JSON.stringify(spec), id);
  }

  /** Asks for more draws. The results no longer hold, and go. */
  extend(id: number, draws: number): void {
    this.db.transaction(() => {
      this.db
        .prepare("UPDATE runs SET draws = ?, status = 'queued', revision = revision + 1 WHERE id = ?")
        .run(draws, id);
      this.db.prepare("DELETE FROM stages WHERE run = ? AND stage = 'results'").run(id);
    })();
  }

  addSeconds(id: number, { sampling = 0, total = 0 }: Partial<Output['seconds']>): void {
    const add =
      'UPDATE runs SET sampling_seconds = sampling_seconds + ?, total_seconds = total_seconds + ? WHERE id = ?';
    unlessStorageFails(() => this.db.prepare(add).run(sampling, total, id));
  }

  hasStage(id: number, stage: Stage): boolean {
    return this.db.prepare('SELECT 1 FROM stages WHERE run = ? AND stage = ?').get(id, stage) !== undefined;
  }

  /** Encoded plain data. */
  stage(id: number, stage: Stage): Uint8Array {
    const outcome = this.db
      .prepare<[number, Stage], Uint8Array>('SELECT outcome FROM stages WHERE run = ? AND stage = ?')
      .pluck()
      .get(id, stage);
    if (!outcome) throw new InputError(`Run ${id} has not finished. Resume it first.`);
    return outcome;
  }

  saveEstimate(id: number, estimate: Uint8Array): void {
    this.db.prepare("INSERT INTO stages VALUES (?, 'estimate', ?)").run(id, estimate);
  }

  saveResults(id: number, results: Uint8Array, convergence?: Convergence): void {
    this.db.transaction(() => {
      this.db.prepare("INSERT INTO stages VALUES (?, 'results', ?)").run(id, results);
      this.db
        .prepare('UPDATE runs SET convergence = ?, revision = revision + 1 WHERE id = ?')
        .run(convergence ? JSON.stringify(convergence) : null, id);
    })();
  }

  /** `edition` names all that the page was made from. It replaces any other, if the disk takes it. */
  saveFrontPage(id: number, edition: string, page: string): void {
    const replace = this.db.transaction(() => {
      this.db.prepare("DELETE FROM stages WHERE run = ? AND stage GLOB 'front *'").run(id);
      this.db.prepare('INSERT INTO stages VALUES (?, ?, ?)').run(id, `front ${edition}`, Buffer.from(page));
    });
    unlessStorageFails(replace);
  }

  frontPage(id: number, edition: string): string | undefined {
    const query =
      'SELECT CAST(outcome AS TEXT) AS page FROM stages WHERE run = ? AND stage = ? AND json_valid(page)';
    return this.db.prepare<[number, string], string>(query).pluck().get(id, `front ${edition}`);
  }

  private parse({ asked, spec, convergence, hasResults, sampling, total, ...row }: Row): Run {
    const orphaned = (row.status === 'queued' || row.status === 'running') && !this.hasWriter();
    return {
      ...row,
      status: orphaned ? 'stopped' : row.status,
      ...this.unrecorded.get(row.id),
      asked: JSON.parse(asked) as RawSpec,
      spec: JSON.parse(spec) as RawSpec,
      convergence: convergence === null ? null : (JSON.parse(convergence) as Convergence),
      hasResults: hasResults === 1,
      seconds: { sampling, total },
    };
  }
}
