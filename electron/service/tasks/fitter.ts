import { isDeepStrictEqual } from 'node:util';
import { summariseInMemory } from '#core/engine/fit.ts';
import type { Plan } from '#core/engine/plan.ts';
import type { Fitter } from '#core/engine/simulate.ts';
import type { RawSpec, Summarised } from '#core/models/family.ts';
import type { DataRef } from '../data-ref.ts';
import { Recent } from './cache.ts';
import { projectAt } from './projects.ts';
import { openRun } from './stored-run.ts';
import { contentKey } from './tables.ts';

const fitted = new Recent<Summarised>(1);

/** A finished run of the very same spec on the same files. Its draws are those that a new fit would give. */
function storedFit(data: DataRef, wanted: RawSpec): Summarised | undefined {
  if (!data.project) return undefined;
  const { runs, datasets } = projectAt(data.project);
  const comparable = (spec: RawSpec): unknown => JSON.parse(JSON.stringify({ ...spec, analyses: [] }));
  const run = runs.list().findLast(({ status, version, spec, draws }) => {
    if (status !== 'done' || version === null) return false;
    const sampler = draws > 0 ? { ...(spec.sampler as RawSpec), draws } : spec.sampler;
    return (
      isDeepStrictEqual(comparable({ ...spec, sampler }), comparable(wanted)) &&
      isDeepStrictEqual(contentKey(datasets.version(version)), contentKey(data))
    );
  });
  return run && openRun({ project: data.project, id: run.id, revision: run.revision }).summarised();
}

/** Spares a generator from fitting again at each edit and each replication. `asked` says how the data are read. */
export function fitterFor(data: DataRef, asked: RawSpec): Fitter {
  return (plan: Plan) => {
    const spec = { ...plan.spec, import: asked.import, transforms: asked.transforms };
    return storedFit(data, spec) ?? fitted.get([contentKey(data), spec], () => summariseInMemory(plan));
  };
}
