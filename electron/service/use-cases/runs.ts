import { isDeepStrictEqual } from 'node:util';
import { InputError, refuse } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { fileSize } from '#core/views/format.ts';
import type { Project } from '#db/project.ts';
import { storedData } from '../data-ref.ts';
import { completeRun, runRef } from '../pipeline.ts';
import type { CheckedSpec } from '../tasks/runs.ts';
import type { Workbench } from '../workbench.ts';
import { checkDraft, currentSpec } from './models.ts';

function requireRoom(project: Project, bytes: number): void {
  const free = project.freeBytes();
  if (bytes <= free) return;
  refuse(
    'sampler.draws',
    `this run would store ${fileSize(bytes)} of draws, and the disk has ${fileSize(free)} free. ` +
      'Take fewer draws, or free some space.',
  );
}

/** Records a run of a model whose present spec has passed its check. */
export function recordRun(project: Project, model: number, { spec, settings, bytes }: CheckedSpec): number {
  requireRoom(project, bytes);
  const { version, spec: asked } = currentSpec(project, project.models.get(model));
  return project.runs.add({ model, version, asked, spec, seed: settings.seed, draws: settings.draws });
}

export async function startRun(bench: Workbench, model: number): Promise<number> {
  const { project } = bench;
  const stored = project.models.get(model);
  const current = currentSpec(project, stored);
  const checked = await checkDraft(bench, stored);
  // An edit that arrived during the check must not be recorded with the older spec's results.
  if (!isDeepStrictEqual(current, currentSpec(project, project.models.get(model))))
    return startRun(bench, model);
  const id = recordRun(project, model, checked);
  resumeRun(bench, id);
  return id;
}

export function resumeRun({ project, jobs, background }: Workbench, id: number): void {
  if (jobs.list().some((job) => job.run === id)) return;
  const { name } = project.runs.get(id);
  project.runs.setStatus(id, 'queued');
  jobs.start({ key: `run:${id}`, title: name, run: id }, (watch) =>
    completeRun(project, background, id, watch),
  );
}

function stopRun({ jobs }: Workbench, id: number): Promise<void> {
  return jobs.stop((job) => job.run === id);
}

/** Asks for `factor` times the draws. What was worked out from the shorter chains goes; refits stay. */
export async function lengthenChains(
  project: Project,
  pool: Workbench['foreground'],
  id: number,
  factor: number,
): Promise<void> {
  const run = project.runs.get(id);
  if (run.draws === 0) throw new InputError('This model has no chains to run longer.');
  const draws = Math.ceil(run.draws * factor);
  const { bytes } = await pool.run('checkSpec', {
    data: storedData(project, run.version),
    spec: run.spec,
    draws,
  });
  requireRoom(project, bytes * (1 - run.draws / draws));
  const { analyses } = await pool.run('layOutRun', runRef(project, id));
  project.transaction(() => {
    project.runs.extend(id, draws);
    for (const { name, isStudy } of analyses) if (!isStudy) project.analyses.remove(id, name);
  });
}

export async function extendRun(bench: Workbench, id: number, factor: number): Promise<void> {
  await stopRun(bench, id);
  await lengthenChains(bench.project, bench.foreground, id, factor);
  resumeRun(bench, id);
}

/** Gives a run, and its model, this list of analyses. Only those that are new or changed are worked out. */
export async function setAnalyses(bench: Workbench, id: number, analyses: RawSpec[]): Promise<void> {
  const { project, foreground } = bench;
  if (!project.runs.get(id).hasResults)
    throw new InputError('Let the run finish before changing its analyses.');
  const spec = await foreground.run('resolveRun', { run: runRef(project, id), analyses });
  await stopRun(bench, id);
  const run = project.runs.get(id);
  const model = project.models.get(run.model);
  const wanted = (spec.analyses as RawSpec[]).map((entry) => JSON.stringify(entry));
  project.transaction(() => {
    for (const entry of run.spec.analyses as RawSpec[]) {
      if (!wanted.includes(JSON.stringify(entry))) project.analyses.remove(id, String(entry.name));
    }
    project.runs.setSpecs(id, { ...run.asked, analyses }, spec);
    project.models.update({ ...model, spec: { ...model.spec, analyses } });
  });
  resumeRun(bench, id);
}
