import { families } from '#core/models/registry.ts';
import { exampleFile } from './cli.ts';

/** The first worked example of each family that has a model. Those with chains get the given, short `sampler`. */
export function shortExamples(sampler) {
  return families.flatMap(({ name, model, examples: [example] }) => {
    if (!model) return [];
    const hasChains = model.sampler !== undefined;
    const spec = { model: name, ...example.spec };
    if (hasChains) spec.sampler = { ...spec.sampler, thin: 1, ...sampler };
    return [{ family: name, hasChains, data: exampleFile(example.data), spec }];
  });
}
