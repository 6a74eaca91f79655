import type { PageHeading } from '#core/engine/pages.ts';
import type { Choices, Page } from '#core/views/page.ts';
import { storedFrontPage } from '../front-page.ts';
import { runRef } from '../pipeline.ts';
import type { Workbench } from '../workbench.ts';

export async function runTabs({ project, foreground }: Workbench, id: number): Promise<PageHeading[]> {
  const listing = foreground.run('listRunPages', runRef(project, id));
  const stored = storedFrontPage(project, id);
  if (!stored) return listing;
  // The worker still reads the run, ready for the next page. That page will tell of any failure.
  listing.catch(() => undefined);
  return stored.tabs;
}

export async function runPage(
  { project, foreground }: Workbench,
  id: number,
  page: string,
  choices: Choices,
): Promise<Page> {
  const stored = Object.keys(choices).length === 0 ? storedFrontPage(project, id) : undefined;
  if (stored?.tabs[0].id === page) return stored.first;
  return foreground.run('buildRunPage', { run: runRef(project, id), page, choices });
}
