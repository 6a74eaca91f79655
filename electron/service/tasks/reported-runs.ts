import { readFileSync } from 'node:fs';
import { assetFiles, type Assets } from '#core/report/assets.ts';
import type { RunFinder } from '#core/report/compose.ts';
import { followedRun } from '#core/report/items.ts';
import { RunViews } from '#core/report/run-views.ts';
import type { ProjectRef } from '#db/project.ts';
import { shippedFile } from '../shipped.ts';
import { once } from './cache.ts';
import { projectAt } from './projects.ts';
import { openRun, type RunRef } from './stored-run.ts';

export const assets = once((): Assets => {
  const files = Object.entries(assetFiles).map(([asset, name]) => [
    asset,
    readFileSync(shippedFile('report', name)),
  ]);
  return Object.fromEntries(files) as Assets;
});

export function viewsOf(ref: RunRef): RunViews {
  const stored = openRun(ref);
  const { id, model, name, program, generator, created, version } = stored.record;
  const files = version === null ? [] : projectAt(ref.project).datasets.version(version).files;
  return new RunViews({ ...stored.contents(), id, model, name, program, generator, created, files });
}

export function runFinder(project: ProjectRef): RunFinder {
  const runs = projectAt(project).runs.list();
  const opened = new Map<number, RunViews>();
  return (source) => {
    const run =
      source.run === undefined
        ? followedRun(runs, source.model)
        : runs.find(({ id, hasResults }) => id === source.run && hasResults);
    if (!run) {
      const what = source.run === undefined ? 'Its model' : `Run ${source.run}`;
      return { problem: `${what} has been deleted, or has no results yet.` };
    }
    const views = opened.get(run.id) ?? viewsOf({ project, id: run.id, revision: run.revision });
    opened.set(run.id, views);
    return views;
  };
}
