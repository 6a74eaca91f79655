import { followedRun, newKey, type ReportItem } from '#core/report/items.ts';
import { flushEdits, saveSoon } from '#renderer/app/saving.ts';
import { app } from '#renderer/app/state.svelte.ts';
import type { ViewActionProps } from '#renderer/results/view-actions.ts';
import { api, byId, call } from '#renderer/service.ts';

/** Rises when a report's items are changed from outside its screen, which then reads them again. */
let edition = $state(0);

export async function loadItems(id: number): Promise<ReportItem[]> {
  void edition;
  await flushEdits();
  return (await call(api.reports[':id'].$get(byId(id)))).items as ReportItem[];
}

function putItems(id: number, items: ReportItem[]): Promise<unknown> {
  return call(api.reports[':id'].items.$put({ ...byId(id), json: { items } }));
}

export function saveItemsSoon(id: number, items: ReportItem[]): void {
  saveSoon(`report ${id}`, () => putItems(id, items));
}

/** Changes a report as it is stored, whether or not its screen is open. */
export async function changeItems(id: number, change: (items: ReportItem[]) => ReportItem[]): Promise<void> {
  await putItems(id, change(await loadItems(id)));
  edition++;
}

export function createReport(name: string, items: ReportItem[]): Promise<{ id: number; name: string }> {
  return app.change(api.reports.$post({ json: { name, items } }));
}

export async function duplicateReport(id: number): Promise<number> {
  const { name, items } = await call(api.reports[':id'].$get(byId(id)));
  return (await createReport(name, items as ReportItem[])).id;
}

export async function openDefaultReport(run: number): Promise<void> {
  app.go('reports', (await app.change(api.reports.default.$post({ json: { run } }))).id);
}

/** A view of a model's latest run follows the model, one of an earlier run stays with it, and any other is copied. */
export function itemFor({
  view,
  edits: { title, ...edits } = {},
  run: id,
  page,
  choices,
}: ViewActionProps): ReportItem {
  const runs = app.project?.runs ?? [];
  const run = runs.find((candidate) => candidate.id === id);
  if (!run) return { kind: 'copy', key: newKey(), view, title, edits };
  const pinned = followedRun(runs, run.model) !== run;
  const source = { model: run.model, run: pinned ? run.id : undefined, page, choices, view: view.id };
  return { kind: 'view', key: newKey(), source, label: view.title, title, edits };
}
