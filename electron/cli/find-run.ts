import { InputError } from '#core/errors.ts';
import type { Project } from '#db/project.ts';
import type { Run } from '#db/runs.ts';

/** The run with this id, or else the latest of the model with this name. */
export function findRun(project: Project, wanted: string): Run {
  const runs = project.runs.list();
  const run = runs.find(({ id }) => String(id) === wanted) ?? runs.findLast(({ name }) => name === wanted);
  if (run) return run;
  const known = runs.length > 0 ? `Its runs are ${runs.map(({ id }) => id).join(', ')}.` : 'It has none yet.';
  throw new InputError(`The project has no run ${wanted}. ${known}`);
}
