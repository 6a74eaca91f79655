import { listPages, runPage, type PageHeading } from '#core/engine/pages.ts';
import { planRun } from '#core/engine/plan.ts';
import type { RawSpec } from '#core/models/family.ts';
import { buildPage, type Choices, type Page } from '#core/views/page.ts';
import type { DataRef } from '../data-ref.ts';
import type { FrontPage } from '../front-page.ts';
import { openRun, type RunRef } from './stored-run.ts';
import { loadData } from './tables.ts';

export function listRunPages(run: RunRef): PageHeading[] {
  return listPages(openRun(run).contents());
}

export function buildRunPage({ run, page, choices }: { run: RunRef; page: string; choices: Choices }): Page {
  return runPage(openRun(run).contents(), page, choices);
}

export function buildFrontPage(run: RunRef): FrontPage {
  const tabs = listRunPages(run);
  return { tabs, first: buildRunPage({ run, page: tabs[0].id, choices: {} }) };
}

/** What can be shown of a model before it has run. */
export function previewSpec({
  data,
  spec,
  choices,
}: {
  data: DataRef;
  spec: RawSpec;
  choices: Choices;
}): Page {
  const { model, problem } = planRun({ ...spec, analyses: [] }, loadData(data, spec).table);
  return buildPage(choices, (controls) => model.preview?.(problem, controls) ?? []);
}
