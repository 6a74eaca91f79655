import { createHash } from 'node:crypto';
import type { Reading } from '#core/data/reading.ts';
import type { DataFile } from '#core/data/table.ts';
import { InputError } from '#core/errors.ts';
import type { Connection } from './connection.ts';

/** Series to model, or another sampler's draws to diagnose. */
export type DatasetKind = 'table' | 'draws';

export interface Dataset {
  id: number;
  name: string;
  kind: DatasetKind;
  /** Its newest version. */
  version: number;
  description: string;
}

/** A file by its content. */
export interface FileRef {
  name: string;
  hash: string;
}

/** A version never changes: a new download, or another way to read it, is a new version. */
export interface DataVersion {
  id: number;
  dataset: number;
  files: FileRef[];
  reading: Reading;
  description: string;
  created: string;
}

export interface NewVersion {
  /** A reference will do for a file that the project already holds. */
  files: (DataFile | FileRef)[];
  reading: Reading;
  description: string;
}

export function refOf(file: DataFile | FileRef): FileRef {
  const hash = 'hash' in file ? file.hash : createHash('sha256').update(file.bytes).digest('hex');
  return { name: file.name, hash };
}

/** A copy that is already there is replaced only if it is damaged. */
const storeFile = `INSERT INTO files VALUES (?, ?)
  ON CONFLICT DO UPDATE SET bytes = excluded.bytes WHERE bytes != excluded.bytes`;

export class Datasets {
  private readonly db: Connection;

  constructor(db: Connection) {
    this.db = db;
  }

  list(): Dataset[] {
    return this.db
      .prepare<[], Dataset>(
        `SELECT d.id, d.name, d.kind, v.id AS version, v.description
         FROM datasets d JOIN data_versions v ON v.id = (SELECT max(id) FROM data_versions WHERE dataset = d.id)
         WHERE NOT d.deleted ORDER BY d.id`,
      )
      .all();
  }

  get(id: number): Dataset {
    const dataset = this.list().find((candidate) => candidate.id === id);
    if (!dataset) throw new InputError(`The project has no data set ${id}.`);
    return dataset;
  }

  add(name: string, kind: DatasetKind, first: NewVersion): Dataset {
    return this.db.transaction(() => {
      const added = this.db.prepare('INSERT INTO datasets (name, kind) VALUES (?, ?)').run(name, kind);
      const id = Number(added.lastInsertRowid);
      this.addVersion(id, first);
      return this.get(id);
    })();
  }

  /** The data set whose newest version is these files, read this way. */
  find(files: (DataFile | FileRef)[], reading: Reading): Dataset | undefined {
    const wanted = JSON.stringify([files.map(refOf), reading]);
    return this.list().find((dataset) => {
      const version = this.version(dataset.version);
      return JSON.stringify([version.files, version.reading]) === wanted;
    });
  }

  addVersion(dataset: number, { files, reading, description }: NewVersion): number {
    return this.db.transaction(() => {
      const { lastInsertRowid } = this.db
        .prepare('INSERT INTO data_versions (dataset, reading, description, created) VALUES (?, ?, ?, ?)')
        .run(dataset, JSON.stringify(reading), description, new Date().toISOString());
      for (const [position, file] of files.entries()) {
        const { name, hash } = refOf(file);
        if ('bytes' in file) this.db.prepare(storeFile).run(hash, file.bytes);
        this.db
          .prepare('INSERT INTO data_files VALUES (?, ?, ?, ?)')
          .run(lastInsertRowid, position, name, hash);
      }
      return Number(lastInsertRowid);
    })();
  }

  version(id: number): DataVersion {
    const row = this.db
      .prepare<[number], Omit<DataVersion, 'files' | 'reading'> & { reading: string }>(
        'SELECT id, dataset, reading, description, created FROM data_versions WHERE id = ?',
      )
      .get(id);
    if (!row) throw new InputError(`The project has no data version ${id}.`);
    const files = this.db
      .prepare<[number], FileRef>('SELECT name, hash FROM data_files WHERE version = ? ORDER BY position')
      .all(id);
    return { ...row, files, reading: JSON.parse(row.reading) as Reading };
  }

  /** Oldest first. */
  versions(dataset: number): DataVersion[] {
    return this.db
      .prepare<[number], number>('SELECT id FROM data_versions WHERE dataset = ? ORDER BY id')
      .pluck()
      .all(dataset)
      .map((id) => this.version(id));
  }

  file({ name, hash }: FileRef): DataFile {
    const bytes = this.db
      .prepare<[string], Uint8Array>('SELECT bytes FROM files WHERE hash = ?')
      .pluck()
      .get(hash);
    if (!bytes) throw new InputError(`The project no longer holds the file ${name}.`);
    if (refOf({ name, bytes }).hash !== hash)
      throw new InputError(`The project's copy of ${name} is damaged. Import the file again.`);
    return { name, bytes };
  }
}
