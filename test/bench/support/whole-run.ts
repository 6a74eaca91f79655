import { statSync } from 'node:fs';
import { join } from 'node:path';
import { median } from '#core/diagnostics/statistics.ts';
import { Project } from '#db/project.ts';
import { storedData } from '#electron/service/data-ref.ts';
import { completeRun } from '#electron/service/pipeline.ts';
import { Pool } from '#electron/service/pool.ts';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { recordRun } from '#electron/service/use-cases/runs.ts';
import type { Job } from './data.ts';
import { apart, stopwatch, timed, type Cost } from './measure.ts';

type Phase = 'checking' | 'sampling' | 'summaries' | 'analyses';

/** Any other stage is named after its analysis. */
const phaseOfStage = new Map<string, Phase>([
  ['Estimating', 'sampling'],
  ['Sampling', 'sampling'],
  ['Summarising', 'summaries'],
]);

class PhaseClock {
  readonly costs = Object.fromEntries(
    ['checking', 'sampling', 'summaries', 'analyses'].map((phase) => [phase, { seconds: 0, cpu: 0 }]),
  ) as Record<Phase, Cost>;
  private phase: Phase = 'checking';
  private lap = stopwatch();

  enter(next: Phase) {
    const { seconds, cpu } = this.lap();
    this.costs[this.phase].seconds += seconds;
    this.costs[this.phase].cpu += cpu;
    [this.phase, this.lap] = [next, stopwatch()];
  }
}

/** Gives the seconds spent on writing draws so far. */
function watchStoring({ chains }: Project): () => number {
  const append = chains.append.bind(chains);
  let seconds = 0;
  chains.append = (...slice) => {
    const cost = stopwatch();
    append(...slice);
    seconds += cost().seconds;
  };
  return () => seconds;
}

async function runInto(project: Project, pool: Pool, { file, spec }: Job) {
  const clock = new PhaseClock();
  const dataset = project.datasets.add('Data', 'table', { files: [file], reading: {}, description: '' });
  const model = project.models.add({ name: 'Model', dataset: dataset.id, spec });
  const checked = await pool.run('checkSpec', { data: storedData(project, dataset.version), spec });
  const run = recordRun(project, model.id, checked);
  await completeRun(project, pool, run, {
    signal: new AbortController().signal,
    report: ({ stage }) => clock.enter(phaseOfStage.get(stage) ?? 'analyses'),
  });
  clock.enter('analyses');
  const failure = project.analyses.list(run).find((analysis) => analysis.failure !== null)?.failure;
  if (failure) throw new Error(failure);
  return { run, ...clock.costs, settings: checked.settings, drawBytes: checked.bytes };
}

export async function wholeRun(job: Job, folder: string, threads?: number) {
  const pool = new Pool(threads);
  const path = join(folder, `${crypto.randomUUID()}.lagwise`);
  const project = Project.open(path, { create: true });
  try {
    // In the window, the workers have loaded before the user presses Run.
    await Promise.all(Array.from({ length: pool.size }, () => pool.run('listFamilies', null)));
    const storing = watchStoring(project);
    const { result, seconds } = await timed(() => runInto(project, pool, job));
    const sizes = [...runOutput(project, result.run).quantities]
      .map(([name, { essBulk }]) => [name, essBulk] as const)
      .filter((entry): entry is [string, number] => typeof entry[1] === 'number');
    return { ...result, seconds, storing: storing(), sizes, path, fileBytes: statSync(path).size };
  } finally {
    await pool.close();
    project.close();
  }
}

/** Takes a spec to its end through the real pool and a new project file in `folder`. `sizes` are the bulk ESS. */
export const measureRun = apart(import.meta.url, wholeRun);

export type MeasuredRun = Awaited<ReturnType<typeof measureRun>>;

/** Effective draws a second, of the median parameter and of the worst. */
export function effectiveRates(sizes: [string, number][], seconds: number) {
  const rates = sizes.map(([, size]) => size / seconds);
  return { typical: median(rates), worst: rates.reduce((a, b) => Math.min(a, b)) };
}
