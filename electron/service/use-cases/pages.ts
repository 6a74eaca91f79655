import type { PageHeading } from '#core/engine/pages.ts';
import type { Choices, Page } from '#core/views/page.ts';
import { storedFrontPage } from '../front-page.ts';
import { runRef } from '../pipeline.ts';
import type { Workbench } from '../workbench.ts';

export async function runTabs(bench: Workbench, id: number): Promise<PageHeading[]> {
  const listing = bench.foreground.run('listRunPages', runRef(bench.project, id));
  const stored = storedFrontPage(bench.project, id);
  if (!stored) return listing;
  // The worker still reads the run, ready for the next page. That page will tell of any failure.
  bench.readingAhead = listing.catch(() => undefined);
  return stored.tabs;
}

export async function runPage(bench: Workbench, id: number, page: string, choices: Choices): Promise<Page> {
  const { project, foreground } = bench;
  const stored = Object.keys(choices).length === 0 ? storedFrontPage(project, id) : undefined;
  if (stored?.tabs[0].id === page) return stored.first;
  const run = runRef(project, id);
  await bench.readingAhead;
  return foreground.run('buildRunPage', { run, page, choices });
}
