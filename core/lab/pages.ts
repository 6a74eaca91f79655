import { warningsView } from '#core/engine/contents.ts';
import type { Simulated } from '#core/engine/simulate.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import { buildPage, type Choices, type Page } from '#core/views/page.ts';
import { fitViews } from './fit-views.ts';
import type { Replication } from './replication.ts';
import { studyViews } from './study-views.ts';

export function simulationTabs(simulated: Simulated): { id: string; title: string }[] {
  return simulated.generator.pages
    .filter((page) => page.applies?.(simulated) ?? true)
    .map(({ id, title }) => ({ id, title }));
}

/** An edit may take a page away, and the first then stands in for it. */
export function simulationPage(simulated: Simulated, id: string, choices: Choices): Page {
  const pages = simulated.generator.pages.filter((page) => page.applies?.(simulated) ?? true);
  const page = pages.find((candidate) => candidate.id === id) ?? pages[0];
  return withWorkspace(() =>
    buildPage(choices, (controls) => [
      ...warningsView(simulated.warnings),
      ...page.build(simulated, controls),
    ]),
  );
}

export function recoveryPage(replications: Replication[], choices: Choices): Page {
  return buildPage(choices, (controls) => {
    if (replications.length === 0) return [];
    const options = [
      { value: 'all', label: 'All the replications' },
      { value: 'first', label: 'The first fit' },
    ];
    return replications.length > 1 && controls.select('show', 'Show', options) === 'all'
      ? studyViews(replications, controls)
      : fitViews(replications[0], controls);
  });
}
