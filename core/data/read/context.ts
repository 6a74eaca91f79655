import { InputError } from '#core/errors.ts';
import type { Encoding, FileOptions } from '../reading.ts';
import type { Frequency } from '../table.ts';
import type { Warnings } from '../warnings.ts';
import type { Grid } from './grid.ts';
import type { Layout } from './layout.ts';

/** What was detected in a file, or given for it. It fills up as the reading goes, so a refusal leaves it useful. */
export interface Findings {
  /** A workbook's sheets, or an archive's files. */
  sheets?: string[];
  sheet?: string;
  encoding?: Encoding;
  /** A blank stands for runs of blanks; empty if there is one column. */
  delimiter?: string;
  grid?: Grid;
  layout?: Layout;
  /** The name of each column. */
  columns?: string[];
  dateOrder?: 'dmy' | 'mdy';
  decimal?: '.' | ',';
  /** Those that the file spells, finest first. */
  frequencies?: Frequency[];
  unit?: string;
  /** Whether a column of values was taken to hold stacked series. */
  stacked?: boolean;
  hasCodes?: boolean;
  /** Values such as -999 that may mean missing. */
  sentinels?: string[];
}

/** The reading of one file. */
export interface Context {
  options: FileOptions;
  /** Where `options` stand in the spec: `import`, or `import.join[0]`. */
  path: string;
  warnings: Warnings;
  found: Findings;
}

export interface Choice {
  value: string;
  label: string;
}

/** The file can be read in several ways, and only the user can say which. */
export class Ambiguity extends InputError {
  readonly question: string;
  readonly option: keyof FileOptions;
  readonly choices: Choice[];

  constructor(context: Context, option: keyof FileOptions, question: string, choices: Choice[]) {
    const field = `${context.path}.${option}`;
    const answers = choices.map(({ value, label }) => `"${value}" (${label.toLowerCase()})`).join(' or ');
    super(`${question} Set ${field} to ${answers}.`, field);
    this.question = question;
    this.option = option;
    this.choices = choices;
  }
}

/** Refuses a file, pointing at the option that may mend it. */
export function refuseFile(
  context: Context,
  option: keyof FileOptions,
  message: (field: string) => string,
): never {
  const field = `${context.path}.${option}`;
  throw new InputError(message(field), field);
}
