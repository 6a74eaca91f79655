import { z } from 'zod';
import { readingSchema, type Reading } from '#core/data/reading.ts';
import type { RawSpec } from '#core/models/family.ts';
import { sampleField, type SampleBounds } from '#core/spec/common.ts';
import { parseFields } from '#core/spec/parse.ts';

/** The fields that the family's own schema checks. */
export function ownFields(spec: RawSpec): RawSpec {
  const { model, analyses, import: importing, transforms, ...own } = spec;
  return own;
}

/** What a spec says about reading its data. A model's own `unit` serves as `import.unit`. */
export function readingOf(spec: RawSpec): { reading: Reading; sample: SampleBounds } {
  const { sample, unit } = parseFields(
    z.object({ sample: sampleField, unit: z.string().min(1).optional() }),
    spec,
  );
  const reading = parseFields(readingSchema, { import: spec.import, transforms: spec.transforms });
  const lacksUnit = unit !== undefined && reading.import?.unit === undefined;
  return { reading: lacksUnit ? { ...reading, import: { ...reading.import, unit } } : reading, sample };
}

/** A spec for a model in a project, where the data set says how its files are read. */
export function withoutReading(spec: RawSpec): RawSpec {
  const { import: importing, transforms, ...rest } = spec;
  return rest;
}
