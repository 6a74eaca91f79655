import { readFileSync } from 'node:fs';
import { periodsAfter } from '#core/data/periods.ts';
import { mapUnits, type DataFile, type Table } from '#core/data/table.ts';
import { writeCsv } from '#core/data/write.ts';
import type { RawSpec } from '#core/models/family.ts';
import { families } from '#core/models/registry.ts';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { exampleFile } from '#test/support/cli.ts';

/** What to fit. */
export interface Job {
  file: DataFile;
  spec: RawSpec;
}

export function shipped(name: string): DataFile {
  return { name, bytes: readFileSync(exampleFile(name)) };
}

/** The first worked example of each family that has one. */
export const examples = families.flatMap(({ name, model, examples }) =>
  examples.slice(0, 1).map(({ data, spec }) => ({
    family: name,
    hasChains: model?.sampler !== undefined,
    file: shipped(data),
    spec: { model: name, ...spec } as RawSpec,
  })),
);

export function exampleOf(family: string): Job {
  return examples.find((example) => example.family === family)!;
}

export function seriesNamed(count: number): string[] {
  return countFrom(1, count).map((j) => `Y${j}`);
}

function autoregressions(series: string[], rows: number, rng: Rng): Table {
  const path = (level: number) => new Float64Array(rows).map(() => (level = 0.8 * level + rng.normal()));
  return {
    frequency: 'annual',
    periods: countFrom(2021 - rows, 2020).map(String),
    series: series.map((name) => ({ name, values: path(rng.normal()) })),
    text: [],
  };
}

/** Persistent series, for one unit or for a panel of `units`. */
export function generated(series: string[], rows: number, units = 1): DataFile {
  const tables = countFrom(1, units).map((unit) => ({
    name: `Country ${unit}`,
    table: autoregressions(series, rows, Rng.from(unit)),
  }));
  const [{ table }] = tables;
  const whole = units === 1 ? table : { ...table, series: [], panel: { column: 'country', units: tables } };
  return { name: 'generated.csv', bytes: Buffer.from(writeCsv(whole)) };
}

/**
 * `times` the rows, by going round again from where every series has begun, in fours so that annual values
 * keep their quarter. All but counts are jittered: ties would spare a threshold model work.
 */
export function lengthened(table: Table, times: number): Table {
  const rng = Rng.from(1);
  const rows = table.periods.length;
  const periods = [...table.periods, ...periodsAfter(table, (times - 1) * rows)];
  const longer = mapUnits(table, (own) => {
    const begun = Math.max(...own.series.map(({ values }) => values.findIndex(Number.isFinite)));
    const cycle = 4 * Math.floor((rows - begun) / 4);
    const series = own.series.map(({ name, values }) => {
      const jitter = values.every(Number.isInteger) ? 0 : 1e-4;
      const repeated = (t: number) =>
        values[rows - cycle + ((t - rows) % cycle)] * (1 + jitter * rng.normal());
      return { name, values: Float64Array.from(periods, (_, t) => (t < rows ? values[t] : repeated(t))) };
    });
    return { ...own, periods, series };
  });
  return { ...longer, periods };
}
