// If one of these fails, a change has broken users' projects: mend the change or add a migration.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dataPages } from '#core/data/pages/index.ts';
import { migrations } from '#db/migrations.ts';
import { startService } from '#test/support/service.ts';
import { contentsOf, fixtureFolder } from './fixtures.ts';

describe.each(migrations.map((_, i) => `format-${i + 1}`))('a project of %s', (name) => {
  async function opened() {
    const app = startService();
    const path = join(app.folder, 'old.lagwise');
    copyFileSync(join(fixtureFolder, `${name}.lagwise`), path);
    await app.call('POST', '/project/open', { path });
    return { ...app, project: (await app.call('GET', '/overview')).project };
  }

  test('holds what it held, and every page of it can be built', async () => {
    const { bench, call, project } = await opened();
    const held = JSON.parse(readFileSync(join(fixtureFolder, `${name}.json`), 'utf8'));
    expect(contentsOf(bench.project)).toEqual(held);
    const expectViews = async (path, page?) => {
      const { views } = await call('POST', path, { page });
      expect(views, `${path} ${page}`).not.toEqual([]);
      expect(JSON.stringify(views), `${path} ${page}`).not.toMatch(/NaN|undefined/);
    };

    for (const { id, kind } of project.datasets) {
      if (kind === 'draws') await expectViews(`/draws/${id}/page`, 'diagnostics');
      else for (const page of Object.keys(dataPages)) await expectViews(`/datasets/${id}/page`, page);
    }
    for (const { id, outOfDate } of project.runs.filter(({ hasResults }) => hasResults)) {
      expect(outOfDate).toBeNull();
      for (const page of await call('GET', `/runs/${id}/pages`))
        await expectViews(`/runs/${id}/page`, page.id);
    }
    for (const { id, dataset, spec } of project.simulations) {
      await expectViews(`/simulations/${id}/recovery/page`);
      const { tabs } = await call('POST', '/simulations/preview', { dataset, spec, page: '' });
      for (const tab of tabs) {
        const { page } = await call('POST', '/simulations/preview', { dataset, spec, page: tab.id });
        expect(page.views, tab.id).not.toEqual([]);
      }
    }
    for (const { id } of project.reports) {
      const { items } = await call('GET', `/reports/${id}`);
      const input = { project: bench.project.ref, title: 'Old', items, format: 'html' };
      const { bytes, warnings } = await bench.foreground.run('exportReport', input);
      expect(warnings).toEqual([]);
      expect(new TextDecoder().decode(bytes)).toContain('<svg');
    }
  });

  test("its stopped run resumes, and every family's chains go on", async () => {
    const { call, ended, project } = await opened();
    expect(project.runs.map(({ status }) => status)).toContain('stopped');
    for (const { id, status, draws } of project.runs.filter((run) => run.draws > 0)) {
      const factor = status === 'stopped' ? 1 : 2;
      await call('POST', `/runs/${id}/${status === 'stopped' ? 'resume' : 'extend'}`, { factor });
      const run = await ended(id);
      expect(run).toMatchObject({ status: 'done', convergence: { draws: factor * draws } });
      expect(run.analyses.filter(({ failure }) => failure)).toEqual([]);
    }
  });
});
