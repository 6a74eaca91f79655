import { closeSync, openSync, writeFileSync } from 'node:fs';
import { InputError } from '#core/errors.ts';
import { composeReport, findView } from '#core/report/compose.ts';
import { writeDrawsCsv } from '#core/report/csv.ts';
import { defaultItems, type DefaultSettings } from '#core/report/default-report.ts';
import type { ReportFormat, ViewFormat } from '#core/report/formats.ts';
import type { ReportItem, ViewSource } from '#core/report/items.ts';
import { renderReport, renderView, type Rendered } from '#core/report/render.ts';
import type { Found } from '#core/report/run-views.ts';
import type { View } from '#core/views/view.ts';
import type { ProjectRef } from '#db/project.ts';
import { assets, runFinder, viewsOf } from './reported-runs.ts';
import { openRun, type RunRef } from './stored-run.ts';

export function listDefaultItems({ runs, ...settings }: { runs: RunRef[] } & DefaultSettings): ReportItem[] {
  return defaultItems(runs.map(viewsOf), settings);
}

/** What each source stands for today, and the run that it comes from. */
export function findViews({
  project,
  sources,
}: {
  project: ProjectRef;
  sources: ViewSource[];
}): (Found & { run?: number })[] {
  const runOf = runFinder(project);
  return sources.map((source) => {
    const views = runOf(source);
    return { ...findView(source, runOf), run: 'run' in views ? views.run.id : undefined };
  });
}

export async function exportReport(input: {
  project: ProjectRef;
  title: string;
  items: ReportItem[];
  format: ReportFormat;
}): Promise<Rendered> {
  const subtitle = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const { report, warnings } = composeReport(
    { title: input.title, subtitle },
    input.items,
    runFinder(input.project),
  );
  const rendered = await renderReport(report, input.format, assets());
  return { ...rendered, warnings: [...warnings, ...rendered.warnings] };
}

export function exportView({ view, format }: { view: View; format: ViewFormat }): Promise<Rendered> {
  return renderView(view, format, assets());
}

/** `name` is `PAGE/VIEW`. A refusal lists the names that the run has. */
export function exportRunView(input: {
  run: RunRef;
  name?: string;
  title?: string;
  format: ViewFormat;
}): Promise<Rendered> {
  const { run, name, format } = input;
  const views = viewsOf(run).byName();
  const view = views.get(name ?? '');
  if (view) return exportView({ view: { ...view, title: input.title ?? view.title }, format });
  const cause =
    name === undefined ? `A .${format} file holds one view.` : `Run ${run.id} has no view ${name}.`;
  const known = [...views].map(([known, { title }]) => `\n  ${known}  (${title})`);
  throw new InputError(`${cause} Give --view one of:${known.join('')}`);
}

/** Streams a run's draws to a file, so that they need never fit in memory. */
export function exportDraws({ run, path }: { run: RunRef; path: string }): void {
  const { draws } = openRun(run).summarised();
  const file = openSync(path, 'wx');
  try {
    writeDrawsCsv(draws, (text) => writeFileSync(file, text));
  } finally {
    closeSync(file);
  }
}
