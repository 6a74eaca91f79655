import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { AnalysisStatus } from '#db/analyses.ts';
import type { Dataset } from '#db/datasets.ts';
import type { StoredModel } from '#db/models.ts';
import type { Project } from '#db/project.ts';
import type { ReportHeading } from '#db/reports.ts';
import type { Run } from '#db/runs.ts';
import type { JobState } from '../jobs.ts';
import type { Workbench } from '../workbench.ts';
import { currentSpec } from './models.ts';
import { projectExtension } from './projects.ts';
import { listSimulations, type SimulationOverview } from './simulations.ts';

export interface RunOverview extends Omit<Run, 'asked' | 'spec'> {
  /** Why its results no longer answer its model, if they do not. */
  outOfDate: 'spec' | 'data' | null;
  /** The analyses that have ended. With `revision`, these say when its pages have changed. */
  analyses: AnalysisStatus[];
}

export interface ProjectOverview {
  path: string;
  name: string;
  /** Its file or folder cannot be written to. */
  readOnly: boolean;
  datasets: Dataset[];
  models: StoredModel[];
  /** Oldest first. */
  runs: RunOverview[];
  simulations: SimulationOverview[];
  reports: ReportHeading[];
}

/** All that the window shows outside the pages of results. */
export interface Overview {
  revision: number;
  project: ProjectOverview | null;
  jobs: JobState[];
  recent: string[];
  hasDialogs: boolean;
  projectsFolder: string;
}

export function overview({ revision, openProject, jobs, recent, host }: Workbench): Overview {
  return {
    revision,
    project: openProject ? projectOverview(openProject) : null,
    jobs: jobs.list(),
    recent,
    hasDialogs: host.dialogs !== undefined,
    projectsFolder: host.projectsFolder,
  };
}

function projectOverview(project: Project): ProjectOverview {
  const { path } = project.ref;
  const models = project.models.list();
  const today = new Map(models.map((model) => [model.id, currentSpec(project, model)]));
  const runs = project.runs.list().map(({ asked, spec, ...run }): RunOverview => {
    const current = today.get(run.model);
    // Analyses are added to a run as it stands, so they never put it out of date.
    const sameSpec = isDeepStrictEqual({ ...asked, analyses: null }, { ...current?.spec, analyses: null });
    const outOfDate = run.version !== current?.version ? 'data' : sameSpec ? null : 'spec';
    return { ...run, outOfDate, analyses: project.analyses.list(run.id) };
  });
  return {
    path,
    name: basename(path, projectExtension),
    readOnly: project.readOnly,
    datasets: project.datasets.list(),
    models,
    runs,
    simulations: listSimulations(project),
    reports: project.reports.list(),
  };
}
