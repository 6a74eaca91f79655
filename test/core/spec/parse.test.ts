import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseFields } from '#core/spec/parse.ts';

const schema = z.strictObject({
  series: z.array(z.string()).min(1),
  lags: z.int().min(1).default(2),
  noise: z.enum(['gaussian', 'slash']).optional(),
  lambda: z
    .union([z.number().positive(), z.literal(false), z.strictObject({ sd: z.number().positive() })])
    .optional(),
});

test.each([
  [{ serie: ['a'] }, 'serie', 'serie: there is no such field'],
  [{}, 'series', 'series: is needed: give a list.'],
  [{ series: [] }, 'series', 'must list at least 1 entry'],
  [{ series: ['a', 2] }, 'series[1]', 'must be text, not 2'],
  [{ series: ['a'], lags: 1.5 }, 'lags', 'must be a whole number, not 1.5'],
  [{ series: ['a'], noise: 't' }, 'noise', 'must be "gaussian" or "slash", not "t"'],
  [{ series: ['a'], lambda: 0 }, 'lambda', 'must be above 0'],
  [{ series: ['a'], lambda: { sd: -1 } }, 'lambda.sd', 'must be above 0'],
  [{ series: ['a'], lambda: 'x' }, 'lambda', 'must be a number, false or an object, not "x"'],
])('%j is refused at %s', (spec, field, words) => {
  expect(() => parseFields(schema, spec)).toThrow(
    expect.objectContaining({ field, message: expect.stringContaining(words) }),
  );
});
