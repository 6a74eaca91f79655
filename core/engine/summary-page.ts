import { isAboutCriteria } from '#core/diagnostics/criteria.ts';
import { verdictView } from '#core/diagnostics/pages.ts';
import { Controls, type PageDefinition } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { TextView, View } from '#core/views/view.ts';
import { warningsView, type RunContents } from './contents.ts';

/** The single figures that many families have. A family names its own in `Model.figures`. */
const COMMON_FIGURES = {
  observations: 'Observations',
  logLik: 'Log-likelihood',
  logMarginalLikelihood: 'Log marginal likelihood (higher is better)',
  aic: 'AIC, Akaike’s criterion (lower is better)',
  bic: 'BIC, Schwarz’s criterion (lower is better)',
  dic: 'DIC, the deviance criterion (lower is better)',
  waic: 'WAIC, the widely applicable criterion (lower is better)',
  looic: 'LOO, the leave-one-out criterion (lower is better)',
};

/** Whether the chains, or the search for a maximum, can be trusted. Null where there was neither. */
export function verdictOf({ plan, fit }: RunContents): TextView | null {
  return verdictView(fit.results) ?? plan.model.verdict?.(fit) ?? null;
}

/** The verdict, the warnings, the chart that the user most likely came for, and the run's single figures. */
export const summaryPage: PageDefinition<RunContents> = {
  id: 'summary',
  title: 'Summary',
  build: (run): View[] => {
    const verdict = verdictOf(run);
    const warnings = run.fit.results.warnings.filter(
      (warning) => !isAboutCriteria(warning) && !verdict?.paragraphs.includes(warning),
    );
    return [...(verdict ? [verdict] : []), ...warningsView(warnings), ...leadChart(run), ...keyFigures(run)];
  },
};

/**
 * The first chart of the first analysis or, with none, of the family's first page. Its id is `lead`, and a
 * backtest's verdict precedes it.
 */
function leadChart({ plan, fit, analyses }: RunContents): View[] {
  const first = analyses.find(({ analysis }) => analysis !== plan.model.search);
  const views = first
    ? first.analysis.page(first.findings(), first.request, new Controls(), fit)
    : plan.model.pages.find((page) => page.applies?.(fit) ?? true)?.build(fit, new Controls());
  const chart = views?.find((view) => view.kind === 'chart');
  const standing = views?.filter(({ id }) => id === 'standing') ?? [];
  return [...standing, ...(chart ? [{ ...chart, id: 'lead' }] : [])];
}

function keyFigures({ plan, fit: { results } }: RunContents): View[] {
  const rows = Object.entries({ ...plan.model.figures, ...COMMON_FIGURES }).flatMap(([name, words]) => {
    const summary = results.quantities.get(name);
    return summary ? [[words, ...toValues([summary.value ?? summary.mean, summary.se ?? summary.sd])]] : [];
  });
  if (rows.length === 0) return [];
  const width = rows.some((cells) => cells[2] !== null) ? 3 : 2;
  const notes = [
    width === 3 && 'The uncertainty is a standard error, or a posterior standard deviation about the mean.',
    results.warnings.some(isAboutCriteria) &&
      'The criteria have limits here, which are given with the diagnostics.',
  ];
  const figures = ['Value', 'Uncertainty'].map((title) => ({ title, format: 'by-row' as const }));
  return [
    {
      kind: 'table',
      id: 'figures',
      title: 'Key figures',
      note: notes.filter(Boolean).join(' ') || undefined,
      columns: [{ title: 'Figure' }, ...figures].slice(0, width),
      rows: rows.map((cells) => ({ cells: cells.slice(0, width) })),
    },
  ];
}
