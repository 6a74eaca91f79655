import { BACKTEST } from '#core/analyses/backtest/study.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { Project } from '#db/project.ts';
import { storedData } from '../data-ref.ts';
import { runRef } from '../pipeline.ts';
import type { Pool } from '../pool.ts';
import type { Workbench } from '../workbench.ts';
import { addModel, currentSpec } from './models.ts';
import { recordRun, setAnalyses } from './runs.ts';

function readingIn(spec: RawSpec): RawSpec {
  return Object.fromEntries(Object.entries(spec).filter(([key]) => key === 'import' || key === 'transforms'));
}

/**
 * Records a copy of each run, as a new model, on the periods that all of them cover. All take the first one's data
 * and transforms, as they stand today. Gives the new runs, which have yet to be completed.
 */
export async function recordCommonSample(project: Project, pool: Pool, ids: number[]): Promise<number[]> {
  const runs = ids.map((id) => project.runs.get(id));
  const lead = project.models.get(runs[0].model);
  const { version, spec: leadSpec } = currentSpec(project, lead);
  const [data, reading] = [storedData(project, version), readingIn(leadSpec)];
  const specs = await pool.run('commonSampleSpecs', {
    runs: ids.map((id) => runRef(project, id)),
    data,
    reading,
  });
  const checked = await pool.each(specs, (spec) =>
    pool.run('checkSpec', { data, spec: { ...spec, ...reading } }),
  );
  return project.transaction(() =>
    specs.map((spec, k) => {
      const draft = { dataset: lead.dataset, spec: { ...spec, ...readingIn(lead.spec) } };
      return recordRun(project, addModel(project, `${runs[k].name} (common sample)`, draft).id, checked[k]);
    }),
  );
}

/** Gives each run a backtest with the default settings, in place of any that gave no result. */
export async function addBacktests(bench: Workbench, ids: number[]): Promise<void> {
  for (const id of ids) {
    const listed = (bench.project.runs.get(id).asked.analyses ?? []) as RawSpec[];
    await setAnalyses(bench, id, [...listed.filter(({ kind }) => kind !== BACKTEST), { kind: BACKTEST }]);
  }
}
