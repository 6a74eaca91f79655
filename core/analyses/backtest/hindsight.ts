import { isPresent } from '#core/data/coverage.ts';
import { mapUnits, unitsOf, type Series, type Table } from '#core/data/table.ts';
import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import { seriesNamed } from '../outside.ts';

// What a forecaster at an origin could see, and what only the scorer may.

/**
 * The table as it stood at `row`. After it the `modelled` series are empty, and every other column keeps its last
 * value, unless it is `known` in advance. No family can then read the future, however it goes about its work.
 */
export function asKnownAt(table: Table, row: number, modelled: string[], known: string[]): Table {
  const later = new Set(table.periods.slice(row + 1));
  return mapUnits(table, (own) => {
    const found = own.periods.findIndex((period) => later.has(period));
    const cut = found < 0 ? own.periods.length : found;
    return {
      ...own,
      series: own.series.map(({ levels, ...series }) => {
        if (known.includes(series.name)) return series;
        const past = series.values.subarray(0, cut);
        const held = modelled.includes(series.name) ? NaN : (past.findLast(isPresent) ?? NaN);
        return { ...series, values: series.values.slice().fill(held, cut) };
      }),
      text: own.text.map(({ name, values }) => ({
        name,
        values: values.map((value, at) => (at < cut ? value : (values[cut - 1] ?? null))),
      })),
    };
  });
}

/** A unit's series over the whole table's periods. The unit of a table that is no panel has an empty name. */
export function seriesOfUnit(table: Table, unit: string, name: string): Series {
  const own = unitsOf(table).find((candidate) => candidate.name === unit)?.table ?? table;
  const series = seriesNamed(own, name);
  if (own === table) return series;
  const byPeriod = new Map(own.periods.map((period, row) => [period, series.values[row]]));
  return { ...series, values: Float64Array.from(table.periods, (period) => byPeriod.get(period) ?? NaN) };
}

/** The run's value is `shift + scale ×` the refit's. */
export interface Rescaling {
  shift: number;
  scale: number;
}

/** A refit standardises a series on its own rows, but every origin must be scored in the same units. */
export function rescaling(refit: Series, run: Series, row: number): Rescaling {
  if (!run.standardizedOver) return { shift: 0, scale: 1 };
  const [from, to] = [refit, run].map(({ values }) => values.subarray(0, row + 1).filter(isPresent));
  const scale = standardDeviation(to) / standardDeviation(from);
  return { shift: mean(to) - scale * mean(from), scale };
}
