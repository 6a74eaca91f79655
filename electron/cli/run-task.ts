import { Pool } from '../service/pool.ts';
import type { TaskInput, TaskName, TaskOutput } from '../service/tasks/index.ts';

/** For a command that is one task: runs it on a thread of its own, as the window would. */
export async function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  const pool = new Pool(1);
  try {
    return await pool.run(name, input);
  } finally {
    await pool.close();
  }
}
