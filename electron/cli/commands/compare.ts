import { criterionNames } from '#core/compare/criteria.ts';
import { finder } from '#core/compare/find/identity.ts';
import { InputError } from '#core/errors.ts';
import { followedRun } from '#core/report/items.ts';
import { Project } from '#db/project.ts';
import { runRef } from '#electron/service/pipeline.ts';
import { Pool } from '#electron/service/pool.ts';
import { recordCommonSample } from '#electron/service/use-cases/comparisons.ts';
import { findRun } from '../find-run.ts';
import { readSpec } from '../inputs.ts';
import { printViews, printWarnings } from '../print.ts';
import { finishRun, sayHowToResume } from '../running.ts';
import { fitSpec, type FitOptions } from './fit.ts';

interface CompareOptions {
  by?: string;
  refit?: boolean;
  threads?: number;
  json?: boolean;
}

function chooseRuns(project: Project, wanted: string[]): number[] {
  const all = project.runs.list();
  const runs =
    wanted.length > 0
      ? wanted.map((run) => findRun(project, run))
      : project.models.list().flatMap(({ id }) => followedRun(all, id) ?? []);
  const ids = [...new Set(runs.map(({ id }) => id))];
  if (ids.length < 2)
    throw new InputError(`A comparison needs two finished runs or more, and has ${ids.length}.`);
  return ids;
}

/** The runs, with those that a common sample would help replaced by their refits. Undefined if the user stopped. */
async function refitted(project: Project, pool: Pool, ids: number[]): Promise<number[] | undefined> {
  const { refit } = await pool.run('buildComparison', {
    runs: ids.map((id) => runRef(project, id)),
    choices: {},
  });
  const added = refit.length > 0 ? await recordCommonSample(project, pool, refit) : [];
  for (const id of added) {
    if (await finishRun(project, pool, id)) continue;
    sayHowToResume(project.ref.path, id);
    return undefined;
  }
  return [...added, ...ids.filter((id) => !refit.includes(id))];
}

export async function compare(
  path: string,
  wanted: string[],
  { by, refit, threads, json }: CompareOptions,
): Promise<void> {
  if (by !== undefined && !criterionNames.some((name) => name === by))
    throw new InputError(`--by must be one of ${criterionNames.join(', ')}.`);
  const project = refit ? Project.open(path) : Project.read(path);
  const pool = new Pool(threads, 0);
  try {
    const chosen = chooseRuns(project, wanted);
    const runs = (refit ? await refitted(project, pool, chosen) : chosen)?.map((id) => runRef(project, id));
    if (!runs) return;
    if (json) {
      const output = await pool.run('describeComparison', runs);
      printWarnings(output.warnings);
      return console.log(JSON.stringify(output));
    }
    const screen = await pool.run('buildComparison', { runs, choices: by === undefined ? {} : { by } });
    printViews(screen.page.views);
    if (screen.refit.length > 0 && !refit) console.error('To fit them to their common sample, add --refit.');
  } finally {
    await pool.close();
    project.close();
  }
}

interface FindOptions extends FitOptions {
  series?: string[];
  from?: string;
  horizon?: number;
  window?: number;
  spec?: string;
}

export async function find(
  data: string,
  { series, from, horizon, window, spec, ...options }: FindOptions,
): Promise<void> {
  const flags = Object.entries({ series, from, horizon, window }).filter(([, value]) => value !== undefined);
  const asked = {
    ...(spec === undefined ? {} : readSpec(spec)),
    ...Object.fromEntries(flags),
    model: finder.name,
    ...finder.starter,
  };
  const [{ kind }] = finder.starter.analyses;
  await fitSpec(data, asked, options, `analysis:${kind}`);
}
