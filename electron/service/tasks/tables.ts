import { readTable, transformTable, type Loaded } from '#core/data/load.ts';
import { noData, type DataFile } from '#core/data/table.ts';
import { readingOf } from '#core/engine/spec.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { DataRef } from '../data-ref.ts';
import { Recent } from './cache.ts';
import { projectAt } from './projects.ts';

const read = new Recent<Loaded>(2);

export function filesOf({ files, project }: DataRef): DataFile[] {
  return files.map(({ name, hash, bytes }) => {
    if (bytes) return { name, bytes };
    if (!project) throw new Error(`The file ${name} came with neither bytes nor a project.`);
    return projectAt(project).datasets.file({ name, hash });
  });
}

export function contentKey({ files }: DataRef): string[][] {
  return files.map(({ name, hash }) => [name, hash]);
}

/** The data as a spec's `import`, `transforms` and `sample` read them. */
export function loadData(data: DataRef, spec: RawSpec): Loaded {
  if (data.files.length === 0) return { table: noData, warnings: [] };
  const { reading, sample } = readingOf(spec);
  const asRead = read.get([contentKey(data), reading.import], () => readTable(filesOf(data), reading.import));
  return transformTable(asRead, reading, sample);
}
