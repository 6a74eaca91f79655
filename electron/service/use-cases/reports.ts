import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { ReportFormat } from '#core/report/formats.ts';
import { followedRun, type ReportItem } from '#core/report/items.ts';
import type { Rendered } from '#core/report/render.ts';
import type { Project } from '#db/project.ts';
import type { ReportHeading } from '#db/reports.ts';
import { runRef } from '../pipeline.ts';
import type { Workbench } from '../workbench.ts';

export function addReport(project: Project, name: string, items: ReportItem[]): ReportHeading {
  return project.reports.add(project.items.freeName('reports', name), items);
}

/** Made from a model's latest run, the report follows the model. Made from an earlier run, it stays with that. */
export async function addDefaultReport(
  { project, foreground }: Workbench,
  id: number,
): Promise<ReportHeading> {
  const run = project.runs.get(id);
  const pinned = followedRun(project.runs.list(), run.model)?.id !== id;
  return addReport(
    project,
    run.name,
    await foreground.run('listDefaultItems', { runs: [runRef(project, id)], pinned }),
  );
}

export async function exportDefaultReport(
  { project, foreground }: Workbench,
  id: number,
  format: ReportFormat,
): Promise<Rendered> {
  const items = await foreground.run('listDefaultItems', {
    runs: [runRef(project, id)],
    pinned: true,
    unabridged: format === 'xlsx',
  });
  return foreground.run('exportReport', {
    project: project.ref,
    title: project.runs.get(id).name,
    items,
    format,
  });
}

/** A run's draws as CSV, by way of a temporary file that goes when the stream ends. */
export async function streamDraws({ project, background }: Workbench, id: number): Promise<ReadableStream> {
  const run = runRef(project, id);
  const folder = await mkdtemp(join(tmpdir(), 'lagwise-draws-'));
  const path = join(folder, 'draws.csv');
  const tidy = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    await background.run('exportDraws', { run, path });
  } catch (error) {
    await tidy();
    throw error;
  }
  return Readable.toWeb(createReadStream(path).once('close', tidy)) as ReadableStream;
}
