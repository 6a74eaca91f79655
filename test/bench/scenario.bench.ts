// The time from an edit of a scenario (6 series, 5 lags, 12 steps) to its new fans, through the real service.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quantiles } from '#core/diagnostics/statistics.ts';
import { createService } from '#electron/service/service.ts';
import { Workbench } from '#electron/service/workbench.ts';

const folder = mkdtempSync(join(tmpdir(), 'lagwise-bench-'));
const bench = new Workbench({ settingsFolder: folder, projectsFolder: folder });
const service = createService(bench);

async function call(path: string, body?: object) {
  const json = { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
  const init = body && { method: 'POST', ...(body instanceof FormData ? { body } : json) };
  const response = await service(new Request(`http://lagwise/api${path}`, init));
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

const form = new FormData();
form.set(
  'files',
  new File([readFileSync(new URL('../../build/examples/us-macro.csv', import.meta.url))], 'us.csv'),
);
const spec = { model: 'bvar', series: ['growth', 'infl', 'tbilrate', 'unemp', 'realcons', 'm1'], lags: 5 };
const { id: model } = await call('/models', {
  name: 'Six',
  dataset: (await call('/datasets', form)).id,
  spec,
});
const { run } = await call(`/models/${model}/run`, {});
for (let seen = await call('/overview'); seen.jobs.length > 0;)
  seen = await call(`/overview?after=${seen.revision}`);

const restrictions = [
  { shock: 'policy', series: 'tbilrate', sign: 'positive', horizons: [0, 1, 2] },
  { shock: 'policy', series: 'infl', sign: 'negative', horizons: [0, 1, 2] },
];
const cases = {
  'hard path, all shocks': (values: number[]) => ({ paths: [{ series: 'tbilrate', values }] }),
  'soft path, one sign-identified shock': (values: number[]) => ({
    paths: [{ series: 'tbilrate', values, sd: 0.25 }],
    driving: ['policy'],
    identification: { scheme: 'sign', restrictions },
  }),
};

for (const [name, fields] of Object.entries(cases)) {
  const time = async (edit: number, quick: boolean) => {
    const values = Array.from({ length: 12 }, (_, h) => (h * edit) / 200);
    const started = performance.now();
    await call('/scenarios/preview', { run, quick, entry: { horizon: 12, ...fields(values) } });
    return performance.now() - started;
  };
  const first = await time(0, true);
  const edits: number[] = [];
  for (let edit = 1; edit <= 40; edit++) edits.push(await time(edit, true));
  const [median, high] = quantiles(edits, [0.5, 0.9]).map(Math.round);
  const refined = Math.round(await time(40, false));
  console.log(
    `${name}: opening ${Math.round(first)} ms; an edit on 500 draws ${median} ms (90%: ${high}); all 8000 draws ${refined} ms`,
  );
}
await bench.close();
rmSync(folder, { recursive: true });
