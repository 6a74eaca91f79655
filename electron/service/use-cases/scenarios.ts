import type { ScenarioPreview } from '#core/analyses/scenario/preview.ts';
import { InputError } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { runRef } from '../pipeline.ts';
import type { Workbench } from '../workbench.ts';

/** A full preview goes to the background, so that the next edit never waits for it. */
export function previewScenario(
  { project, foreground, background }: Workbench,
  id: number,
  entry: RawSpec,
  quick: boolean,
): Promise<ScenarioPreview> {
  if (!project.runs.get(id).hasResults) throw new InputError('Let the run finish before drawing a scenario.');
  return (quick ? foreground : background).run('previewRunScenario', {
    run: runRef(project, id),
    entry,
    quick,
  });
}
