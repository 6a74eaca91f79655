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

/** What a spec says about reading its data. */
export function readingOf(spec: RawSpec): { reading: Reading; sample: SampleBounds } {
  const { sample } = parseFields(z.object({ sample: sampleField }), spec);
  return {
    reading: parseFields(readingSchema, { import: spec.import, transforms: spec.transforms }),
    sample,
  };
}

/** A spec for a model in a project, where the data set says how its files are read. */
export function withoutReading(spec: RawSpec): RawSpec {
  const { import: importing, transforms, ...rest } = spec;
  return rest;
}
