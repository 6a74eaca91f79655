import { parse } from 'node:path';
import type { Reading } from '#core/data/reading.ts';
import type { DataFile } from '#core/data/table.ts';
import type { Dataset } from '#db/datasets.ts';
import { givenData, storedData } from '../data-ref.ts';
import type { DataOutline } from '../tasks/data.ts';
import type { Workbench } from '../workbench.ts';
import { ensureProject } from './projects.ts';

export function nameOfFile(file: Pick<DataFile, 'name'>): string {
  return parse(file.name).name || 'Data';
}

/** Reads the files first: nothing is stored, and no project made, unless they can be read. */
export async function addDataset(bench: Workbench, files: DataFile[], reading: Reading): Promise<Dataset> {
  const { description } = await bench.foreground.run('outlineData', {
    data: givenData(files),
    spec: reading,
  });
  const name = nameOfFile(files[0]);
  const { datasets, items } = await ensureProject(bench, name);
  return datasets.add(items.freeName('datasets', name), 'table', { files, reading, description });
}

/** Stores another sampler's draws, to be diagnosed. */
export async function addDraws(bench: Workbench, files: DataFile[]): Promise<Dataset> {
  const { convergence } = await bench.foreground.run('diagnoseDraws', { data: givenData(files) });
  const description = `Draws from another sampler: ${convergence?.chains} × ${convergence?.draws}`;
  const name = nameOfFile(files[0]);
  const { datasets, items } = await ensureProject(bench, name);
  return datasets.add(items.freeName('datasets', name), 'draws', { files, reading: {}, description });
}

export function outlineDataset({ project, foreground }: Workbench, id: number): Promise<DataOutline> {
  const { version } = project.datasets.get(id);
  const { reading } = project.datasets.version(version);
  return foreground.run('outlineData', { data: storedData(project, version), spec: reading });
}
