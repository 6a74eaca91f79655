import { createContext } from 'svelte';
import type { RawSpec } from '#core/models/family.ts';
import type { Grids, Input } from '#core/spec/field.ts';
import type { Shape } from '#core/spec/form.ts';
import type { Option } from '#core/views/page.ts';

/** What the pickers offer. */
export interface FormData {
  series: string[];
  text: string[];
  periods: string[];
  units: string[];
}

export const noFormData: FormData = { series: [], text: [], periods: [], units: [] };

/** Why the service will not take a spec. */
export interface Refusal {
  message: string;
  field?: string;
}

export interface FormContext {
  readonly data: FormData;
  /** The whole model's spec, also in the form of one of its analyses. */
  readonly spec: RawSpec;
  /** The spec's own `series`. */
  readonly series: string[];
  /** The spec with every default filled in, once the service has accepted it. */
  readonly resolved: RawSpec | undefined;
  readonly grids: Grids;
  readonly refusal: Refusal | undefined;
  /** The path of the field that shows the refusal: the innermost one on screen that holds its field. */
  readonly refusedAt: string | undefined;
  /** Says that a field is on screen, until the returned function is called. */
  register(path: string): () => void;
}

export const [formContext, setFormContext] = createContext<FormContext>();

/** What every input gets, the custom ones too. */
export interface InputProps<Kind extends Shape['kind'] = Shape['kind']> {
  shape: Extract<Shape, { kind: Kind }>;
  label: string;
  /** As refusals name it: `prior.psi[2]`. */
  path: string;
  /** Undefined while the user has not set it. */
  value: unknown;
  /** The field's default. */
  fallback?: unknown;
  /** Words for a default that depends on the data. */
  placeholder?: string;
  /** Undefined takes the field out of the spec. */
  onchange: (value: unknown) => void;
}

/** What can be picked for an input; undefined where the user types a name instead. */
export function optionsFor(input: Input | undefined, form: FormContext): Option[] | undefined {
  const plain = (names: string[]): Option[] => names.map((name) => ({ value: name, label: name }));
  const { series, text, periods, units } = form.data;
  const columns = plain(series);
  switch (input) {
    case 'column':
      return columns.length > 0 ? columns : undefined;
    case 'any-column':
      return [...columns, ...plain(text)];
    case 'series':
    case 'per-series':
      return plain(form.series);
    case 'period':
      return periods.length > 0 ? plain(periods) : undefined;
    case 'unit':
      return plain(units);
    default:
      return undefined;
  }
}

/** Brings the refusal that a form inside `root` shows into sight, and puts the cursor in its field. */
export function focusRefusal(root: ParentNode): void {
  const refusal = root.querySelector<HTMLElement>('[data-refusal]');
  refusal?.scrollIntoView({ block: 'center' });
  const input = refusal
    ?.closest('[data-field]')
    ?.querySelector<HTMLElement>('input, select, [popovertarget]');
  (input ?? refusal)?.focus({ preventScroll: true });
}

/** A refusal as it reads beside the field at `path`, which it then need not name. */
export function wordedAt(path: string, { field = '', message }: Refusal): string {
  if (!message.startsWith(`${field}: `)) return message;
  const problem = message.slice(field.length + 2).replace(/, not ""\.$/, '.');
  const inner = field
    .slice(path.length)
    .replace(/\[(\d+)\]/g, (_, position: string) => `.entry ${Number(position) + 1}`)
    .slice(1)
    .replaceAll('.', ', ');
  const place = inner.replace(/^entry/, 'Entry');
  if (/^(must|is|cannot|has|needs) /.test(problem)) return `${place || 'This'} ${problem}`;
  // A series' name keeps its letter case.
  return place
    ? `${place}: ${problem}`
    : problem.replace(
        /^(the|there|this|these|an?|no|only|with|give|choose) /,
        (word) => word[0].toUpperCase() + word.slice(1),
      );
}
