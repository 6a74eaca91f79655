import { isDeepStrictEqual } from 'node:util';
import { entryOf } from '#core/data/maps.ts';
import type { RawSpec } from '#core/models/family.ts';
import { encode } from '#core/plain-data.ts';
import { firstSeed, seeded, type PathPlan } from '#core/simulation/fields.ts';
import type { Dataset } from '#db/datasets.ts';
import type { StoredModel } from '#db/models.ts';
import type { Project } from '#db/project.ts';
import type { Studied } from '#db/simulations.ts';
import { explainStorageError } from '#db/storage-errors.ts';
import { storedData } from '../data-ref.ts';
import { runRef } from '../pipeline.ts';
import { runReplications } from '../replications.ts';
import type { SimulationInput } from '../tasks/simulations.ts';
import type { Workbench } from '../workbench.ts';
import { addDataset } from './datasets.ts';
import { currentSpec, type Draft } from './models.ts';

export interface SimulationOverview extends StoredModel {
  /** Those of its recovery study, and whether its spec or data have changed since. */
  replications: number;
  outOfDate: boolean;
  /** Why the study ended early, if not by Stop. */
  fault?: string;
}

/** By simulation. A fault of the program or of the disk is told, but not stored. */
const faults = new WeakMap<Project, Map<number, string>>();

export function inputOf(project: Project, draft: Draft): SimulationInput {
  const { version, spec } = currentSpec(project, draft);
  return { data: storedData(project, version), spec };
}

/** A replication is one path, however many the preview shows. */
function subjectOf(project: Project, draft: Draft): Studied {
  const {
    version,
    spec: { paths, ...spec },
  } = currentSpec(project, draft);
  return { version, spec };
}

export function listSimulations(project: Project): SimulationOverview[] {
  const { simulations } = project;
  return simulations.list().map((simulation) => ({
    ...simulation,
    replications: simulations.replicationCount(simulation.id),
    outOfDate: !isDeepStrictEqual(simulations.studied(simulation.id), subjectOf(project, simulation)),
    fault: faults.get(project)?.get(simulation.id),
  }));
}

export function addSimulation(project: Project, name: string, { dataset, spec }: Draft): StoredModel {
  return project.simulations.add({
    name: project.items.freeName('simulations', name),
    dataset,
    spec: seeded(spec),
  });
}

export async function addFromRun({ project, foreground }: Workbench, id: number): Promise<StoredModel> {
  const { name, model, asked, version } = project.runs.get(id);
  const spec = await foreground.run('specFromRun', runRef(project, id));
  // A reading that the model had of its own goes with it; the data set's stays with the data set.
  const inherited = version === null ? {} : project.datasets.version(version).reading;
  for (const key of ['import', 'transforms'] as const) {
    if (!isDeepStrictEqual(asked[key], inherited[key])) spec[key] = asked[key];
  }
  return addSimulation(project, `From ${name}`, { dataset: project.models.get(model).dataset, spec });
}

/** Adds the simulated series to the project's data. `model` is a spec that fits them. */
export async function saveAsData(
  bench: Workbench,
  id: number,
): Promise<{ dataset: Dataset; model?: RawSpec }> {
  const simulation = bench.project.simulations.get(id);
  const { bytes, reading, model } = await bench.foreground.run(
    'simulatedData',
    inputOf(bench.project, simulation),
  );
  const seed = firstSeed((simulation.spec.seed ?? 1) as PathPlan['seed']);
  const name = `${simulation.name.replace(/[\\/]/g, '-')}, seed ${seed}.csv`;
  return { dataset: await addDataset(bench, [{ name, bytes }], reading), model };
}

/** Starts a study of `count` replications. Those already made from the same spec and data are kept. */
export async function startRecovery(bench: Workbench, id: number, count: number): Promise<void> {
  const { project, jobs } = bench;
  const { simulations } = project;
  const simulation = simulations.get(id);
  const input = inputOf(project, simulation);
  await bench.foreground.run('checkRecovery', { ...input, count });
  await jobs.stop((job) => job.simulation === id);
  const subject = subjectOf(project, simulation);
  if (!isDeepStrictEqual(simulations.studied(id), subject)) simulations.startStudy(id, subject);
  const told = entryOf(faults, project, () => new Map());
  told.delete(id);
  jobs.start({ key: `recovery:${id}`, title: simulation.name, simulation: id }, (watch) =>
    runReplications(
      bench.background,
      {
        ...input,
        count,
        done: simulations.replicationCount(id),
        keep: (replication, index) => simulations.addReplication(id, index, encode(replication)),
      },
      watch,
    ).catch((error: unknown) => void told.set(id, (explainStorageError(error) as Error).message)),
  );
}
