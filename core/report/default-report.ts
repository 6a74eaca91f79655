import { listPages } from '#core/engine/pages.ts';
import type { View } from '#core/views/view.ts';
import { newKey, type ReportItem } from './items.ts';
import { RECORD_PAGE } from './run-record.ts';
import { WARNINGS_VIEW, type RunViews } from './run-views.ts';

type Listed = Pick<View, 'id' | 'title'>;

/** The pages that follow the results, in this order. */
const CLOSING_PAGES = ['diagnostics', 'methods'];

/** The summary repeats a chart of a later page, and the diagnostics repeat the verdict. */
const REPEATS = ['summary/lead', 'diagnostics/verdict'];

/** Every page that can warn gets a place for warnings, so that those of a later run are not missed. */
function withWarnings(views: Listed[]): Listed[] {
  if (views.some(({ id }) => id === WARNINGS_VIEW)) return views;
  return views.toSpliced(Number(views.at(0)?.id === 'verdict'), 0, { id: WARNINGS_VIEW, title: 'Warnings' });
}

/**
 * The verdict, the data, the results, the diagnostics, the methods and how to reproduce them. With `pinned`, the
 * items stay with this run. `named` puts the model's name in the headings, for a report of several runs.
 */
export function defaultItems(
  views: RunViews,
  { pinned, named }: { pinned: boolean; named: boolean },
): ReportItem[] {
  const { run } = views;
  const section = (title: string, page: string, listed: Listed[]): ReportItem[] => [
    { kind: 'section', key: newKey(), title: named ? `${run.name}: ${title}` : title },
    ...listed.map(({ id, title: label }): ReportItem => {
      const source = { model: run.model, run: pinned ? run.id : undefined, page, choices: {}, view: id };
      return { kind: 'view', key: newKey(), source, label };
    }),
  ];
  const [summary, ...pages] = listPages(run)
    .filter(({ inReport }) => inReport)
    .toSorted((a, b) => CLOSING_PAGES.indexOf(a.id) - CLOSING_PAGES.indexOf(b.id))
    .map(({ id, title, analysis }) => {
      const listed = views.page(id).views.filter((view) => !REPEATS.includes(`${id}/${view.id}`));
      return section(title, id, id === 'summary' || analysis ? withWarnings(listed) : listed);
    });
  const [sample, series, reproduction] = views.page(RECORD_PAGE).views;
  return [
    ...summary,
    ...section(sample.title, RECORD_PAGE, [sample, series]),
    ...pages.flat(),
    ...section(reproduction.title, RECORD_PAGE, [reproduction]),
  ];
}
