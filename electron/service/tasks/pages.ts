import { listPages, runPage, type PageHeading } from '#core/engine/pages.ts';
import type { Choices, Page } from '#core/views/page.ts';
import { openRun, type RunRef } from './stored-run.ts';

export function listRunPages(run: RunRef): PageHeading[] {
  return listPages(openRun(run).contents());
}

export function buildRunPage({ run, page, choices }: { run: RunRef; page: string; choices: Choices }): Page {
  return runPage(openRun(run).contents(), page, choices);
}
