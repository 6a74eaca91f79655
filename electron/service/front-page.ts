import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import type { PageHeading } from '#core/engine/pages.ts';
import type { Page } from '#core/views/page.ts';
import type { Project } from '#db/project.ts';
import { shippedFile } from './shipped.ts';

/** A run's tabs and its first page. They are stored ready-made, so that a run of any size shows at once. */
export interface FrontPage {
  tabs: PageHeading[];
  first: Page;
}

/**
 * What a stored front page must have been made from. Another build may word or work it out differently, and a
 * stranger's must not be taken on trust, so it holds only for this installation and this file.
 */
function editionOf(project: Project, id: number): string {
  const { size, mtimeMs } = statSync(shippedFile('worker.js'));
  const { revision, spec, version } = project.runs.get(id);
  const parts = [size, mtimeMs, project.ref.path, id, revision, spec, version, project.analyses.list(id)];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

export function storeFrontPage(project: Project, id: number, page: FrontPage): void {
  project.runs.saveFrontPage(id, editionOf(project, id), JSON.stringify(page));
}

export function storedFrontPage(project: Project, id: number): FrontPage | undefined {
  const text = project.runs.frontPage(id, editionOf(project, id));
  return text === undefined ? undefined : (JSON.parse(text) as FrontPage);
}
