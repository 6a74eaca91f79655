import type { DataFile } from '#core/data/table.ts';
import { refOf, type FileRef } from '#db/datasets.ts';
import type { Project, ProjectRef } from '#db/project.ts';

/** How a task is told of its data files: by value, or as files of a project. With no files there is no data. */
export interface DataRef {
  files: (FileRef & { bytes?: Uint8Array })[];
  project?: ProjectRef;
}

export function givenData(files: DataFile[]): DataRef {
  return { files: files.map((file) => ({ ...refOf(file), bytes: file.bytes })) };
}

export function storedData(project: Project, version: number | null): DataRef {
  return { files: version === null ? [] : project.datasets.version(version).files, project: project.ref };
}
