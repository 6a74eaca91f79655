import { applyEdits } from '#core/views/edits.ts';
import type { Report, Section } from './document.ts';
import type { ReportItem, ViewSource } from './items.ts';
import { RECORD_PAGE, sourceParagraph } from './run-record.ts';
import type { Found, RunViews } from './run-views.ts';

/** The run that a source stands for today, or why there is none. */
export type RunFinder = (source: ViewSource) => RunViews | { problem: string };

export function findView(source: ViewSource, runOf: RunFinder): Found {
  const views = runOf(source);
  return 'problem' in views ? views : views.find(source);
}

/** Names the runs that a report draws on, unless it gives their records itself. */
function sourcesSection(items: ReportItem[], runOf: RunFinder): Section[] {
  const sources = items.flatMap((item) => (item.kind === 'view' ? [item.source] : []));
  const paragraphs = [...Map.groupBy(sources, runOf)].flatMap(([views, shown]) => {
    if ('problem' in views) return [];
    const recorded = shown.some(({ page, view }) => page === RECORD_PAGE && view === 'reproduction');
    return recorded ? [] : [sourceParagraph(views.run)];
  });
  return paragraphs.length > 0 ? [{ title: 'Sources', text: paragraphs.join('\n'), entries: [] }] : [];
}

/** Fills a stored report with today's views. One that is lost leaves a notice in its place, and a warning. */
export function composeReport(
  heading: Pick<Report, 'title' | 'subtitle'>,
  items: ReportItem[],
  runOf: RunFinder,
): { report: Report; warnings: string[] } {
  const sections: Section[] = [{ entries: [] }];
  const warnings: string[] = [];
  for (const item of items) {
    if (item.kind === 'section') {
      sections.push({ title: item.title, text: item.text, entries: [] });
      continue;
    }
    const { entries } = sections[sections.length - 1];
    const { view, problem }: Found = item.kind === 'copy' ? item : findView(item.source, runOf);
    if (view) {
      const edited = applyEdits(view, { ...item.edits, title: item.title || view.title });
      entries.push({ view: edited, annotation: item.annotation });
    }
    if (problem && item.kind === 'view') {
      const notice = `“${item.title || item.label}” is missing. ${problem}`;
      entries.push({ view: { kind: 'text', id: item.key, title: '', tone: 'bad', paragraphs: [notice] } });
      warnings.push(notice);
    }
  }
  // A heading with nothing under it is not printed.
  const filled = sections.filter(({ text, entries }) => text || entries.length > 0);
  return { report: { ...heading, sections: [...filled, ...sourcesSection(items, runOf)] }, warnings };
}
