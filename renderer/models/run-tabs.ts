import type { PageHeading } from '#core/engine/pages.ts';

export interface RunTab {
  id: string;
  title: string;
  /** The name of one of the spec's analyses. */
  analysis?: string;
}

/** A run's pages, with a tab for each of its analyses, even one that is still being worked out or has failed. */
export function runTabs(pages: PageHeading[], analyses: RunTab[]): RunTab[] {
  const ids = new Set(analyses.map(({ id }) => id));
  const others = pages.filter(({ id }) => !ids.has(id)).map(({ id, title }) => ({ id, title }));
  const opening = others.findLastIndex(({ id }) => id === 'summary' || id === 'diagnostics') + 1;
  return others.toSpliced(opening, 0, ...analyses);
}
