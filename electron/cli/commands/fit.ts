import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataFile } from '#core/data/table.ts';
import { readingOf, withoutReading } from '#core/engine/spec.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { ItemKind } from '#db/items.ts';
import { Project } from '#db/project.ts';
import { isRefusal } from '#db/storage-errors.ts';
import { givenData } from '#electron/service/data-ref.ts';
import { Pool } from '#electron/service/pool.ts';
import type { CheckedSpec } from '#electron/service/tasks/runs.ts';
import { nameOfFile } from '#electron/service/use-cases/datasets.ts';
import { addModel } from '#electron/service/use-cases/models.ts';
import { recordRun } from '#electron/service/use-cases/runs.ts';
import { readData, readSpec } from '../inputs.ts';
import { finishAndPrint, sayHowToResume } from '../running.ts';

export interface FitOptions {
  project?: string;
  name?: string;
  threads?: number;
  json?: boolean;
}

interface Checked {
  files: DataFile[];
  asked: RawSpec;
  checked: CheckedSpec;
}

export async function fit(data: string, options: FitOptions & { spec: string }): Promise<void> {
  await fitSpec(data, readSpec(options.spec), options);
}

/** `page` is printed in place of the quantities. */
export async function fitSpec(
  data: string,
  asked: RawSpec,
  options: FitOptions,
  page?: string,
): Promise<void> {
  const pool = new Pool(options.threads);
  // Without a project the draws still go to a file, so that a large run need not fit in memory.
  const scratch = options.project === undefined ? mkdtempSync(join(tmpdir(), 'lagwise-')) : undefined;
  try {
    const files = readData(data, asked);
    const checked = await pool.run('checkSpec', { data: givenData(files), spec: asked });
    await fitInto(options.project ?? join(scratch ?? '', 'run.lagwise'), { files, asked, checked }, pool, {
      ...options,
      page,
    });
  } finally {
    await pool.close();
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}

async function fitInto(
  path: string,
  input: Checked,
  pool: Pool,
  options: FitOptions & { page?: string },
): Promise<void> {
  const existed = existsSync(path);
  const project = Project.open(path, { create: true, scratch: options.project === undefined });
  let withdrawn = false;
  try {
    const { run, added } = project.transaction(() => store(project, input, options.name));
    try {
      const finished = await finishAndPrint(project, pool, run, options.json, options.page);
      if (!finished && options.project) sayHowToResume(path, run);
    } catch (error) {
      // Input that is refused only once estimation begins leaves no trace either.
      withdrawn = isRefusal(error) && !project.runs.hasStage(run, 'estimate');
      if (withdrawn) project.items.setDeleted(...added, true);
      throw error;
    }
  } finally {
    project.close();
    if (withdrawn && !existed) rmSync(path);
  }
}

/** Stores the data unless the project has them already, a model and its run. All that is new rests on `added`. */
function store(
  project: Project,
  { files, asked, checked }: Checked,
  name?: string,
): { run: number; added: [ItemKind, number] } {
  const { reading } = readingOf(asked);
  const found = project.datasets.find(files, reading);
  const version = { files, reading, description: checked.dataDescription };
  const dataset =
    found ?? project.datasets.add(project.items.freeName('datasets', nameOfFile(files[0])), 'table', version);
  const model = addModel(project, name ?? checked.title, {
    dataset: dataset.id,
    spec: withoutReading(asked),
  });
  return {
    run: recordRun(project, model.id, checked),
    added: found ? ['models', model.id] : ['datasets', dataset.id],
  };
}
