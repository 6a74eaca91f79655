import type { z } from 'zod';
import { outlookFields } from '#core/analyses/fields.ts';
import { InputError } from '#core/errors.ts';
import type { Generator } from '#core/models/generator.ts';
import { continueFit } from '#core/models/shared/continuation.ts';
import { automaticLengthField, pathFields } from '#core/simulation/fields.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import type { PathsDetail } from '#core/simulation/simulation.ts';
import { dynamics } from './dynamics.ts';
import { bvarSchema } from './spec.ts';
import type { BvarRun } from './summary.ts';

const schema = bvarSchema.extend({
  length: automaticLengthField('as many periods as were fitted'),
  ...pathFields,
  future: outlookFields.future,
});

const starter = { length: 40, paths: 200 };

/** Fits the data, and carries them on from the sample's end. */
export const generator: Generator<z.output<typeof schema>, PathsDetail> = {
  schema,
  simulate({ length, burn, paths, seed, future, ...spec }, context) {
    if (context.table.periods.length === 0) {
      throw new InputError(
        'A bvar simulates from its fit, so it needs data. To simulate from given coefficients, use calibrated-var.',
      );
    }
    const fit = context.fit(spec) as BvarRun;
    const plan = { length: length ?? fit.problem.observations.length, burn, paths, seed };
    return {
      ...continueFit(dynamics(fit.problem, fit.table), fit, plan, future),
      warnings: fit.problem.warnings,
    };
  },
  pages: [pathsPage],
  starter,
  fromFit: ({ problem }) => ({ model: 'bvar', ...problem.spec, ...starter }),
};
