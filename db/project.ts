import { randomUUID } from 'node:crypto';
import { rmSync, statfsSync } from 'node:fs';
import { resolve } from 'node:path';
import { accessToRead, accessToWrite, type Access, type OpenOptions } from './access.ts';
import { Analyses } from './analyses.ts';
import { Chains } from './chains.ts';
import { connect, journalOf, type Connection } from './connection.ts';
import { Datasets } from './datasets.ts';
import { Items } from './items.ts';
import { isLocked, lockProject } from './lock.ts';
import { Models } from './models.ts';
import { Reports } from './reports.ts';
import { Runs } from './runs.ts';
import { Simulations } from './simulations.ts';
import { unlessStorageFails } from './storage-errors.ts';

/** How a worker finds an open project. `opening` tells apart files that have stood at one path. */
export interface ProjectRef {
  path: string;
  opening: string;
}

/** An open project file. */
export class Project {
  readonly ref: ProjectRef;
  /** It ends with its program. */
  readonly isScratch: boolean;
  readonly items: Items;
  readonly datasets: Datasets;
  readonly models: Models;
  readonly runs: Runs;
  readonly chains: Chains;
  readonly analyses: Analyses;
  readonly simulations: Simulations;
  readonly reports: Reports;
  private readonly db: Connection;
  private readonly unlock?: () => void;

  private constructor(path: string, { db, unlock }: Access, isScratch = false) {
    this.isScratch = isScratch;
    this.ref = { path, opening: randomUUID() };
    this.db = db;
    this.unlock = unlock;
    this.items = new Items(db);
    this.datasets = new Datasets(db);
    this.models = new Models(db);
    this.runs = new Runs(db, () => unlock !== undefined || isLocked(path));
    this.chains = new Chains(db);
    this.analyses = new Analyses(db);
    this.simulations = new Simulations(db);
    this.reports = new Reports(db);
  }

  /** Opens a project for writing or, where that is not allowed, as `readOnly`. */
  static open(file: string, options: OpenOptions = {}): Project {
    const path = resolve(file);
    const project = new Project(path, accessToWrite(path, options), options.scratch);
    if (!project.readOnly) project.runs.markInterrupted();
    return project;
  }

  /** Opens a project for reading, beside any program that is writing it. */
  static read(file: string): Project {
    const path = resolve(file);
    return new Project(path, accessToRead(path));
  }

  /** A second connection, for a worker, to a project that this program has already opened and checked. */
  static attach({ path }: ProjectRef): Project {
    const db = connect(path);
    db.pragma('query_only = ON');
    return new Project(path, { db });
  }

  /** Has `replace` put another project at `path`, unless a program has the present one open. */
  static async replace(path: string, replace: () => Promise<void>): Promise<void> {
    const unlock = lockProject(path);
    try {
      await replace();
      // A journal that a crash left of the old file would be rolled back into the new.
      rmSync(journalOf(path), { force: true });
    } finally {
      unlock();
    }
  }

  get readOnly(): boolean {
    return this.unlock === undefined;
  }

  /** What can still be stored. Some network drives do not say. */
  freeBytes(): number {
    const disk = unlessStorageFails(() => statfsSync(this.ref.path));
    if (!disk?.blocks) return Infinity;
    const unused = 'SELECT freelist_count * page_size FROM pragma_freelist_count, pragma_page_size';
    return disk.bavail * disk.bsize + (this.db.prepare(unused).pluck().get() as number);
  }

  transaction<Result>(work: () => Result): Result {
    return this.db.transaction(work)();
  }

  async copyTo(path: string): Promise<void> {
    await this.db.backup(path);
  }

  /** What was deleted can be restored until this point. On a failing disk, it waits for the next closing. */
  close(): void {
    try {
      if (this.unlock) unlessStorageFails(() => this.items.purge());
    } finally {
      this.db.close();
      this.unlock?.();
    }
  }
}
