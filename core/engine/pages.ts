import { analysisTitle } from '#core/analyses/title.ts';
import { diagnosticsPage, parameterPage } from '#core/diagnostics/pages.ts';
import { InputError } from '#core/errors.ts';
import { predictivePage } from '#core/lab/predictive-page.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { buildPage, type Choices, type Page, type PageDefinition } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import { analysisViews, type RunContents, type StoredAnalysis } from './contents.ts';
import { noteTransforms } from './series-read.ts';
import { summaryPage } from './summary-page.ts';

export interface PageHeading {
  id: string;
  title: string;
  inReport: boolean;
  /** For the page of an analysis. */
  analysis?: { name: string; kind: string };
}

type RunPage = PageDefinition<RunContents> & Pick<PageHeading, 'analysis'>;

const methodsPage: RunPage = {
  id: 'methods',
  title: 'Methods',
  build: ({ plan }): View[] => {
    const { paragraphs, references } = plan.model.methods(plan.problem);
    return [
      { kind: 'text', id: 'methods', title: 'Methods', paragraphs },
      { kind: 'text', id: 'references', title: 'References', paragraphs: references },
    ];
  },
};

function ofFit(page: PageDefinition<RunContents['fit']>): RunPage {
  return {
    ...page,
    applies: ({ fit }) => page.applies?.(fit) ?? true,
    build: ({ fit }, controls) => page.build(fit, controls),
  };
}

function ofAnalysis(stored: StoredAnalysis): RunPage {
  const { kind } = stored.analysis;
  const { name } = stored.request;
  return {
    id: `analysis:${name}`,
    title: analysisTitle(stored.analysis, name),
    analysis: { name, kind },
    build: ({ fit }, controls) => analysisViews(stored, fit, controls),
  };
}

function ofSeveral(analyses: StoredAnalysis[]): RunPage[] {
  return [...Map.groupBy(analyses, ({ analysis }) => analysis.together)].flatMap(
    ([page, several]): RunPage[] => {
      if (!page || several.length < 2) return [];
      const details = (): { name: string; detail: unknown }[] =>
        several.map(({ request, findings }) => ({ name: request.name, detail: findings().detail }));
      return [{ id: page.id, title: page.title, build: (_run, controls) => page.build(details(), controls) }];
    },
  );
}

function pagesOf(run: RunContents): RunPage[] {
  const pages = [
    summaryPage,
    ...(run.fit.draws.chains > 0 ? [ofFit(diagnosticsPage)] : []),
    ...run.analyses.map(ofAnalysis),
    ...ofSeveral(run.analyses),
    ...run.plan.model.pages.map(ofFit),
    predictivePage,
    methodsPage,
  ];
  return pages.filter((page) => page.applies?.(run) ?? true);
}

/** A run's tabs. The page of one parameter is not among them: it is reached by a link. */
export function listPages(run: RunContents): PageHeading[] {
  return pagesOf(run).map(({ id, title, inReport = true, analysis }) => ({ id, title, inReport, analysis }));
}

export function runPage(run: RunContents, id: string, choices: Choices): Page {
  const page = [...pagesOf(run), ofFit(parameterPage)].find((candidate) => candidate.id === id);
  if (!page) throw new InputError(`This run has no page "${id}".`);
  return withWorkspace(() =>
    buildPage(choices, (controls) => noteTransforms(page.build(run, controls), run.plan)),
  );
}
