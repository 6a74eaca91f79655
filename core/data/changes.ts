import { unitsOf, type Series, type Table } from './table.ts';
import { describeTransforms } from './transforms.ts';

/** A value that a newer version has changed, added to an old period, or withdrawn. NaN is missing. */
export interface Revision {
  unit: string;
  series: string;
  period: string;
  before: number;
  after: number;
}

export interface Difference {
  added: string[];
  removed: string[];
}

export interface Changes {
  periods: Difference;
  series: Difference;
  units: Difference;
  /** The series whose transforms differ. */
  transformed: string[];
  /** Of values in the periods that both versions have. */
  counts: { revised: number; filled: number; withdrawn: number };
  /** The latest of them, newest first. */
  revisions: Revision[];
}

const mostRevisions = 1000;

/** Saving a file with fewer digits is no revision. */
const tolerance = 1e-12;

function difference(before: readonly string[], after: readonly string[]): Difference {
  const [old, fresh] = [new Set(before), new Set(after)];
  return {
    added: after.filter((name) => !old.has(name)),
    removed: before.filter((name) => !fresh.has(name)),
  };
}

/** Pairs the items that two lists share by name. */
function pairs<Item extends { name: string }>(before: Item[], after: Item[]): [Item, Item][] {
  const old = new Map(before.map((item) => [item.name, item]));
  return after.flatMap((item): [Item, Item][] => {
    const match = old.get(item.name);
    return match ? [[match, item]] : [];
  });
}

function kindOf(before: number, after: number): keyof Changes['counts'] | undefined {
  if (Number.isNaN(before)) return Number.isNaN(after) ? undefined : 'filled';
  if (Number.isNaN(after)) return 'withdrawn';
  return Math.abs(after - before) > tolerance * Math.abs(before) ? 'revised' : undefined;
}

/** Compares two versions in the source's own units, before any transform. */
export function compareTables(before: Table, after: Table): Changes {
  const counts = { revised: 0, filled: 0, withdrawn: 0 };
  const positions = new Map(after.periods.map((period, t) => [period, t]));
  const latest = (list: Revision[]): Revision[] =>
    list
      .sort((a, b) => (positions.get(b.period) ?? 0) - (positions.get(a.period) ?? 0))
      .slice(0, mostRevisions);
  let revisions: Revision[] = [];
  const shared = new Set(before.frequency === after.frequency ? before.periods : []);
  for (const [{ table: old }, { name: unit, table: fresh }] of pairs(unitsOf(before), unitsOf(after))) {
    // A unit may gain or lose periods that the panel as a whole had already.
    const [oldRows, freshRows] = [old, fresh].map(
      ({ periods }) => new Map(periods.map((period, t) => [period, t])),
    );
    const periods = [...new Set([...old.periods, ...fresh.periods])].filter(
      (period) => shared.has(period) && positions.has(period),
    );
    const at = (series: Series, row = -1): number => (series.levels ?? series.values)[row] ?? NaN;
    for (const [was, now] of pairs(old.series, fresh.series)) {
      for (const period of periods) {
        const [from, to] = [at(was, oldRows.get(period)), at(now, freshRows.get(period))];
        const kind = kindOf(from, to);
        if (!kind) continue;
        counts[kind]++;
        if (
          revisions.push({ unit, series: now.name, period, before: from, after: to }) >
          20 * mostRevisions
        ) {
          revisions = latest(revisions);
        }
      }
    }
  }
  const [oldSeries, freshSeries] = [before, after].map((table) => unitsOf(table)[0].table.series);
  const names = (items: { name: string }[] = []): string[] => items.map(({ name }) => name);
  return {
    periods: difference(before.periods, after.periods),
    series: difference(names(oldSeries), names(freshSeries)),
    units: difference(names(before.panel?.units), names(after.panel?.units)),
    transformed: pairs(oldSeries, freshSeries)
      .filter(([was, now]) => describeTransforms(was) !== describeTransforms(now))
      .map(([{ name }]) => name),
    counts,
    revisions: latest(revisions),
  };
}
