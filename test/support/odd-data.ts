import { mapUnits, type Table } from '#core/data/table.ts';
import { listPages, runPage } from '#core/engine/pages.ts';
import { InputError, orRefusal } from '#core/errors.ts';
import type { Family, RawSpec } from '#core/models/family.ts';
import { Rng } from '#core/random/rng.ts';
import { contentsOf, exampleTable } from './families.ts';

/** The length of the samples. */
const ROWS = 99;

/** One value, with its series' place in the spec, its row, and the first series' value in that row. */
type Change = (value: number, at: { series: number; row: number; first: number; rng: Rng }) => number;

/** The table with the named series changed. Whole numbers stay whole, so that models of counts still take them. */
export function changed(table: Table, names: string[], change: Change): Table {
  const rng = Rng.from(1, 'odd data');
  return mapUnits(table, (own) => {
    const first = own.series.find(({ name }) => name === names[0])!.values;
    const all = own.series.map((one) => {
      const series = names.indexOf(one.name);
      if (series < 0) return one;
      const values = one.values.map((value, row) =>
        Number.isNaN(value) ? NaN : change(value, { series, row, first: first[row], rng }),
      );
      return { ...one, values: one.values.every(Number.isInteger) ? values.map(Math.round) : values };
    });
    return { ...own, series: all };
  });
}

/** A family's first example over its first `rows`, with a tiny sampler and none of its own dates. */
export function cutExample({ examples: [example], model }: Family, rows = ROWS): [RawSpec, Table] {
  const table = exampleTable(example.data);
  const { dates, analyses = [], ...own } = example.spec;
  const spec = {
    ...own,
    sample: { to: table.periods.slice(0, rows).at(-1) },
    analyses: (analyses as RawSpec[]).map(({ date, from, ...analysis }) => analysis),
    ...(model?.sampler ? { sampler: { chains: 1, warmup: 20, draws: 20 } } : {}),
  };
  return [spec, table];
}

export const oddities: Record<string, Change> = {
  'tiny units': (value) => value * 1e-9,
  'huge units': (value) => value * 1e12,
  'mixed units': (value, { series }) => value * (series % 2 ? 1e-6 : 1e7),
  'a large mean': (value) => 1e8 + value,
  'near-collinear series': (_, { series, first, rng }) => first * (series + 1) + 1e-7 * rng.normal(),
  'an outlier': (value, { row }) => (row === 10 ? 1e6 : value),
  'an outlier at the end': (value, { row }) => (row === ROWS - 1 ? 1e4 : value),
  'a long run of equal values': (value, { row }) => (row > 5 && row < 0.8 * ROWS ? 2 : value),
  'mostly zeros': (value, { row }) => (row % 8 === 2 ? value : 0),
  'explosive growth': (value, { row }) => value + 1.25 ** Math.min(row, 70),
};

function unfinite(value: unknown, path: string): string[] {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [`${path} is ${value}`];
  if (typeof value === 'string') return /NaN|undefined|Infinity/.test(value) ? [`${path}: ${value}`] : [];
  if (typeof value !== 'object' || value === null) return [];
  for (const [key, part] of value instanceof Map ? value : Object.entries(value)) {
    const found = unfinite(part, `${path}.${key}`);
    if (found.length > 0) return found;
  }
  return [];
}

/** A run's refusal, or else whatever is not finite in its results and pages. Any other error is thrown on. */
export function outcomeOf(spec: RawSpec, table: Table): InputError | string[] {
  const run = orRefusal(() => contentsOf(spec, table));
  if (run instanceof InputError) return run;
  return [
    ...[['fit', run.fit.results] as const, ...run.fit.analyses].flatMap(([name, { quantities, warnings }]) =>
      unfinite({ quantities, warnings }, name),
    ),
    ...listPages(run).flatMap(({ id }) => unfinite(runPage(run, id, {}), id)),
  ];
}
