import { z } from 'zod';
import type { Table } from '#core/data/table.ts';
import { refuse } from '#core/errors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Family, RawSpec, Summarised } from '#core/models/family.ts';
import type { Generator, Simulation } from '#core/models/generator.ts';
import { familyNamed } from '#core/models/registry.ts';
import type { Findings } from '#core/results/quantities.ts';
import { seeded } from '#core/simulation/fields.ts';
import { parseFields } from '#core/spec/parse.ts';
import { runInMemory, summariseInMemory } from './fit.ts';
import { planRun, type Plan } from './plan.ts';
import { ownFields } from './spec.ts';

export interface Simulated extends Simulation {
  generator: Generator;
  /** The generator's own fields, with the defaults and the seed that was used. */
  spec: unknown;
  analyses: Map<string, Findings>;
}

/** How a generator gets the fit that it goes on from. */
export type Fitter = (plan: Plan) => Summarised;

/** Runs a family's generator, and any analyses that the spec lists. `table` is `noData` if there is none. */
export function simulate(asked: RawSpec, table: Table, fit: Fitter = summariseInMemory): Simulated {
  const family = familyNamed(asked.model);
  const { generator } = family;
  if (!generator) refuse('model', `${family.name} has no simulator.`);
  const whole = seeded(asked);
  const spec = parseFields(generator.schema, ownFields(whole));
  const simulation = withWorkspace(() =>
    generator.simulate(spec, { table, fit: (fitted) => fit(planRun(fitted, table, family)) }),
  );
  const analyses = asked.analyses ? runInMemory(modelPart(whole, family), table).analyses : new Map();
  return { ...simulation, generator, spec, analyses };
}

/** A generator's spec without the fields, such as `length`, that the family's model does not take. */
function modelPart(spec: RawSpec, { model }: Family): RawSpec {
  if (!(model?.schema instanceof z.ZodObject)) return spec;
  const taken = ['model', 'analyses', ...Object.keys(model.schema.shape)];
  return Object.fromEntries(Object.entries(spec).filter(([name]) => taken.includes(name)));
}
