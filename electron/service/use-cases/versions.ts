import { z } from 'zod';
import { InputError } from '#core/errors.ts';
import { sampleField } from '#core/spec/common.ts';
import type { View } from '#core/views/view.ts';
import type { StoredModel } from '#db/models.ts';
import type { Project } from '#db/project.ts';
import { storedData } from '../data-ref.ts';
import type { DataSource } from '../tasks/imports.ts';
import type { Workbench } from '../workbench.ts';
import { checkDraft } from './models.ts';
import { startRun } from './runs.ts';

function sourceOf(project: Project, version: number): DataSource {
  return { data: storedData(project, version), reading: project.datasets.version(version).reading };
}

export function currentData(project: Project, dataset: number): DataSource {
  return sourceOf(project, project.datasets.get(dataset).version);
}

/** None for a data set's first version. */
export async function changesOf({ project, foreground }: Workbench, version: number): Promise<View[]> {
  const { dataset } = project.datasets.version(version);
  const previous = project.datasets.versions(dataset).findLast(({ id }) => id < version);
  if (!previous) return [];
  return foreground.run('compareVersions', {
    before: sourceOf(project, previous.id),
    after: sourceOf(project, version),
  });
}

export interface Rerun {
  model: number;
  name: string;
  /** The new run; or why the model does not fit the new data. */
  run?: number;
  refusal?: string;
  /** Where its sample is set to end, if that leaves out the latest periods. */
  endsIn?: string;
}

const withSample = z.object({ sample: sampleField });

async function lastPeriod({ project, foreground }: Workbench, version: number): Promise<string | undefined> {
  const { data, reading } = sourceOf(project, version);
  return (await foreground.run('outlineData', { data, spec: reading })).periods.at(-1);
}

async function rerun(
  bench: Workbench,
  model: StoredModel,
  fittedOn: number,
  extendSamples: boolean,
  latest?: string,
): Promise<Omit<Rerun, 'model' | 'name'>> {
  const { to, ...open } = withSample.safeParse(model.spec).data?.sample ?? {};
  // An end before that of the data was chosen to hold periods out, and stays.
  const extend =
    extendSamples && to !== undefined && to !== latest && to === (await lastPeriod(bench, fittedOn));
  try {
    if (extend) {
      const extended = { ...model, spec: { ...model.spec, sample: open } };
      await checkDraft(bench, extended);
      bench.project.models.update(extended);
    }
    return { run: await startRun(bench, model.id), endsIn: extend || to === latest ? undefined : to };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

/**
 * Runs every model whose latest run rests on an older version of the data set. Reports follow their models.
 * With `extendSamples`, a sample that was set to end with the old data goes on to the end of the new.
 */
export async function rerunModels(
  bench: Workbench,
  dataset: number,
  extendSamples: boolean,
): Promise<Rerun[]> {
  const { project } = bench;
  const { version } = project.datasets.get(dataset);
  const latest = await lastPeriod(bench, version);
  const reruns: Rerun[] = [];
  for (const model of project.models.list().filter((one) => one.dataset === dataset)) {
    const last = project.runs.list().findLast((run) => run.model === model.id);
    if (!last || last.version === version) continue;
    reruns.push({
      model: model.id,
      name: model.name,
      ...(await rerun(bench, model, last.version ?? version, extendSamples, latest)),
    });
  }
  return reruns;
}
