import { InputError } from '#core/errors.ts';
import { Project } from '#db/project.ts';
import { Pool } from '#electron/service/pool.ts';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { lengthenChains } from '#electron/service/use-cases/runs.ts';
import { findRun } from '../find-run.ts';
import { printOutput } from '../print.ts';
import { finishAndPrint, sayHowToResume } from '../running.ts';

interface Options {
  longer?: number;
  threads?: number;
  json?: boolean;
}

export async function resume(path: string, run: string, { longer, threads, json }: Options): Promise<void> {
  if (longer !== undefined && longer <= 1) throw new InputError('--longer must be above 1.');
  const project = Project.open(path);
  const pool = new Pool(threads, 0);
  try {
    const { id, status } = findRun(project, run);
    if (longer !== undefined) await lengthenChains(project, pool, id, longer);
    else if (status === 'done') return printOutput(runOutput(project, id), json);
    if (!(await finishAndPrint(project, pool, id, json))) sayHowToResume(path, id);
  } finally {
    await pool.close();
    project.close();
  }
}
