import { InputError } from '#core/errors.ts';
import { explainStorageError, StorageError } from '#db/storage-errors.ts';
import { tasks, type Reply, type TaskName } from './tasks/index.ts';
import { detachProjects } from './tasks/projects.ts';

/** A refusal crosses to the main thread as data: a thrown error would lose its class and its field. */
export default async function work({ name, input }: { name: TaskName; input: never }): Promise<Reply> {
  try {
    return { output: await tasks[name](input) };
  } catch (thrown) {
    const error = explainStorageError(thrown);
    if (!(error instanceof InputError)) throw error;
    return {
      refusal: { message: error.message, field: error.field, ofStorage: error instanceof StorageError },
    };
  } finally {
    detachProjects();
  }
}
