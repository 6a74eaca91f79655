import type { FullIdentification, Restriction } from '#core/analyses/identification/schema.ts';
import { countFrom } from '#core/results/quantities.ts';
import { limits } from '#core/spec/limits.ts';
import { entriesOf, isEntries, itemsOf } from '#renderer/form/values.ts';

export type Sign = Restriction['sign'];
type Horizons = NonNullable<Restriction['horizons']>;

export const SYMBOLS: Record<Sign, string> = { positive: '+', negative: '−', zero: '0' };
const CYCLE = [undefined, 'positive', 'negative', 'zero'] as const;
const LONG_RUN = 'long-run';

/** A spec's identification, in a shape that is safe to draw. What it holds is for the service to judge. */
export function readIdentification(value: unknown): Partial<FullIdentification> {
  const entries = typeof value === 'string' ? { scheme: value } : entriesOf(value);
  const listed = (key: string, keep: (item: unknown) => boolean): object =>
    entries[key] === undefined ? {} : { [key]: itemsOf(entries[key]).filter(keep) };
  return {
    ...entries,
    ...listed('order', (name) => typeof name === 'string'),
    ...listed('restrictions', isEntries),
    ...listed('narrative', isEntries),
  };
}

export function nextSign(sign: Sign | undefined): Sign | undefined {
  return CYCLE[(CYCLE.indexOf(sign) + 1) % CYCLE.length];
}

export function inCell(restrictions: Restriction[], shock: string, series: string): Restriction[] {
  return restrictions.filter((entry) => entry.shock === shock && entry.series === series);
}

/** Sets the sign of a cell's first restriction, keeping its horizons, or takes that restriction away. */
export function withSign(
  restrictions: Restriction[],
  shock: string,
  series: string,
  sign: Sign | undefined,
): Restriction[] {
  const at = restrictions.indexOf(inCell(restrictions, shock, series)[0]);
  if (at < 0) return sign ? [...restrictions, { shock, series, sign }] : restrictions;
  return sign ? restrictions.with(at, { ...restrictions[at], sign }) : restrictions.toSpliced(at, 1);
}

/** "0-3, 8, long-run". */
export function writeHorizons(horizons: Horizons = [0]): string {
  const runs: Horizons[] = [];
  for (const horizon of [horizons].flat()) {
    const run = runs.at(-1);
    if (run && typeof horizon === 'number' && run.at(-1) === horizon - 1) run.push(horizon);
    else runs.push([horizon]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : String(run[0]))).join(', ');
}

/** The inverse of `writeHorizons`. Undefined if the text is not such a list. */
export function readHorizons(text: string): Horizons | undefined {
  const parts = text
    .toLowerCase()
    .replace(/long[ -]?run/g, LONG_RUN)
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const lists = parts.map((part): Horizons => {
    if (part === LONG_RUN) return [LONG_RUN];
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    return Number(to) <= limits.horizon ? countFrom(Number(from), Number(to)) : [];
  });
  return lists.length > 0 && lists.every((list) => list.length > 0) ? [...new Set(lists.flat())] : undefined;
}

export function freshShockName(taken: string[]): string {
  let number = taken.length + 1;
  while (taken.includes(`shock ${number}`)) number++;
  return `shock ${number}`;
}
