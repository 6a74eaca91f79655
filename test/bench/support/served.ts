import { join } from 'node:path';
import { createService } from '#electron/service/service.ts';
import { Workbench } from '#electron/service/workbench.ts';
import { apart, timed } from './measure.ts';

/** Gets a path of the service or, with a body, posts to it. */
export type Call = (path: string, body?: object) => Promise<unknown>;

/** The window's service, newly started, with its workers loaded and no project open. */
export async function withService<Result>(folder: string, work: (call: Call) => Promise<Result>) {
  const bench = new Workbench({ settingsFolder: folder, projectsFolder: folder });
  const service = createService(bench);
  const call: Call = async (path, body) => {
    const json = { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    const init = body && { method: 'POST', ...(body instanceof FormData ? { body } : json) };
    const response = await service(new Request(`http://lagwise/api${path}`, init));
    const answer = await response.json();
    if (!response.ok) throw new Error(answer.message);
    return answer;
  };
  try {
    await Promise.all([call('/families'), bench.background.run('listFamilies', null)]);
    return await work(call);
  } finally {
    await bench.close();
  }
}

export function openStored({ path, run }: { path: string; run: number }) {
  return withService(join(path, '..'), async (call) => {
    const page = (id: string) => call(`/runs/${run}/page`, { page: id, choices: {} });
    const first = await timed(async () => {
      await call('/project/open', { path });
      await call('/overview');
      const tabs = (await call(`/runs/${run}/pages`)) as { id: string }[];
      await page(tabs[0].id);
      return tabs;
    });
    const second = await timed(() => page(first.result[1].id));
    return { first: first.seconds, second: second.seconds };
  });
}

/** The seconds from opening a project to a run's first page, and then to its second, with nothing cached. */
export const measureOpening = apart(import.meta.url, openStored);
