import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { decode } from '#core/plain-data.ts';
import { gatherFindings } from '#core/results/output.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { FitResults, Output } from '#core/results/results.ts';
import type { Project } from '#db/project.ts';

/** A stored run as the command line prints it. Nothing is worked out again. */
export function runOutput(project: Project, id: number): Output {
  const run = project.runs.get(id);
  if (run.status === 'failed' && !run.hasResults) throw new InputError(`Run ${id} failed: ${run.failure}`);
  const results = decode<FitResults>(project.runs.stage(id, 'results'));
  const listed = (run.spec.analyses as RawSpec[]).map((entry) => String(entry.name));
  const tried = project.analyses.list(id).toSorted((a, b) => listed.indexOf(a.name) - listed.indexOf(b.name));
  const analyses = tried.map(({ name, failure }): Omit<Findings, 'detail'> => {
    const stored = project.analyses.findings(id, name);
    return stored ? decode(stored) : { quantities: new Map(), warnings: [`${name} failed: ${failure}`] };
  });
  const { quantities, warnings } = gatherFindings([results, ...analyses]);
  const waiting = listed.filter((name) => !tried.some((analysis) => analysis.name === name));
  warnings.push(
    ...waiting.map((name) => `${name} has not been worked out yet. Resume the run to finish it.`),
  );
  return { quantities, seconds: run.seconds, warnings, convergence: results.convergence };
}
