import { verdictView } from '#core/diagnostics/pages.ts';
import { Controls, type PageDefinition } from '#core/views/page.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { View } from '#core/views/view.ts';
import { warningsView, type RunContents } from './contents.ts';

/** The verdict, the warnings, the chart that the user most likely came for, and the run's single figures. */
export const summaryPage: PageDefinition<RunContents> = {
  id: 'summary',
  title: 'Summary',
  build: (run): View[] => {
    const { results } = run.fit;
    const figures = [...results.quantities].filter(([name]) => !name.includes('['));
    return [
      verdictView(results),
      ...warningsView(results.warnings),
      ...leadChart(run),
      quantityTable({ id: 'figures', title: 'Key figures', rows: figures }),
    ].filter((view) => view !== null);
  },
};

/** The first chart of the first analysis or, with none, of the family's first page. Its id is `lead`, and a backtest's verdict precedes it. */
function leadChart({ plan, fit, analyses }: RunContents): View[] {
  const first = analyses.find(({ analysis }) => analysis !== plan.model.search);
  const views = first
    ? first.analysis.page(first.findings(), first.request, new Controls(), fit)
    : plan.model.pages.find((page) => page.applies?.(fit) ?? true)?.build(fit, new Controls());
  const chart = views?.find((view) => view.kind === 'chart');
  const standing = views?.filter(({ id }) => id === 'standing') ?? [];
  return [...standing, ...(chart ? [{ ...chart, id: 'lead' }] : [])];
}
