import { scenarioAnalysis } from '#core/analyses/scenario/analysis.ts';
import type { ScenarioDraws } from '#core/analyses/scenario/draws.ts';
import { previewScenario, type Keep, type ScenarioPreview } from '#core/analyses/scenario/preview.ts';
import { analysisStream } from '#core/engine/stages.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { parseFields } from '#core/spec/parse.ts';
import { Recent } from './cache.ts';
import { openRun, type RunRef } from './stored-run.ts';

const kept = new Recent<ScenarioDraws>(2);

/** `entry` is as in a spec's `analyses`. On all the draws, the preview is exactly what saving it would give. */
export function previewRunScenario({
  run,
  entry,
  quick,
}: {
  run: RunRef;
  entry: RawSpec;
  quick: boolean;
}): ScenarioPreview {
  const stored = openRun(run);
  const { model, problem, table, seed } = stored.plan();
  if (!model.analyses.includes(scenarioAnalysis)) throw new InputError('This model has no live scenarios.');
  const { kind, name = scenarioAnalysis.kind, ...fields } = entry;
  const request = { model, problem, table, seed, options: parseFields(scenarioAnalysis.schema, fields) };
  const keep: Keep = (key, make) => kept.get([run, key], make);
  return previewScenario(request, stored.fit(), analysisStream(seed, String(name)), quick ? keep : undefined);
}
