import { z } from 'zod';
import type { SamplerSettings } from '#core/mcmc/sampler.ts';
import { field } from './field.ts';
import { limits } from './limits.ts';

/** Years and row numbers may be written without quotes. */
export const period = z.preprocess((value) => (Number.isInteger(value) ? String(value) : value), z.string());

export const columnList = z.array(z.string().min(1)).max(limits.series);

export const seriesField = field(columnList.min(1), {
  label: 'Series',
  help: 'The columns to model.',
  basic: true,
  input: 'column',
});

export const exogenousField = field(columnList.default([]), {
  label: 'Outside series',
  help: 'Columns that affect the series but are not themselves modelled.',
  input: 'column',
});

export const lagsField = field(z.int().min(1).max(limits.lags).default(1), {
  label: 'Lags',
  help: 'How many past periods enter each equation.',
  basic: true,
});

export const sampleField = field(
  z
    .strictObject({
      from: field(period.optional(), {
        label: 'From',
        help: 'The first row read. The first rows serve as lags.',
        basic: true,
        input: 'period',
        automatic: 'first period',
      }),
      to: field(period.optional(), {
        label: 'To',
        help: 'The last row read. Later rows score the forecast.',
        basic: true,
        input: 'period',
        automatic: 'last period',
      }),
    })
    .prefault({}),
  { label: 'Sample', help: 'The rows to use, both ends included.', basic: true },
);

export type SampleBounds = z.output<typeof sampleField>;

export const seed = z.int().min(0);

type Defaulted = z.ZodDefault<z.ZodInt>;

/** The fields of `sampler`, for a family that adds fields of its own to them. */
export function samplerShape(defaults: {
  warmup: number;
  draws: number;
}): Record<keyof SamplerSettings, Defaulted> {
  return {
    chains: field(z.int().min(1).max(limits.chains).default(4), {
      label: 'Chains',
      help: 'Independent runs from different starts. Their agreement shows convergence.',
    }),
    warmup: field(z.int().min(0).max(limits.draws).default(defaults.warmup), {
      label: 'Warm-up',
      help: 'Iterations dropped at the start of each chain.',
    }),
    draws: field(z.int().min(1).max(limits.draws).default(defaults.draws), {
      label: 'Draws',
      help: 'Draws kept in each chain.',
    }),
    thin: field(z.int().min(1).max(limits.thin).default(1), {
      label: 'Thinning',
      help: 'Keep one iteration in so many.',
    }),
    seed: field(seed.default(1), {
      label: 'Seed',
      help: 'The same seed, spec and data give the same draws.',
    }),
  };
}

export const samplerInfo = { label: 'Sampler', help: 'How many draws to take, and from which seed.' };

export function samplerField(defaults: { warmup: number; draws: number }): z.ZodType<SamplerSettings> {
  return field(z.strictObject(samplerShape(defaults)).prefault({}), samplerInfo);
}
