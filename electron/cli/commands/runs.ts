import { Project } from '#db/project.ts';
import { runOutput } from '#electron/service/use-cases/output.ts';
import { findRun } from '../find-run.ts';
import { alignColumns, printOutput } from '../print.ts';

function reading<Result>(path: string, read: (project: Project) => Result): Result {
  const project = Project.read(path);
  try {
    return read(project);
  } finally {
    project.close();
  }
}

export function runs(path: string, { json }: { json?: boolean }): void {
  const listed = reading(path, (project) => project.runs.list()).map((run) => ({
    id: run.id,
    name: run.name,
    model: String(run.spec.model),
    status: run.status,
    verdict: run.hasResults ? (run.convergence?.verdict ?? null) : null,
    created: run.created,
  }));
  if (json) return console.log(JSON.stringify({ runs: listed }));
  if (listed.length === 0) return console.log('The project has no runs.');
  const rows = listed.map((run) => Object.values(run).map((cell) => String(cell ?? '')));
  console.log(alignColumns([Object.keys(listed[0]), ...rows], Infinity));
}

export function show(path: string, run: string, { json }: { json?: boolean }): void {
  printOutput(
    reading(path, (project) => runOutput(project, findRun(project, run).id)),
    json,
  );
}
