import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '#core/errors.ts';
import { Analyses } from './analyses.ts';
import { Chains } from './chains.ts';
import { connect, formatOf, migrate, requireProjectFile, type Connection } from './connection.ts';
import { Datasets } from './datasets.ts';
import { Items } from './items.ts';
import { isLocked, lockProject } from './lock.ts';
import { migrations } from './migrations.ts';
import { Models } from './models.ts';
import { Reports } from './reports.ts';
import { Runs } from './runs.ts';
import { Simulations } from './simulations.ts';

/** How a worker finds an open project. `opening` tells apart files that have stood at one path. */
export interface ProjectRef {
  path: string;
  opening: string;
}

/** An open project file. */
export class Project {
  readonly ref: ProjectRef;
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

  private constructor(path: string, db: Connection, unlock?: () => void) {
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

  /** Opens a project for writing. With `create`, a file that is absent or empty becomes a new project. */
  static open(file: string, { create = false, scratch = false } = {}): Project {
    const path = resolve(file);
    if (!existsSync(dirname(path))) throw new InputError(`There is no folder ${dirname(path)}.`);
    const isNew = create && (!existsSync(path) || statSync(path).size === 0);
    if (!isNew) requireProjectFile(path);
    const unlock = lockProject(path);
    let db: Connection | undefined;
    try {
      db = connect(path);
      // A scratch project does not outlive its program, so it need not survive a crash.
      if (scratch) db.exec('PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY');
      migrate(db);
      const project = new Project(path, db, unlock);
      project.runs.markInterrupted();
      return project;
    } catch (error) {
      db?.close();
      unlock();
      throw error;
    }
  }

  /** Opens a project for reading, beside any program that is writing it. */
  static read(file: string): Project {
    const path = resolve(file);
    requireProjectFile(path);
    const db = connect(path);
    try {
      if (formatOf(db) !== migrations.length) Project.open(path).close();
      db.pragma('query_only = ON');
      return new Project(path, db);
    } catch (error) {
      db.close();
      throw error;
    }
  }

  /** A second connection, for a worker, to a project that this program has already opened and checked. */
  static attach({ path }: ProjectRef): Project {
    const db = connect(path);
    db.pragma('query_only = ON');
    return new Project(path, db);
  }

  transaction<Result>(work: () => Result): Result {
    return this.db.transaction(work)();
  }

  async copyTo(path: string): Promise<void> {
    await this.db.backup(path);
  }

  /** What was deleted can be restored until this point. */
  close(): void {
    try {
      if (this.unlock) this.items.purge();
    } finally {
      this.db.close();
      this.unlock?.();
    }
  }
}
