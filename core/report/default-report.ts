import { listNames } from '#core/diagnostics/wording.ts';
import { listPages, type PageHeading } from '#core/engine/pages.ts';
import type { Choices } from '#core/views/page.ts';
import { isDrawn, type View } from '#core/views/view.ts';
import { newKey, type ReportItem } from './items.ts';
import { RECORD_PAGE } from './run-record.ts';
import { WARNINGS_VIEW, type RunViews } from './run-views.ts';

type Listed = Pick<View, 'id' | 'title'> & { choices?: Choices };

/** In rows: about two pages. */
const LONGEST_TABLE = 100;

/** The pages that follow the results. */
const CLOSING_PAGES = ['diagnostics', 'methods'];

/** The summary repeats views of a later page, and later pages repeat its verdict. */
const isRepeat = (page: string, { id }: Listed): boolean =>
  (page === 'summary' ? ['lead', 'standing'] : ['verdict']).includes(id);

/** The summary's table is for the specialist, so it waits until after the results. */
const isKeyFigures = ({ id }: Listed): boolean => id === 'figures';

/** Every page that can warn gets a place for warnings, so that those of a later run are not missed. */
function withWarnings(views: Listed[]): Listed[] {
  if (views.some(({ id }) => id === WARNINGS_VIEW)) return views;
  return views.toSpliced(Number(views.at(0)?.id === 'verdict'), 0, { id: WARNINGS_VIEW, title: 'Warnings' });
}

export interface DefaultSettings {
  /** The items stay with this run, and do not follow its model. */
  pinned: boolean;
  /** Keeps tables of any length, as suits a workbook. */
  unabridged?: boolean;
}

/** The tables of a page that would bury its charts, or that its verdict sums up. */
function overlong(page: string, views: View[]): View[] {
  return page === 'diagnostics' || views.some(isDrawn)
    ? views.filter((view) => view.kind === 'table' && view.rows.length > LONGEST_TABLE)
    : [];
}

function omissionNote(omitted: View[]): ReportItem[] {
  if (omitted.length === 0) return [];
  const note = `Too long to print here: ${listNames(omitted.map(({ title }) => `“${title}”`))}.`;
  return [
    { kind: 'copy', key: newKey(), view: { kind: 'text', id: 'omitted', title: '', paragraphs: [], note } },
  ];
}

/** What a page shows for its other groups or regimes. A view that is the same for all keeps its title. */
function furtherViews(views: RunViews, page: string): (View & Listed)[] {
  const first = views.page(page);
  const titles = new Set(first.views.map(({ title }) => title));
  return first.controls
    .flatMap((control) =>
      control.kind === 'select' ? (control.alsoReported ?? []).map((value) => ({ [control.id]: value })) : [],
    )
    .flatMap((choices) => views.page(page, choices).views.map((view) => ({ ...view, choices })))
    .filter(({ title }) => !titles.has(title));
}

function runItems(views: RunViews, prefix: string, { pinned, unabridged }: DefaultSettings): ReportItem[] {
  const { run } = views;
  const section = (title: string, page: string, listed: Listed[]): ReportItem[] => [
    { kind: 'section', key: newKey(), title: prefix + title },
    ...listed.map(({ id, title: label, choices = {} }): ReportItem => {
      const source = { model: run.model, run: pinned ? run.id : undefined, page, choices, view: id };
      return { kind: 'view', key: newKey(), source, label };
    }),
  ];
  const shown = (page: string): View[] => views.page(page).views.filter((view) => !isRepeat(page, view));

  function pageSection({ id, title, analysis }: PageHeading): ReportItem[] {
    const all = [...shown(id), ...furtherViews(views, id)];
    const omitted = unabridged ? [] : overlong(id, all);
    const kept = all.filter((view) => !omitted.includes(view));
    return [...section(title, id, analysis ? withWarnings(kept) : kept), ...omissionNote(omitted)];
  }

  const [summary, ...pages] = listPages(run).filter(({ inReport }) => inReport);
  const [sample, series, reproduction] = views.page(RECORD_PAGE).views;
  return [
    ...section(
      summary.title,
      summary.id,
      withWarnings(shown(summary.id).filter((view) => !isKeyFigures(view))),
    ),
    ...section(sample.title, RECORD_PAGE, [sample, series]),
    ...pages.filter(({ id }) => !CLOSING_PAGES.includes(id)).flatMap(pageSection),
    ...section('Key figures', summary.id, shown(summary.id).filter(isKeyFigures)),
    ...pages.filter(({ id }) => CLOSING_PAGES.includes(id)).flatMap(pageSection),
    ...section(reproduction.title, RECORD_PAGE, [reproduction]),
  ];
}

/** For each run: the verdict, the data, the results, the diagnostics, the methods and how to reproduce them. */
export function defaultItems(runs: RunViews[], settings: DefaultSettings): ReportItem[] {
  return runs.flatMap((views) => {
    const { name, id } = views.run;
    const shared = runs.filter(({ run }) => run.name === name).length > 1;
    return runItems(views, runs.length === 1 ? '' : `${name}${shared ? `, run ${id}` : ''}: `, settings);
  });
}
