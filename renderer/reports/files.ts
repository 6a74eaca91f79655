import {
  formats,
  WARNINGS_HEADER,
  type Format,
  type ReportFormat,
  type ViewFormat,
} from '#core/report/formats.ts';
import { isDrawn, type View } from '#core/views/view.ts';
import type { RunOverview } from '#electron/service/use-cases/overview.ts';
import { flushEdits } from '#renderer/app/saving.ts';
import { api, byId, succeeded } from '#renderer/service.ts';
import { download } from '#renderer/ui/download.ts';
import type { MenuAction } from '#renderer/ui/menu.ts';
import { dismiss, toast } from '#renderer/ui/toasts.svelte.ts';

/** Has the service write a file, hands it to the user, and passes on its warnings. */
export async function save(name: string, format: Format, request: Promise<Response>): Promise<void> {
  const writing = toast(`Writing ${name}.${format}…`);
  try {
    const answer = await succeeded(request);
    download(`${name}.${format}`, await answer.blob());
    const warnings = JSON.parse(decodeURIComponent(answer.headers.get(WARNINGS_HEADER) ?? '[]')) as string[];
    for (const warning of warnings) toast(warning, { failed: true });
  } finally {
    dismiss(writing);
  }
}

export async function exportReport(
  { id, name }: { id: number; name: string },
  format: ReportFormat,
): Promise<void> {
  await flushEdits();
  await save(name, format, api.reports[':id'].export.$post({ ...byId(id), json: { format } }));
}

export function exportDefaultReport({ id, name }: RunOverview, format: ReportFormat): Promise<void> {
  return save(name, format, api.reports.default.export.$post({ json: { run: id, format } }));
}

export function exportDraws({ id, name }: RunOverview): Promise<void> {
  return save(`${name} draws`, 'csv', api.reports.draws.export.$post({ json: { run: id } }));
}

/** A menu with one item for each format. */
export function formatMenu<Offered extends Format>(
  verb: string,
  offered: readonly Offered[],
  run: (format: Offered) => unknown,
): MenuAction[] {
  return offered.map((format) => ({
    label: `${verb} as ${formats[format].title}`,
    hint: `.${format}`,
    run: () => run(format),
  }));
}

export function saveViewMenu(view: View): MenuAction[] {
  const offered: ViewFormat[] = isDrawn(view) ? ['png', 'svg', 'csv', 'tex'] : ['csv', 'tex'];
  return formatMenu('Save', offered, (format) =>
    save(view.title, format, api.reports.view.export.$post({ json: { view, format } })),
  );
}
