import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '#core/errors.ts';
import {
  formatOfFile,
  isReportFormat,
  reportFormats,
  viewFormats,
  type ReportFormat,
  type ViewFormat,
} from '#core/report/formats.ts';
import type { Rendered } from '#core/report/render.ts';
import { Project } from '#db/project.ts';
import type { StoredReport } from '#db/reports.ts';
import type { Run } from '#db/runs.ts';
import { runRef } from '#electron/service/pipeline.ts';
import { Pool } from '#electron/service/pool.ts';
import { projectExtension } from '#electron/service/use-cases/projects.ts';
import { writeWhole } from '#electron/service/write-file.ts';
import { findRun } from '../find-run.ts';
import { printWarnings } from '../print.ts';

interface Options {
  out: string;
  title?: string;
  saved?: string;
  view?: string;
}

interface Opened {
  project: Project;
  pool: Pool;
}

async function withProject(path: string, work: (opened: Opened) => Promise<void>): Promise<void> {
  const project = Project.read(path);
  const pool = new Pool(1);
  try {
    await work({ project, pool });
  } finally {
    await pool.close();
    project.close();
  }
}

/** The runs named; or, if none is, the latest finished run of each model. */
function chosenRuns(project: Project, wanted: string[]): Run[] {
  if (wanted.length > 0) return wanted.map((name) => findRun(project, name));
  const done = project.runs.list().filter(({ status }) => status === 'done');
  if (done.length === 0) throw new InputError('The project has no finished run to report.');
  return [...new Map(done.map((run) => [run.model, run])).values()];
}

function savedReport(project: Project, wanted: string): StoredReport {
  const reports = project.reports.list();
  const found = reports.find(({ name }) => name === wanted);
  if (found) return project.reports.get(found.id);
  const known =
    reports.length > 0
      ? `Its reports are ${reports.map(({ name }) => `"${name}"`).join(', ')}.`
      : 'It has none yet.';
  throw new InputError(`--saved: the project has no report "${wanted}". ${known}`);
}

async function defaultReport(
  { project, pool }: Opened,
  wanted: string[],
  format: ReportFormat,
): Promise<Omit<StoredReport, 'id'>> {
  const runs = chosenRuns(project, wanted);
  const unfinished = runs.filter(({ status, hasResults }) => hasResults && status !== 'done');
  printWarnings(
    unfinished.map(({ id, status }) => `Run ${id} is ${status}, so some analyses may be left out.`),
  );
  return {
    name: runs.length === 1 ? runs[0].name : basename(project.ref.path, projectExtension),
    items: await pool.run('listDefaultItems', {
      runs: runs.map(({ id }) => runRef(project, id)),
      pinned: true,
      unabridged: format === 'xlsx',
    }),
  };
}

async function wholeReport(
  opened: Opened,
  wanted: string[],
  options: Options,
  format: ReportFormat,
): Promise<Rendered> {
  const { project, pool } = opened;
  if (options.view !== undefined)
    throw new InputError('--view: one view is saved as .svg, .png, .csv or .tex.');
  if (options.saved !== undefined && wanted.length > 0)
    throw new InputError('--saved: a saved report has its own runs, so name none.');
  const { name, items } =
    options.saved === undefined
      ? await defaultReport(opened, wanted, format)
      : savedReport(project, options.saved);
  return pool.run('exportReport', { project: project.ref, title: options.title ?? name, items, format });
}

function oneView(
  { project, pool }: Opened,
  wanted: string[],
  { saved, view, title }: Options,
  format: ViewFormat,
): Promise<Rendered> {
  if (saved !== undefined)
    throw new InputError('--saved: a whole report is saved as .pdf, .docx, .xlsx or .html.');
  const runs = chosenRuns(project, wanted);
  if (runs.length > 1)
    throw new InputError(
      `A .${format} file holds one view, so name one run: ${runs.map(({ id }) => id).join(' or ')}.`,
    );
  return pool.run('exportRunView', { run: runRef(project, runs[0].id), name: view, title, format });
}

export function report(path: string, wanted: string[], options: Options): Promise<void> {
  const format = formatOfFile(options.out, [...reportFormats, ...viewFormats]);
  return withProject(path, (opened) =>
    writeWhole(options.out, async (partial) => {
      const { bytes, warnings } = await (isReportFormat(format)
        ? wholeReport(opened, wanted, options, format)
        : oneView(opened, wanted, options, format));
      await writeFile(partial, bytes);
      printWarnings(warnings);
    }),
  );
}

export function draws(path: string, wanted: string, { out }: { out: string }): Promise<void> {
  formatOfFile(out, ['csv']);
  return withProject(path, ({ project, pool }) => {
    const run = runRef(project, findRun(project, wanted).id);
    return writeWhole(out, (partial) => pool.run('exportDraws', { run, path: partial }));
  });
}
