import type { Verdict } from '#core/results/results.ts';
import type { ProjectOverview, RunOverview } from '#electron/service/use-cases/overview.ts';
import type { Status } from '#renderer/app/section.ts';

const verdicts: Record<Verdict, Status> = {
  converged: { kind: 'good', label: 'Converged' },
  'run-longer': { kind: 'warning', label: 'Needs a longer run' },
  'do-not-trust': { kind: 'bad', label: 'Not converged' },
};

/** Oldest first. */
export function runsOf(project: ProjectOverview, model: number): RunOverview[] {
  return project.runs.filter((run) => run.model === model);
}

export function isUnderWay({ status }: RunOverview): boolean {
  return status === 'queued' || status === 'running';
}

/** The newest run of the model as it now stands or, failing that, the newest of all. */
export function currentRun(runs: RunOverview[]): RunOverview | undefined {
  return runs.findLast((run) => !run.outOfDate) ?? runs.at(-1);
}

/** How a run went, whether or not it is out of date. */
export function outcomeOf(run: RunOverview): Status {
  if (isUnderWay(run)) return { kind: 'busy', label: 'Running' };
  if (run.status === 'stopped') return { kind: 'stopped', label: 'Stopped' };
  if (run.status === 'failed') return { kind: 'bad', label: 'Failed' };
  // Only chains are judged here, so a tick would vouch for a search that may have failed.
  return run.convergence ? verdicts[run.convergence.verdict] : { kind: 'done', label: 'Done' };
}

export function statusOf(run: RunOverview): Status {
  return run.outOfDate && !isUnderWay(run) ? { kind: 'stale', label: 'Out of date' } : outcomeOf(run);
}
