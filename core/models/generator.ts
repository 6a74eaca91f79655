import type { z } from 'zod';
import type { Table } from '#core/data/table.ts';
import type { Findings } from '#core/results/quantities.ts';
import type { PageDefinition } from '#core/views/page.ts';
import type { RawSpec, Summarised } from './family.ts';

export interface GeneratorContext {
  /** `noData` when none was given. */
  table: Table;
  /** Fits the family's model to `table` with this spec, for generators that continue from a fit. */
  fit(spec: RawSpec): Summarised;
}

export interface Simulation<Detail = unknown> extends Findings<Detail> {
  /** The generated series as a data set that can be fitted. Built on demand: many paths make a wide table. */
  table(): Table;
}

/** How a family makes series. The engine replaces `"seed": null` by a fresh seed first, and records it. */
export interface Generator<Spec = unknown, Detail = unknown> {
  /** A strict object, each field described by `field`. */
  schema: z.ZodType<Spec>;
  simulate(spec: Spec, context: GeneratorContext): Simulation<Detail>;
  pages: readonly PageDefinition<Simulation<Detail> & { spec: Spec }>[];
  /** Where the simulation lab starts. It runs with no data, unless the family simulates only from a fit. */
  starter: RawSpec;
  /** A spec that generates from a fit's estimates. */
  fromFit?(fit: Summarised): RawSpec;
  /** For "Can the model recover this?": the spec to fit to one simulated path, and the true values by name. */
  recovery?(spec: Spec, simulation: Simulation<Detail>): { spec: RawSpec; truth: Map<string, number> };
}
