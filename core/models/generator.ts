import type { z } from 'zod';
import type { Table } from '#core/data/table.ts';
import type { Findings, Summary } from '#core/results/quantities.ts';
import type { Grids } from '#core/spec/field.ts';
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

/** A parameter that moves over time, with what a fit makes of it. */
export interface RecoveredPath {
  /** The paths of a group are drawn together. */
  group: string;
  title: string;
  periods: number[];
  truth: number[];
  estimated: Summary[];
}

/** For "Can the model recover this?" */
export interface Recovery {
  /** The model to fit to one simulated path. */
  spec: RawSpec;
  /** By the names of that fit's quantities. Those that it does not report are passed over. */
  truth: Map<string, number>;
  /** The truths at the edge of their range, such as a standard deviation of 0, which no interval can hold. */
  onEdge?: Set<string>;
  paths?(fit: Summarised): RecoveredPath[];
}

/** How a family makes series. The engine replaces `"seed": null` by a fresh seed first, and records it. */
export interface Generator<Spec = unknown, Detail = unknown> {
  /** What it makes, in the user's words. The lab offers it by this, or else by the family's title. */
  makes?: string;
  /** It simulates only from a fit to data. */
  needsData?: boolean;
  /** A strict object, each field described by `field`. */
  schema: z.ZodType<Spec>;
  simulate(spec: Spec, context: GeneratorContext): Simulation<Detail>;
  pages: readonly PageDefinition<Simulation<Detail> & { spec: Spec }>[];
  /** Where the simulation lab starts. It runs as it is, unless the generator `needsData`. */
  starter: RawSpec;
  /** Names the rows and columns of the spec's matrices. Its own fields come unchecked, and it may refuse them. */
  grids?(asked: RawSpec): Grids;
  /** A spec, of this or another family, that generates from a fit's estimates. */
  fromFit?(fit: Summarised): RawSpec;
  recovery?(spec: Spec, simulation: Simulation<Detail>): Recovery;
}
