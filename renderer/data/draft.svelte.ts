import {
  withOptions,
  type AggregationRule,
  type ImportOptions,
  type JoinEntry,
  type Reading,
  type TransformName,
} from '#core/data/reading.ts';
import type { ImportDraft } from '#electron/service/use-cases/imports.ts';

export type FileRef = ImportDraft['files'][number];

/** A record with one entry set, or removed if `value` is undefined. Undefined once it is empty. */
function withEntry<Value>(
  record: Record<string, Value> | undefined,
  key: string,
  value: Value | undefined,
): Record<string, Value> | undefined {
  const entries = Object.entries(record ?? {}).filter(([other]) => other !== key);
  if (value !== undefined) entries.push([key, value]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function entry<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** The files of an import and how to read them, while the user edits both. `files[i]` goes with `join[i - 1]`. */
export class Draft {
  files = $state.raw<FileRef[]>([]);
  options = $state.raw<ImportOptions>({});
  transforms = $state.raw<Reading['transforms']>();

  constructor(files: FileRef[], { import: options = {}, transforms }: Reading = {}) {
    const [first, ...others] = files;
    const named = (name: string): FileRef => others.find((file) => file.name === name) ?? first;
    this.files = [first, ...(options.join ?? []).map(({ file }) => named(file))];
    this.options = options;
    this.transforms = transforms;
  }

  get reading(): Reading {
    return {
      import: Object.keys(this.options).length > 0 ? this.options : undefined,
      transforms: this.transforms,
    };
  }

  optionsOf(file: number): Partial<JoinEntry> {
    return (file === 0 ? this.options : this.options.join?.[file - 1]) ?? {};
  }

  set(file: number, changes: Partial<JoinEntry & ImportOptions>): void {
    this.options = withOptions(this.options, file, changes);
  }

  /** Joined files are found by name, so two different files must not share one. */
  private freeName({ name, hash }: FileRef, except = -1): FileRef {
    const taken = (candidate: string): boolean =>
      this.files.some((file, i) => i !== except && file.name === candidate && file.hash !== hash);
    let free = name;
    for (let n = 2; taken(free); n++) free = `${name} (${n})`;
    return { name: free, hash };
  }

  join(added: FileRef): void {
    const file = this.freeName(added);
    this.files = [...this.files, file];
    this.options = { ...this.options, join: [...(this.options.join ?? []), { file: file.name }] };
  }

  remove(position: number): void {
    const { join = [], ...rest } = this.options;
    this.files = this.files.toSpliced(position, 1);
    this.options = join.length > 1 ? { ...rest, join: join.toSpliced(position - 1, 1) } : rest;
  }

  /** The newer file is read as the old one was, wherever that was used. */
  replace(position: number, newer: FileRef): void {
    const { hash } = this.files[position];
    for (const i of [...this.files.keys()].filter((j) => this.files[j].hash === hash)) {
      this.files = this.files.with(i, this.freeName(newer, i));
      if (i > 0) this.set(i, { file: this.files[i].name });
    }
  }

  stepsOf(series: string): TransformName[] | undefined {
    const steps = entry(this.transforms, series);
    return steps && [steps].flat();
  }

  setSteps(series: string, steps: TransformName[] | undefined): void {
    this.transforms = withEntry(this.transforms, series, steps?.length === 1 ? steps[0] : steps);
  }

  ruleOf(series: string): AggregationRule {
    return entry(this.options.aggregate?.by, series) ?? 'mean';
  }

  setRule(series: string, rule: AggregationRule): void {
    const { aggregate } = this.options;
    if (aggregate)
      this.set(0, {
        aggregate: { ...aggregate, by: withEntry(aggregate.by, series, rule === 'mean' ? undefined : rule) },
      });
  }

  /** Keeps these series, or all if there are none, and forgets the transforms of the rest. */
  keepSeries(names: string[]): void {
    this.set(0, { series: names.length > 0 ? names : undefined });
    if (names.length === 0 || this.options.unitsAsSeries) return;
    for (const name of Object.keys(this.transforms ?? {}))
      if (!names.includes(name)) this.setSteps(name, undefined);
  }

  /** The way to clear the setting that a refusal names, if the user has set it. */
  clearer(field = ''): (() => void) | undefined {
    const [, series] = /^transforms\.(.*)$/s.exec(field) ?? [];
    if (series !== undefined) return this.stepsOf(series) && (() => this.setSteps(series, undefined));
    const [, joined, option, rules] = /^import(?:\.join\[(\d+)\])?\.(\w+)(\.by)?/.exec(field) ?? [];
    const file = joined === undefined ? 0 : Number(joined) + 1;
    const { aggregate } = this.optionsOf(file);
    if (option === 'join' || option === 'file' || !Object.hasOwn(this.optionsOf(file), option))
      return undefined;
    return () =>
      this.set(file, rules && aggregate ? { aggregate: { to: aggregate.to } } : { [option]: undefined });
  }
}
