import type { RawSpec } from '#core/models/family.ts';
import type { Choices, Page } from '#core/views/page.ts';
import type { StoredModel } from '#db/models.ts';
import type { Project } from '#db/project.ts';
import { storedData } from '../data-ref.ts';
import type { CheckedSpec } from '../tasks/runs.ts';
import type { Workbench } from '../workbench.ts';

export type Draft = Pick<StoredModel, 'dataset' | 'spec'>;

/** A model as it would run today: on its data set's newest version, read as that version is. */
export function currentSpec(
  project: Project,
  { dataset, spec }: Draft,
): { version: number | null; spec: RawSpec } {
  if (dataset === null) return { version: null, spec };
  const { version } = project.datasets.get(dataset);
  return { version, spec: { ...project.datasets.version(version).reading, ...spec } };
}

export function checkDraft({ project, foreground }: Workbench, draft: Draft): Promise<CheckedSpec> {
  const { version, spec } = currentSpec(project, draft);
  return foreground.run('checkSpec', { data: storedData(project, version), spec });
}

export function previewDraft(
  { project, foreground }: Workbench,
  draft: Draft,
  choices: Choices,
): Promise<Page> {
  const { version, spec } = currentSpec(project, draft);
  return foreground.run('previewSpec', { data: storedData(project, version), spec, choices });
}

/** A model whose estimate alone takes longer than this is not timed beforehand. */
const LONGEST_PILOT_MS = 3000;

/** About how long a run would take. Null if that cannot be told quickly, or while other work would distort it. */
export async function timeDraft(
  { project, background, jobs }: Workbench,
  draft: Draft,
): Promise<number | null> {
  if (jobs.list().length > 0) return null;
  const { version, spec } = currentSpec(project, draft);
  const pilot = { data: storedData(project, version), spec, threads: background.size };
  const limit = AbortSignal.timeout(LONGEST_PILOT_MS);
  return background.run('timeSpec', pilot, limit).catch((error: unknown) => {
    if (limit.aborted) return null;
    throw error;
  });
}

export function addModel(project: Project, name: string, draft: Draft): StoredModel {
  return project.models.add({ ...draft, name: project.items.freeName('models', name) });
}
