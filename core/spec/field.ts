import type { z } from 'zod';

/** How the window asks for a value, where its type alone does not say. */
export type Input =
  /** A numeric column of the data, or for an array several, in order. */
  | 'column'
  /** A numeric or text column. */
  | 'any-column'
  /** One of the spec's own `series`. */
  | 'series'
  /** A name that the user makes up, such as that of a simulated series. */
  | 'name'
  | 'period'
  | 'unit'
  /** An array with one number for each of the spec's `series`. */
  | 'per-series'
  /** A square matrix whose rows and columns are the spec's `series`. */
  | 'series-matrix'
  /** An identification scheme, with its grid of signs. */
  | 'identification'
  /** Never shown in a form; set by an editor of its own or in the spec's JSON. */
  | 'hidden';

/** The names of the rows and columns of a spec's matrices, by their paths: `parameters.coef[0]`. */
export type Grids = Record<string, { rows?: string[]; columns?: string[]; title?: string }>;

export interface FieldInfo {
  label: string;
  /** One line. */
  help: string;
  /** Basic fields are always shown; the rest are folded away. */
  basic?: boolean;
  /** For an array or a record, this applies to its items or its keys. */
  input?: Input;
  /** Words for a default that depends on the data: "4 if quarterly, 12 if monthly". */
  automatic?: string;
  /** Where a union's alternative starts when switched to. Unlike a default, it never fills in a field left out. */
  initial?: unknown;
  /** Names for an enum's values, or for a union's alternatives in order. */
  choices?: Record<string, string> | string[];
}

/** Describes a spec field. The form is laid out from these descriptions. Apply it last, after `.default`. */
export function field<Schema extends z.ZodType>(schema: Schema, info: FieldInfo): Schema {
  return schema.meta({ ...info });
}
