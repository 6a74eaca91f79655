import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Fit } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import { describeScenario, scenarioWarnings, type ScenarioDetail } from './detail.ts';
import { drawsKey, holdDraws, scenarioDraws, type ScenarioDraws } from './draws.ts';
import { planScenario, type ScenarioRequest } from './plan.ts';
import { simulateScenario } from './simulate.ts';

/** Enough for steady bands, and few enough to follow the pointer. */
const QUICK_DRAWS = 500;

export interface ScenarioPreview extends ScenarioDetail {
  warnings: string[];
  /** True if more draws would refine it. */
  rough: boolean;
}

/** Gives the draws that were kept under `key`, or makes and keeps them. */
export type Keep = (key: string, make: () => ScenarioDraws) => ScenarioDraws;

/** A scenario's charts without its quantities. With `keep` it is quick: it takes few draws, and reuses them. */
export function previewScenario(asked: ScenarioRequest, fit: Fit, rng: Rng, keep?: Keep): ScenarioPreview {
  const few = { draws: Math.min(QUICK_DRAWS, asked.options.draws ?? Infinity), pathsPerDraw: 1 };
  const request = keep ? { ...asked, options: { ...asked.options, ...few } } : asked;
  return withWorkspace(() => {
    const plan = planScenario(request);
    const read = (): ScenarioDraws => scenarioDraws(plan, request, fit);
    const draws = keep ? keep(drawsKey(request.options), () => holdDraws(read())) : read();
    const sample = simulateScenario(plan, draws, rng);
    const rough = keep !== undefined && !draws.provenance.exact;
    // Few draws leave few effective ones, which is no cause for a warning.
    const warnings = scenarioWarnings(rough ? { ...draws, rotations: undefined } : draws, sample);
    return { ...describeScenario(plan, draws, sample), warnings, rough };
  });
}
