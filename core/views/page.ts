import type { View } from './view.ts';

export type Choice = string | number | boolean;

/** What the user has picked among a page's controls, by control id. */
export type Choices = Record<string, Choice>;

export interface Option {
  value: string;
  label: string;
}

export type Control = { id: string; label: string } & (
  | { kind: 'select'; value: string; options: Option[]; slider?: boolean; alsoReported?: string[] }
  | { kind: 'number'; value: number; min: number; max: number; step: number }
  | { kind: 'toggle'; value: boolean }
);

/** A tab of results in the window, and a section of a report. */
export interface Page {
  controls: Control[];
  views: View[];
}

export interface PageDefinition<Source> {
  id: string;
  title: string;
  /** False leaves the page out of a run's default report. */
  inReport?: boolean;
  /** Whether this source has the page; it always does by default. */
  applies?(source: Source): boolean;
  build(source: Source, controls: Controls): View[];
}

/** A page declares a control by asking for its value. A choice that no longer fits gives the default. */
export class Controls {
  readonly declared: Control[] = [];
  private readonly choices: Choices;

  constructor(choices: Choices = {}) {
    this.choices = choices;
  }

  /**
   * One of `options`: by default the first. `slider` suits ordered options such as dates. A default report shows the
   * page again for each value in `alsoReported`.
   */
  select(
    id: string,
    label: string,
    options: readonly (string | Option)[],
    settings: { initial?: string; slider?: boolean; alsoReported?: string[] } = {},
  ): string {
    const listed = options.map((option) =>
      typeof option === 'string' ? { value: option, label: option } : option,
    );
    const chosen = listed.find((option) => option.value === this.choices[id]);
    const { initial, ...manner } = settings;
    const value = chosen?.value ?? initial ?? listed[0].value;
    if (listed.length > 1) {
      this.declared.push({ kind: 'select', id, label, value, options: listed, ...manner });
    }
    return value;
  }

  /** The positions of all the names, or of the one that the user picks. `allFirst` makes all the default. */
  some(id: string, label: string, names: readonly string[], allFirst: boolean): number[] {
    if (names.length === 1) return [0];
    const options = [
      { value: 'all', label: 'All' },
      ...names.map((name, k) => ({ value: String(k), label: name })),
    ];
    const chosen = this.select(id, label, options, { initial: allFirst ? 'all' : '0' });
    return chosen === 'all' ? [...names.keys()] : [Number(chosen)];
  }

  number(
    id: string,
    label: string,
    range: { initial: number; min: number; max: number; step?: number },
  ): number {
    const { initial, min, max, step = 1 } = range;
    const chosen = this.choices[id];
    const asked = typeof chosen === 'number' && Number.isFinite(chosen) ? chosen : initial;
    const value = Math.min(max, Math.max(min, Number.isInteger(step) ? Math.round(asked) : asked));
    this.declared.push({ kind: 'number', id, label, value, min, max, step });
    return value;
  }

  toggle(id: string, label: string, initial = false): boolean {
    const chosen = this.choices[id];
    const value = typeof chosen === 'boolean' ? chosen : initial;
    this.declared.push({ kind: 'toggle', id, label, value });
    return value;
  }
}

/** Runs a page's builder, and returns its views with the controls that it asked for. */
export function buildPage(choices: Choices, build: (controls: Controls) => View[]): Page {
  const controls = new Controls(choices);
  const views = build(controls);
  return { controls: controls.declared, views };
}
