import { readFile } from 'node:fs/promises';
import { readingOf, withoutReading } from '#core/engine/spec.ts';
import { InputError } from '#core/errors.ts';
import { shippedFile } from '../shipped.ts';
import type { Workbench } from '../workbench.ts';
import { addDataset } from './datasets.ts';
import { addModel } from './models.ts';
import { ensureProject } from './projects.ts';
import { startRun } from './runs.ts';

/** Adds a worked example's data and model to the project, and runs it. */
export async function runExample(bench: Workbench, id: string): Promise<{ model: number; run: number }> {
  const families = await bench.families();
  const [example] = families.flatMap(({ name, examples }) =>
    examples
      .filter((listed) => listed.id === id)
      .map((listed) => ({ ...listed, spec: { model: name, ...listed.spec } })),
  );
  if (!example) throw new InputError(`There is no example "${id}".`);
  const files = [{ name: example.data, bytes: await readFile(shippedFile('examples', example.data)) }];
  const project = await ensureProject(bench, example.title);
  const { reading } = readingOf(example.spec);
  const dataset = project.datasets.find(files, reading) ?? (await addDataset(bench, files, reading));
  const model = addModel(project, example.title, { dataset: dataset.id, spec: withoutReading(example.spec) });
  return { model: model.id, run: await startRun(bench, model.id) };
}
