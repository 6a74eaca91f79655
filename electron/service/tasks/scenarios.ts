import { scenarioAnalysis } from '#core/analyses/scenario/analysis.ts';
import type { ScenarioDraws } from '#core/analyses/scenario/draws.ts';
import type { ScenarioOptions } from '#core/analyses/scenario/options.ts';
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
  const { family, model, problem, table, seed } = stored.plan();
  // A family may wrap the shared analysis, to add a field or a check.
  const analysis = model.analyses.find((offered) => 'run' in offered && offered.run === scenarioAnalysis.run);
  if (!analysis) throw new InputError('This model has no live scenarios.');
  const { kind, name = analysis.kind, ...fields } = entry;
  const options = parseFields(analysis.schema, fields) as ScenarioOptions;
  const request = { name: String(name), family, model, problem, table, seed, options };
  analysis.check?.(request);
  const keep: Keep = (key, make) => kept.get([run, key], make);
  return previewScenario(request, stored.fit(), analysisStream(seed, request.name), quick ? keep : undefined);
}
