import { isDeepStrictEqual } from 'node:util';
import type { Reading } from '#core/data/reading.ts';
import type { DataFile } from '#core/data/table.ts';
import { entryOf } from '#core/data/maps.ts';
import { refOf, type Dataset, type FileRef } from '#db/datasets.ts';
import { givenData } from '../data-ref.ts';
import type { TaskOutput } from '../tasks/index.ts';
import type { Workbench } from '../workbench.ts';
import { addDataset } from './datasets.ts';
import { currentData } from './versions.ts';

/** Files and a reading that the user is trying out: a new data set, or a new version of `dataset`. */
export interface ImportDraft {
  files: FileRef[];
  reading: Reading;
  dataset?: number;
}

/** Files wait here, by hash, while their preview is open. Nothing reaches the project until it is accepted. */
const waiting = new WeakMap<Workbench, Map<string, Uint8Array>>();

export function stageFiles(bench: Workbench, files: DataFile[]): FileRef[] {
  const staged = entryOf(waiting, bench, () => new Map());
  return files.map((file) => {
    const ref = refOf(file);
    staged.set(ref.hash, file.bytes);
    return ref;
  });
}

export function releaseFiles(bench: Workbench): void {
  waiting.delete(bench);
}

function filesOf(bench: Workbench, { files }: ImportDraft): DataFile[] {
  return files.map((ref) => {
    const bytes = waiting.get(bench)?.get(ref.hash);
    return bytes ? { name: ref.name, bytes } : bench.project.datasets.file(ref);
  });
}

/** An abort ends the reading. */
export function previewDraft(
  bench: Workbench,
  draft: ImportDraft,
  search: string,
  signal: AbortSignal,
): Promise<TaskOutput<'previewImport'>> {
  const files = draft.files.map((ref) => ({ ...ref, bytes: waiting.get(bench)?.get(ref.hash) }));
  const project = files.every(({ bytes }) => bytes) ? undefined : bench.project.ref;
  const replaces = draft.dataset === undefined ? undefined : currentData(bench.project, draft.dataset);
  return bench.foreground.run(
    'previewImport',
    { data: { files, project }, reading: draft.reading, search, replaces },
    signal,
  );
}

/** Earlier versions stay as they are, for the runs that were fitted on them. */
export async function acceptDraft(bench: Workbench, draft: ImportDraft): Promise<Dataset> {
  const { dataset, reading } = draft;
  const files = filesOf(bench, draft);
  if (dataset === undefined) return addDataset(bench, files, reading);
  const { datasets } = bench.project;
  const { description } = await bench.foreground.run('outlineData', {
    data: givenData(files),
    spec: reading,
  });
  const current = datasets.version(datasets.get(dataset).version);
  if (!isDeepStrictEqual([current.files, current.reading], [draft.files, reading])) {
    datasets.addVersion(dataset, { files, reading, description });
  }
  return datasets.get(dataset);
}
