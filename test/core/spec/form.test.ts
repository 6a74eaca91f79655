import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { sampleField, samplerField, seriesField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { formOf } from '#core/spec/form.ts';

const only = (schema, info = {}) =>
  formOf(z.strictObject({ x: field(schema, { label: 'X', help: 'Help.', ...info }) }))[0];

describe('formOf', () => {
  it('reads labels, defaults, bounds and pickers of the shared fields', () => {
    const [series, sample, sampler] = formOf(
      z.strictObject({
        series: seriesField,
        sample: sampleField,
        sampler: samplerField({ warmup: 10, draws: 20 }),
      }),
    );
    expect(series).toMatchObject({
      required: true,
      basic: true,
      shape: { kind: 'list', min: 1, item: { kind: 'text', input: 'column' } },
    });
    expect(sample.shape.fields[0]).toMatchObject({
      required: false,
      automatic: 'first period',
      shape: { kind: 'text', input: 'period' },
    });
    expect(sampler.default).toEqual({});
    expect(sampler.shape.fields[0]).toMatchObject({ default: 4, shape: { integer: true, min: 1, max: 64 } });
    expect(sampler.shape.fields[4].shape.max).toBeUndefined();
  });

  it('turns a union into named alternatives, one for each constant', () => {
    const schema = z.union([z.enum(['auto', 'pooled']), z.literal(false), z.number(), z.array(z.number())]);
    const { shape } = only(schema.default('auto'), { input: 'per-series' });
    expect(shape.alternatives.map((one) => one.label)).toEqual([
      'Automatic',
      'Pooled',
      'Off',
      'A number',
      'One for each series',
    ]);
    const named = only(z.union([z.number(), z.strictObject({})]), { choices: ['Fixed', 'Estimated'] });
    expect(named.shape.alternatives.map((one) => one.label)).toEqual(['Fixed', 'Estimated']);
  });

  it('offers null as an alternative of a field, and as a gap in a list', () => {
    expect(only(z.int().nullable()).shape.alternatives.at(-1).shape.options).toEqual([
      { value: null, label: 'None' },
    ]);
    expect(only(z.array(z.number().nullable())).shape.item).toMatchObject({ kind: 'number', nullable: true });
  });

  it("gives a record's input to its keys, and sees through refinements and transforms", () => {
    const record = z.record(z.string(), z.array(z.number())).refine(() => true);
    expect(only(record.transform(Object.entries), { input: 'column' }).shape).toMatchObject({
      kind: 'record',
      key: { kind: 'text', input: 'column' },
      item: { kind: 'list' },
    });
  });

  it('leaves out hidden fields, and names undescribed ones after their keys', () => {
    const hidden = field(z.number(), { label: 'A', help: '', input: 'hidden' });
    expect(formOf(z.strictObject({ hidden, lagDecay: z.number() })).map((one) => one.label)).toEqual([
      'Lag decay',
    ]);
  });
});
