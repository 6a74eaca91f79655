import type { Table } from '#core/data/table.ts';
import { Rng } from '#core/random/rng.ts';
import { load } from '#test/support/data.ts';

export type Rows = Record<string, (number | string | null)[]>;

/** A panel read from a file of these columns. Each unit's rows start in 2001, or in its own `year`. */
export function panelOf(units: Record<string, Rows>): Table {
  const columns = Object.keys(Object.values(units)[0]).filter((name) => name !== 'year');
  const lines = Object.entries(units).flatMap(([unit, rows]) =>
    rows[columns[0]].map((_, t) => [
      unit,
      rows.year?.[t] ?? 2001 + t,
      ...columns.map((name) => rows[name][t] ?? ''),
    ]),
  );
  return load([['country', 'year', ...columns], ...lines].map((line) => line.join(',')).join('\n')).table;
}

/** Two persistent series `a` and `b`, an outside series `z` and a region, in units U1, U2, … with these volatilities. */
export function madeUnits(volatilities: number[], rows = 16): Record<string, Rows> {
  const rng = Rng.from(1, 'panel');
  return Object.fromEntries(
    volatilities.map((volatility, c) => {
      const own: Rows = { a: [], b: [], z: [], region: [] };
      for (let t = 0, a = 0, b = 0; t < rows; t++) {
        const z = rng.normal();
        a = 0.7 * a + 0.3 * z * volatility + volatility * rng.normal();
        b = 0.5 * b + 0.3 * a + volatility * rng.normal();
        own.a.push(50 + a);
        own.b.push(40 + b);
        own.z.push(z);
        own.region.push(c % 2 ? 'North' : 'South');
      }
      return [`U${c + 1}`, own];
    }),
  );
}

export const quick = { model: 'panel', series: ['a', 'b'], sampler: { chains: 2, warmup: 60, draws: 100 } };
