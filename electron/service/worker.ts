import { move, transferableSymbol, valueSymbol } from 'piscina';
import { InputError } from '#core/errors.ts';
import { explainStorageError, StorageError } from '#db/storage-errors.ts';
import { tasks, type Reply, type TaskName } from './tasks/index.ts';
import { detachProjects } from './tasks/projects.ts';

/** A refusal crosses to the main thread as data: a thrown error would lose its class and its field. */
export default async function work({ name, input }: { name: TaskName; input: never }): Promise<unknown> {
  try {
    const output = await tasks[name](input);
    const handed = (output as { handOver?: ArrayBuffer[] } | undefined)?.handOver;
    const reply: Reply = { output };
    return handed ? move({ [transferableSymbol]: handed, [valueSymbol]: reply } as never) : reply;
  } catch (thrown) {
    const error = explainStorageError(thrown);
    if (!(error instanceof InputError)) throw error;
    return {
      refusal: { message: error.message, field: error.field, ofStorage: error instanceof StorageError },
    } satisfies Reply;
  } finally {
    detachProjects();
  }
}
