import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { field } from '#core/spec/field.ts';
import { formOf } from '#core/spec/form.ts';
import { followSeries } from '#renderer/form/follow-series.ts';
import { alternativeOf, blank, isWithin, kept } from '#renderer/form/values.ts';

const numbers = z.array(z.number());
const described = (schema, input?) => field(schema, { label: 'X', help: '', input });
const fields = formOf(
  z.strictObject({
    mean: described(
      z.union([z.literal('auto'), z.number(), numbers, z.array(numbers)]).default('auto'),
      'per-series',
    ),
    sigma: described(z.array(z.array(numbers)).optional(), 'series-matrix'),
    thresholds: described(numbers.optional()),
    extra: described(z.strictObject({ skew: described(numbers.optional(), 'per-series') }).optional()),
    prior: z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('flat') }),
      z.strictObject({ kind: z.literal('normal'), sd: z.number().default(1) }),
    ]),
  }),
);
const [mean, , thresholds, extra, prior] = fields;

describe('editing a spec', () => {
  it('leaves out a default and an emptied list, but not a group that was switched on', () => {
    expect([kept(mean, 'auto'), kept(thresholds, []), kept(mean, 0), kept(extra, {})]).toEqual([
      undefined,
      undefined,
      0,
      {},
    ]);
  });

  it('tells alternatives apart, and stays with the chosen one while a value fits several or none', () => {
    const at = (value, chose?) => alternativeOf(mean.shape.alternatives, value, chose);
    expect([
      at('auto'),
      at(1),
      at([1, null, '2e']),
      at([[1]]),
      at([], 3),
      at('1e', 1),
      at('auto', 2),
    ]).toEqual([0, 1, 2, 3, 3, 1, 0]);
    const started = blank(prior.shape.alternatives[1].shape);
    expect(started).toEqual({ kind: 'normal' });
    expect(alternativeOf(prior.shape.alternatives, started)).toBe(1);
  });

  it('knows a field inside another from one that only starts alike', () => {
    expect(['prior.psi[2]', 'prior', 'priors'].map((path) => isWithin(path, 'prior'))).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('keeps each value with its series when the series change', () => {
    const spec = {
      mean: [1, 2],
      sigma: [
        [
          [11, 12],
          [21, 22],
        ],
      ],
      thresholds: [5, 6],
      extra: { skew: [7, 8] },
    };
    expect(followSeries(fields, spec, ['a', 'b'], ['b', 'a'])).toEqual({
      mean: [2, 1],
      sigma: [
        [
          [22, 21],
          [12, 11],
        ],
      ],
      thresholds: [5, 6],
      extra: { skew: [8, 7] },
    });
    expect(followSeries(fields, spec, ['a', 'b'], ['b', 'c'])).toMatchObject({
      mean: [2, null],
      sigma: [
        [
          [22, null],
          [null, null],
        ],
      ],
    });
  });
});
