// Writes a project in the present format with something of everything, for every later version to open.
// It replaces the present format's fixture, so it must not be run once that format has been released.
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readingOf, withoutReading } from '#core/engine/spec.ts';
import { migrations } from '#db/migrations.ts';
import { addDataset, addDraws } from '#electron/service/use-cases/datasets.ts';
import { addModel } from '#electron/service/use-cases/models.ts';
import { newProject } from '#electron/service/use-cases/projects.ts';
import { addDefaultReport, streamDraws } from '#electron/service/use-cases/reports.ts';
import { lengthenChains, startRun } from '#electron/service/use-cases/runs.ts';
import { addSimulation, startRecovery } from '#electron/service/use-cases/simulations.ts';
import { Workbench } from '#electron/service/workbench.ts';
import { shortExamples } from '#test/support/examples.ts';
import { contentsOf, fixtureFolder } from './fixtures.ts';
import { withSql } from './stored.ts';

const largest = 3e6;
const sampler = { chains: 2, warmup: 100, draws: 6 };
const folder = mkdtempSync(join(tmpdir(), 'lagwise-fixture-'));
const bench = new Workbench({ settingsFolder: folder, projectsFolder: folder });

async function idle() {
  while (bench.jobs.list().length > 0) await bench.changeSince(bench.revision, 1000);
}

async function fit(name, data, spec) {
  const { project } = bench;
  const files = [{ name: basename(data), bytes: readFileSync(data) }];
  const { reading } = readingOf(spec);
  const dataset = project.datasets.find(files, reading) ?? (await addDataset(bench, files, reading));
  const model = addModel(project, name, { dataset: dataset.id, spec: withoutReading(spec) });
  const run = await startRun(bench, model.id);
  await idle();
  const failure = [project.runs.get(run), ...project.analyses.list(run)].find(
    (each) => each.failure,
  )?.failure;
  if (failure) throw new Error(`${name}: ${failure}`);
  return run;
}

async function fill() {
  const examples = shortExamples(sampler);
  for (const { family, data, spec } of examples) await fit(family, data, spec);

  const small = { model: 'bvar', series: ['growth', 'infl'], lags: 1, sampler: { ...sampler, draws: 50 } };
  const shocks = [
    { kind: 'irf', horizon: 4 },
    { kind: 'fevd', horizon: 4 },
  ];
  const backtest = { kind: 'backtest', from: '2008-Q3', horizon: 2 };
  const analysed = await fit('Analysed', examples[0].data, { ...small, analyses: [...shocks, backtest] });
  await addDefaultReport(bench, analysed);
  const draws = await new Response(await streamDraws(bench, analysed)).bytes();
  await addDraws(bench, [{ name: 'draws.csv', bytes: draws }]);

  const stopped = await fit('Stopped half way', examples[0].data, { ...small, analyses: shocks });
  await lengthenChains(bench.project, bench.foreground, stopped, 2);
  bench.project.runs.breakOff(stopped, 'stopped');

  const spec = {
    model: 'ptsr',
    series: ['Y'],
    length: 200,
    parameters: { alpha: 0.8, phi: [0.6], varphi: 12 },
  };
  await startRecovery(bench, addSimulation(bench.project, 'Simulated', { dataset: null, spec }).id, 4);
  await idle();
}

try {
  await newProject(bench, 'Fixture');
  await fill();
  const { path } = bench.project.ref;
  const contents = contentsOf(bench.project);
  await bench.switchTo(undefined);
  withSql(path, (db) => db.exec('VACUUM'));
  const { size } = statSync(path);
  if (size > largest) throw new Error(`The fixture would take ${size} bytes. Make its runs smaller.`);
  const stem = join(fixtureFolder, `format-${migrations.length}`);
  mkdirSync(fixtureFolder, { recursive: true });
  copyFileSync(path, `${stem}.lagwise`);
  writeFileSync(`${stem}.json`, `${JSON.stringify(contents, null, 2)}\n`);
  console.log(`Wrote ${stem}.lagwise (${size} bytes) and the list of its contents.`);
} finally {
  await bench.close();
  rmSync(folder, { recursive: true });
}
