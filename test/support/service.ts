import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { onTestFinished } from 'vitest';
import { createService } from '#electron/service/service.ts';
import { Workbench } from '#electron/service/workbench.ts';
import { scratchFolder } from './scratch.ts';

/** The real service, pool and project file, for the present test. */
export function startService() {
  const folder = scratchFolder();
  const bench = new Workbench({ settingsFolder: folder, projectsFolder: folder });
  onTestFinished(() => bench.close());
  const service = createService(bench);

  /** Gives the answer's JSON, or throws its failure. */
  async function call(method, path, body?) {
    const isJson = body !== undefined && !(body instanceof FormData);
    const init = isJson
      ? { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } }
      : { body };
    const response = await service(new Request(`http://lagwise/api${path}`, { method, ...init }));
    const answer = await response.json();
    if (!response.ok) throw Object.assign(new Error(answer.message), answer, { status: response.status });
    return answer;
  }

  function upload(path, file) {
    const form = new FormData();
    form.set('files', new File([readFileSync(file)], basename(file)));
    return call('POST', path, form);
  }

  /** Follows the overview until it satisfies `wanted`. */
  async function until(wanted) {
    let overview = await call('GET', '/overview');
    while (!wanted(overview)) overview = await call('GET', `/overview?after=${overview.revision}`);
    return overview;
  }

  /** Waits for a run's job to end, and gives the run. */
  async function ended(run) {
    const { project } = await until(({ jobs }) => !jobs.some((job) => job.run === run));
    return project.runs.find(({ id }) => id === run);
  }

  return { folder, bench, service, call, upload, until, ended };
}
