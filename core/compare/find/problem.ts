import { z } from 'zod';
import { benchmarks, benchmarkSteps } from '#core/analyses/backtest/benchmarks.ts';
import { listOrigins, originAt, originFields, type Origin } from '#core/analyses/backtest/origins.ts';
import { seriesNamed } from '#core/analyses/outside.ts';
import type { Table } from '#core/data/table.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import type { Family, Problem, Proposal, SeriesTraits } from '#core/models/family.ts';
import { readSample, type Sample } from '#core/models/shared/sample.ts';
import { sampleField, samplerInfo, samplerShape, seriesField } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';

const USUAL_ORIGINS = 24;
const LEAST_ROWS = 24;
/** Whole numbers with a larger mean, such as a population, are taken as continuous. */
const LARGEST_COUNTS = 1000;

export const findSchema = z.strictObject({
  series: field(seriesField, {
    label: 'Series',
    help: 'The columns to forecast.',
    basic: true,
    input: 'column',
  }),
  sample: sampleField,
  ...originFields(USUAL_ORIGINS),
  families: field(z.array(z.string()).min(1).optional(), {
    label: 'Kinds of model',
    help: 'Try only these, named as in a spec: bvar, tar, and so on.',
    input: 'name',
    automatic: 'all that suit the series',
  }),
  sampler: field(
    z
      .strictObject({
        ...samplerShape({ warmup: 300, draws: 500 }),
        chains: field(z.int().min(1).max(limits.chains).default(2), {
          label: 'Chains',
          help: 'In each refit.',
        }),
      })
      .prefault({}),
    samplerInfo,
  ),
});

export type FindSpec = z.output<typeof findSchema>;

/** Its `spec` is whole but for the sampler. */
export type Candidate = Proposal & { family: string };

export interface FindProblem extends Problem {
  spec: FindSpec;
  counts: boolean;
  candidates: Candidate[];
  /** The last is the sample's end, from which the forecast is made. */
  origins: Origin[];
}

function traitsOf({ series, periods }: Sample, { frequency }: Table): SeriesTraits {
  const all = (holds: (value: number) => boolean): boolean =>
    series.every(({ values }) => values.every(holds));
  return {
    series: series.map(({ name }) => name),
    frequency,
    rows: periods.length,
    positive: all((value) => value > 0),
    counts:
      all((value) => Number.isInteger(value) && value >= 0) &&
      series.every(({ values }) => mean(values) < LARGEST_COUNTS),
  };
}

function candidatesFor(
  { series, sample, families: asked }: FindSpec,
  traits: SeriesTraits,
  families: readonly Family[],
): Candidate[] {
  const names = families.filter((family) => family.propose).map(({ name }) => name);
  const stray = asked?.find((name) => !names.includes(name));
  if (stray !== undefined) refuse('families', `"${stray}" is not among ${names.join(', ')}.`);
  const candidates = families
    .filter(({ name }) => asked?.includes(name) ?? true)
    .flatMap(({ name, propose }) =>
      (propose?.(traits) ?? []).map(({ title, spec }) => ({
        family: name,
        title,
        spec: { model: name, series, sample, ...spec },
      })),
    );
  return candidates.length > 0 ? candidates : refuse('families', 'none of these suits the series.');
}

/** Every score is measured against the random walk's, so it must exist at every origin. */
function requireYardstick(series: string[], origins: Origin[], table: Table): void {
  for (const name of series) {
    const { values } = seriesNamed(table, name);
    const flat = origins.find((origin) => benchmarkSteps(benchmarks[0], values, origin, table).length === 0);
    if (flat)
      refuse(
        'from',
        `"${name}" has too few rows, or never changes, up to ${flat.period}. Start later, or widen the window.`,
      );
  }
}

export function prepare(asked: FindSpec, table: Table, families: readonly Family[]): FindProblem {
  const sample = readSample(table, asked);
  if (sample.periods.length < LEAST_ROWS)
    refuse(
      'sample',
      `has ${sample.periods.length} rows, and trying models out needs at least ${LEAST_ROWS}.`,
    );
  const span = { periods: table.periods, first: sample.start, last: sample.end - 1 };
  const origins = [
    ...listOrigins(span, asked, USUAL_ORIGINS),
    originAt(span, span.last, asked.horizon, asked.window),
  ];
  requireYardstick(asked.series, origins, table);
  const spec = { ...asked, sample: sample.bounds, from: origins[0].period };
  const traits = traitsOf(sample, table);
  const candidates = candidatesFor(asked, traits, families);
  return {
    spec,
    observations: sample.periods,
    warnings: sample.warnings,
    counts: traits.counts,
    candidates,
    origins,
  };
}
