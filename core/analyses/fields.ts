import { z } from 'zod';
import { columnList, period } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { indexAmong } from './setting.ts';

export function horizonField(byDefault: number): z.ZodDefault<z.ZodInt> {
  return field(z.int().min(1).max(limits.horizon).default(byDefault), {
    label: 'Horizon',
    help: 'How many periods to look ahead.',
    basic: true,
  });
}

export const cumulativeField = field(z.union([z.boolean(), columnList]).default(false), {
  label: 'Cumulate',
  help: 'Report running sums, as for the level of a growth rate.',
  input: 'series',
  choices: ['All or none', 'Chosen series'],
});

export const drawsField = field(z.int().min(1).max(limits.draws).optional(), {
  label: 'Draws used',
  help: 'Use so many evenly spaced draws, for speed.',
  automatic: 'all',
});

/** What a forecast and a scenario share. */
export const outlookFields = {
  thresholds: field(z.record(z.string(), z.number()).optional(), {
    label: 'Thresholds',
    help: 'Report the chance that a series lies above a value.',
    input: 'series',
  }),
  cumulative: cumulativeField,
  future: field(z.record(z.string(), z.array(z.number()).max(limits.horizon)).optional(), {
    label: 'Outside values',
    help: 'Future values of outside series, from step 1.',
    input: 'column',
    automatic: 'the rows after the sample',
  }),
  from: field(period.optional(), {
    label: 'First period',
    help: 'Start within the sample. The parameters stay those of the whole.',
    input: 'period',
    automatic: 'after the sample',
  }),
  draws: drawsField,
  pathsPerDraw: field(z.int().min(1).max(limits.paths).optional(), {
    label: 'Paths per draw',
    help: 'More paths give smoother bands.',
    automatic: '1',
  }),
};

/** For each series, whether it is cumulated. */
export function cumulatedSeries(series: readonly string[], asked: boolean | string[]): boolean[] {
  if (typeof asked === 'boolean') return series.map(() => asked);
  asked.forEach((name, k) => indexAmong(series, name, `cumulative[${k}]`));
  return series.map((name) => asked.includes(name));
}
