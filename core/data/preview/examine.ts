import { InputError, orRefusal } from '#core/errors.ts';
import { toValues } from '#core/views/panels.ts';
import type { Values } from '#core/views/view.ts';
import { describeTable } from '../inspect.ts';
import { readWholeTable, type Loaded } from '../load.ts';
import { Ambiguity, type Choice, type Findings } from '../read/context.ts';
import { withOptions, type FileOptions, type ImportOptions } from '../reading.ts';
import { unitsOf, type DataFile } from '../table.ts';
import { previewFile, type FilePreview } from './file.ts';

/** One way to read an ambiguous file, with the first values that it gives. */
export interface Answer extends Choice {
  description: string;
  periods: string[];
  series: { name: string; values: Values }[];
}

export interface Question {
  text: string;
  /** The file's position. */
  file: number;
  option: keyof FileOptions;
  answers: Answer[];
}

/** The slow half of a preview: the files read, before anything is selected or transformed. */
export interface Examined {
  /** As far as the reading got. */
  files: FilePreview[];
  whole?: Loaded;
  refusal?: Pick<InputError, 'message' | 'field'>;
  question?: Question;
}

const sample = { rows: 5, series: 3 };

/** Reads one file alone, with the choice made. A further question is left for later, and takes its first answer. */
function tryChoice(file: DataFile, options: FileOptions): Loaded | InputError {
  const loaded = orRefusal(() => readWholeTable([file], options));
  return loaded instanceof Ambiguity && options[loaded.option] === undefined
    ? tryChoice(file, { ...options, [loaded.option]: loaded.choices[0].value })
    : loaded;
}

function ask(
  files: DataFile[],
  options: ImportOptions,
  file: number,
  { question, option, choices }: Ambiguity,
): Question {
  const answers = choices.map((choice): Answer => {
    const { join = [], ...first } = withOptions(options, file, { [option]: choice.value });
    const data =
      file === 0 ? files[0] : (files.findLast(({ name }) => name === join[file - 1].file) ?? files[0]);
    const loaded = tryChoice(data, { ...(file === 0 ? first : join[file - 1]), aggregate: undefined });
    if (loaded instanceof InputError)
      return { ...choice, description: loaded.message, periods: [], series: [] };
    const { periods, series } = unitsOf(loaded.table)[0].table;
    // The series that the question names shows the difference best.
    const telling = series.toSorted(
      (a, b) => Number(question.includes(`(${b.name},`)) - Number(question.includes(`(${a.name},`)),
    );
    return {
      ...choice,
      description: describeTable(loaded.table),
      periods: periods.slice(0, sample.rows),
      series: telling
        .slice(0, sample.series)
        .map(({ name, values }) => ({ name, values: toValues(values.subarray(0, sample.rows)) })),
    };
  });
  return { text: question, file, option, answers };
}

export function examineFiles(files: DataFile[], options: ImportOptions): Examined {
  const findings: Findings[] = [];
  const whole = orRefusal(() => readWholeTable(files, options, findings));
  const previews = findings.map(previewFile);
  if (whole instanceof Ambiguity)
    return { files: previews, question: ask(files, options, previews.length - 1, whole) };
  if (whole instanceof InputError)
    return { files: previews, refusal: { message: whole.message, field: whole.field } };
  return { files: previews, whole };
}
