import { planRun } from '#core/engine/plan.ts';
import { estimateModel, samplingOf } from '#core/engine/stages.ts';
import { advanceChain, totalIterations } from '#core/mcmc/runner.ts';
import type { RawSpec } from '#core/models/family.ts';
import type { DataRef } from '../data-ref.ts';
import { loadData } from './tables.ts';

const PILOT_SECONDS = 0.15;

function timed<Result>(work: () => Result): [Result, number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

/** About how many seconds estimating and sampling would take, from a short pilot. Null for a search over specs. */
export function timeSpec({
  data,
  spec,
  threads,
}: {
  data: DataRef;
  spec: RawSpec;
  threads: number;
}): number | null {
  const plan = planRun(spec, loadData(data, spec).table);
  if (plan.search) return null;
  const [estimate, estimating] = timed(() => estimateModel(plan));
  const { settings } = plan;
  if (settings.chains === 0) return estimating;
  // The first slice is slow while the code is being compiled, so it only counts if the chain ends within it.
  const sampling = samplingOf(plan, estimate);
  const [{ checkpoint }, opening] = timed(() => advanceChain(sampling, 0, undefined, PILOT_SECONDS));
  const [next, seconds] = timed(() => advanceChain(sampling, 0, checkpoint, PILOT_SECONDS));
  const done = next.checkpoint.iteration - checkpoint.iteration;
  const chain = done > 0 ? (seconds * totalIterations(settings)) / done : opening;
  return estimating + chain * Math.max(1, settings.chains / threads);
}
