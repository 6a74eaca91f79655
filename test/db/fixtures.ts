import { join } from 'node:path';
import { runOutput } from '#electron/service/use-cases/output.ts';

/** A project of each format, beside the list of what it held when it was made. */
export const fixtureFolder = join(import.meta.dirname, '../fixtures/projects');

function ends(quantities) {
  const all = [...quantities];
  return { count: all.length, first: all[0], last: all.at(-1) };
}

export function contentsOf(project) {
  const names = (items) => items.map(({ name }) => name);
  const runs = project.runs.list().map(({ id, name, spec, status }) => ({
    name,
    model: spec.model,
    status,
    analyses: names(project.analyses.list(id)),
    quantities: status === 'done' ? ends(runOutput(project, id).quantities) : null,
  }));
  const { datasets, simulations, reports } = project;
  const contents = {
    datasets: names(datasets.list()),
    runs,
    simulations: names(simulations.list()),
    reports: names(reports.list()),
  };
  return JSON.parse(JSON.stringify(contents));
}
