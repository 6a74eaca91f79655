import type { z } from 'zod';
import type { Dynamics } from '#core/analyses/dynamics.ts';
import { outlookFields } from '#core/analyses/fields.ts';
import type { Table } from '#core/data/table.ts';
import { InputError } from '#core/errors.ts';
import type { Problem, RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator } from '#core/models/generator.ts';
import { automaticLengthField, pathFields, type PathPlan } from '#core/simulation/fields.ts';
import { pathsPage } from '#core/simulation/preview.ts';
import type { PathsDetail } from '#core/simulation/simulation.ts';
import { continueFit } from './continuation.ts';

type Onward = Omit<PathPlan, 'length'> & { length?: number; future?: Record<string, number[]> };

export type ContinuingGenerator = Generator<RawSpec & Onward, PathsDetail> & {
  fromFit(fit: Summarised): RawSpec;
};

interface Continued<P extends Problem, F> {
  /** The family's. */
  name: string;
  makes: string;
  /** The model's. */
  schema: z.ZodObject;
  dynamics(problem: P, table: Table): Dynamics<F>;
  /** For a model that moves several units. */
  carryOn?: typeof continueFit;
}

const starter = { length: 40, paths: 200 };

/** A generator that fits the data, and carries them on from the sample's end. */
export function continuingGenerator<P extends Problem, F>(model: Continued<P, F>): ContinuingGenerator {
  const { name, makes, dynamics, carryOn = continueFit } = model;
  const schema = model.schema.extend({
    length: automaticLengthField('as many periods as were fitted'),
    ...pathFields,
    future: outlookFields.future,
  });
  return {
    makes,
    needsData: true,
    schema: schema as z.ZodType as z.ZodType<RawSpec & Onward>,
    simulate({ length, burn, paths, seed, future, ...spec }, context) {
      if (context.table.periods.length === 0) {
        throw new InputError(
          `A ${name} simulates from its fit, so it needs data. To simulate from given coefficients, use calibrated-var.`,
        );
      }
      const fit = context.fit(spec) as Summarised<P> & F;
      const moves = dynamics(fit.problem, fit.table) as Dynamics<typeof fit>;
      const plan = { length: length ?? moves.lastRow + 1 - moves.firstRow, burn, paths, seed };
      const { convergence } = fit.results;
      const doubts = convergence?.verdict === 'converged' ? [] : (convergence?.reasons.slice(0, 1) ?? []);
      return { ...carryOn(moves, fit, plan, future), warnings: [...fit.problem.warnings, ...doubts] };
    },
    pages: [pathsPage],
    starter,
    fromFit({ problem, table }) {
      // Outside series are known only as far as the data go.
      const { outside, lastRow } = dynamics(problem as P, table);
      const known = outside.length > 0 ? table.periods.length - 1 - lastRow : 0;
      const length = known > 0 ? Math.min(known, starter.length) : starter.length;
      return { model: name, ...problem.spec, ...starter, length };
    },
  };
}
