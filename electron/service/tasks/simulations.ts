import { seriesNames } from '#core/data/table.ts';
import type { Reading } from '#core/data/reading.ts';
import { simulate, type Simulated } from '#core/engine/simulate.ts';
import { ownFields } from '#core/engine/spec.ts';
import { InputError, orRefusal } from '#core/errors.ts';
import { dataFile } from '#core/lab/files.ts';
import { specFromFit, withoutDefaults } from '#core/lab/from-fit.ts';
import { recoveryPage, simulationPage, simulationTabs } from '#core/lab/pages.ts';
import {
  checkExperiment,
  recoveryOf,
  replicate,
  type Experiment,
  type Replication,
} from '#core/lab/replication.ts';
import type { RawSpec } from '#core/models/family.ts';
import { familyNamed } from '#core/models/registry.ts';
import { decode } from '#core/plain-data.ts';
import type { DataFormat } from '#core/report/formats.ts';
import { gatherFindings } from '#core/results/output.ts';
import type { Output } from '#core/results/results.ts';
import type { Grids } from '#core/spec/field.ts';
import type { Choices, Page } from '#core/views/page.ts';
import type { ProjectRef } from '#db/project.ts';
import type { DataRef } from '../data-ref.ts';
import { Recent } from './cache.ts';
import { fitterFor } from './fitter.ts';
import { projectAt } from './projects.ts';
import { openRun, type RunRef } from './stored-run.ts';
import { contentKey, loadData } from './tables.ts';

export interface SimulationInput {
  data: DataRef;
  spec: RawSpec;
}

/** What the lab knows of a spec that simulates. */
export interface CheckedSimulation {
  /** With every default filled in. */
  spec: RawSpec;
  tabs: { id: string; title: string }[];
  /** The family that is fitted to recover its parameters, where one can be. */
  fitted?: string;
}

const shown = new Recent<Simulated>(1);

function experimentOf({ data, spec }: SimulationInput): Experiment {
  return { spec, table: loadData(data, spec).table, fit: fitterFor(data, spec) };
}

/** The lab shows no analyses, so it runs none. */
function simulated({ data, spec: { analyses, ...spec } }: SimulationInput): Simulated {
  return shown.get([contentKey(data), spec], () => {
    const { table, fit } = experimentOf({ data, spec });
    return simulate(spec, table, fit);
  });
}

export async function simulateSpec(
  input: SimulationInput & { format?: DataFormat },
): Promise<Pick<Output, 'quantities' | 'warnings'> & { seconds: number; file?: Uint8Array }> {
  const { table, warnings } = loadData(input.data, input.spec);
  const started = performance.now();
  const made = simulate(input.spec, table);
  const seconds = (performance.now() - started) / 1000;
  return {
    ...gatherFindings([{ quantities: new Map(), warnings }, made, ...made.analyses.values()]),
    seconds,
    file: input.format && (await dataFile(made.table(), input.format)),
  };
}

/** None while the fields that they depend on are refused. */
export function nameGrids(spec: RawSpec): Grids {
  const named = orRefusal(() => familyNamed(spec.model).generator?.grids?.(ownFields(spec)));
  return named instanceof InputError ? {} : (named ?? {});
}

export function previewSimulation(
  input: SimulationInput & { page: string; choices: Choices },
): CheckedSimulation & { page: Page } {
  const made = simulated(input);
  const recovery = orRefusal(() => recoveryOf(made));
  return {
    spec: { model: input.spec.model, ...(made.spec as RawSpec) },
    tabs: simulationTabs(made),
    fitted: recovery instanceof InputError ? undefined : String(recovery.spec.model),
    page: simulationPage(made, input.page, input.choices),
  };
}

export function exportSimulation(input: SimulationInput & { format: DataFormat }): Promise<Uint8Array> {
  return dataFile(simulated(input).table(), input.format);
}

/** The simulated series as a file, how to read it, and a model that can be fitted to it as it is. */
export async function simulatedData(
  input: SimulationInput,
): Promise<{ bytes: Uint8Array; reading: Reading; model?: RawSpec }> {
  const made = simulated(input);
  const table = made.table();
  const recovery = orRefusal(() => recoveryOf(made));
  const model = recovery instanceof InputError ? undefined : recovery.spec;
  const columns = new Set<unknown>(seriesNames(table));
  return {
    bytes: await dataFile(table, 'csv'),
    reading: table.panel ? { import: { unit: table.panel.column } } : {},
    model:
      model && [model.series].flat().every((name) => columns.has(name))
        ? withoutDefaults(model, 'model')
        : undefined,
  };
}

export function specFromRun(run: RunRef): RawSpec {
  const stored = openRun(run);
  return specFromFit(stored.plan().family, stored.summarised());
}

export function checkRecovery(input: SimulationInput & { count: number }): void {
  checkExperiment(experimentOf(input), input.count);
}

export function runReplication(input: SimulationInput & { index: number }): Replication {
  return replicate(experimentOf(input), input.index);
}

export function buildRecoveryPage(input: { project: ProjectRef; id: number; choices: Choices }): Page {
  const stored = projectAt(input.project).simulations.replications(input.id);
  return recoveryPage(
    stored.map((bytes) => decode<Replication>(bytes)),
    input.choices,
  );
}
