import { InputError } from '#core/errors.ts';
import type { Project } from '#db/project.ts';
import { completeRun, runRef } from '../service/pipeline.ts';
import type { Pool } from '../service/pool.ts';
import { runOutput } from '../service/use-cases/output.ts';
import { printOutput, printViews, secondsSoFar } from './print.ts';
import { ProgressBar } from './progress-bar.ts';

export const interruptedExitCode = 130;

/** Calls `listener` on Ctrl+C or a request to end. Returns what stops listening. */
export function onInterrupt(listener: () => void): () => void {
  process.once('SIGINT', listener).once('SIGTERM', listener);
  return () => process.off('SIGINT', listener).off('SIGTERM', listener);
}

/** Takes a run to its end under a progress bar. Returns false if the user stopped it. */
export async function finishRun(project: Project, pool: Pool, id: number): Promise<boolean> {
  const stopper = new AbortController();
  const stopListening = onInterrupt(() => stopper.abort());
  const bar = new ProgressBar();
  project.runs.addSeconds(id, { total: secondsSoFar() });
  try {
    await completeRun(project, pool, id, {
      signal: stopper.signal,
      report: (progress) => bar.show(progress),
    });
  } finally {
    bar.clear();
    stopListening();
  }
  if (project.runs.get(id).status === 'stopped') {
    process.exitCode = interruptedExitCode;
    return false;
  }
  const failure = project.analyses.list(id).find((analysis) => analysis.failure !== null)?.failure;
  if (failure) throw new InputError(failure);
  return true;
}

/** The same, and prints the run: its quantities or, unless JSON is asked for, the `page` named. */
export async function finishAndPrint(
  project: Project,
  pool: Pool,
  id: number,
  json: boolean | undefined,
  page?: string,
): Promise<boolean> {
  if (!(await finishRun(project, pool, id))) return false;
  if (json || page === undefined) printOutput(runOutput(project, id), json);
  else printViews((await pool.run('buildRunPage', { run: runRef(project, id), page, choices: {} })).views);
  return true;
}

export function sayHowToResume(path: string, id: number): void {
  console.error(`Stopped. To go on: lagwise resume ${JSON.stringify(path)} ${id}`);
}
