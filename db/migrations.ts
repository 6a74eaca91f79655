/** "LAGW": marks a SQLite file as a Lagwise project. */
export const applicationId = 0x4c414757;

/**
 * `migrations[i]` takes a file from format i to format i + 1. A released entry is never edited: a change to
 * the format is a new entry.
 */
export const migrations: readonly string[] = [
  `
  CREATE TABLE files (
    hash TEXT PRIMARY KEY,
    bytes BLOB NOT NULL
  ) STRICT;

  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE data_versions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    dataset INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    reading TEXT NOT NULL,
    description TEXT NOT NULL,
    created TEXT NOT NULL
  ) STRICT;

  CREATE TABLE data_files (
    version INTEGER NOT NULL REFERENCES data_versions ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    hash TEXT NOT NULL REFERENCES files,
    PRIMARY KEY (version, position)
  ) STRICT;

  CREATE TABLE models (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    dataset INTEGER REFERENCES datasets ON DELETE CASCADE,
    spec TEXT NOT NULL,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    model INTEGER NOT NULL REFERENCES models ON DELETE CASCADE,
    version INTEGER REFERENCES data_versions ON DELETE CASCADE,
    asked TEXT NOT NULL,
    spec TEXT NOT NULL,
    seed INTEGER NOT NULL,
    draws INTEGER NOT NULL,
    status TEXT NOT NULL,
    failure TEXT,
    convergence TEXT,
    sampling_seconds REAL NOT NULL DEFAULT 0,
    total_seconds REAL NOT NULL DEFAULT 0,
    program TEXT NOT NULL,
    generator TEXT NOT NULL,
    created TEXT NOT NULL,
    revision INTEGER NOT NULL DEFAULT 0,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE stages (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    stage TEXT NOT NULL,
    outcome BLOB NOT NULL,
    PRIMARY KEY (run, stage)
  ) STRICT;

  CREATE TABLE chains (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    chain INTEGER NOT NULL,
    iteration INTEGER NOT NULL,
    saved BLOB NOT NULL,
    PRIMARY KEY (run, chain)
  ) STRICT;

  CREATE TABLE tiles (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    block TEXT NOT NULL,
    chain INTEGER NOT NULL,
    first_draw INTEGER NOT NULL,
    first_column INTEGER NOT NULL,
    width INTEGER NOT NULL,
    bits INTEGER NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (run, block, chain, first_draw, first_column)
  ) STRICT;
  CREATE INDEX tiles_by_column ON tiles (run, block, chain, first_column, first_draw);

  CREATE TABLE analyses (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    failure TEXT,
    findings BLOB,
    PRIMARY KEY (run, name)
  ) STRICT;

  CREATE TABLE trials (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    analysis TEXT NOT NULL,
    trial INTEGER NOT NULL,
    outcome BLOB NOT NULL,
    PRIMARY KEY (run, analysis, trial)
  ) STRICT;

  CREATE TABLE simulations (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    dataset INTEGER REFERENCES datasets ON DELETE CASCADE,
    spec TEXT NOT NULL,
    generator TEXT,
    studied TEXT,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE replications (
    simulation INTEGER NOT NULL REFERENCES simulations ON DELETE CASCADE,
    position INTEGER NOT NULL,
    outcome BLOB NOT NULL,
    PRIMARY KEY (simulation, position)
  ) STRICT;

  CREATE TABLE reports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    items TEXT NOT NULL,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  `,
];
