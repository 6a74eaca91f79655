import type { Table, TextColumn } from '#core/data/table.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { supports } from '#core/distributions/support.ts';
import { refuse } from '#core/errors.ts';
import { findColumn, requireComplete, type Column } from '#core/models/shared/columns.ts';
import { constantColumn } from '#core/models/shared/regressors.ts';
import { requireWorkableSize, resolveRows, type Rows } from '#core/models/shared/sample.ts';
import type { GlmModelSpec } from './spec.ts';
import type { Design, Structure } from './structure.ts';

/** The series over all the table's rows. A column of two words is coded 0 and 1. */
export interface Response extends Column {
  words?: [failure: string, success: string];
}

/** A share that was rounded when it was typed may miss a whole number of successes by so much. */
const ROUNDED_SUCCESSES = 0.01;

/** For messages: "row 7" where there are no dates. */
export function rowNames(table: Table, periods: readonly string[]): string[] {
  return periods.map((period) => (table.frequency === 'none' ? `row ${period}` : period));
}

export function holdsResponse({ series, text }: Table, spec: GlmModelSpec): boolean {
  return [...series, ...text].some(({ name }) => name === spec.series[0]);
}

function inCodePointOrder(a: string, b: string): number {
  const [first, second] = [a, b].map((word) => Array.from(word, (letter) => letter.codePointAt(0) ?? 0));
  const at = first.findIndex((point, i) => point !== second[i]);
  return at < 0 ? -1 : first[at] - (second[at] ?? -1);
}

function codeWords({ name, values }: TextColumn, table: Table, success: string | undefined): Response {
  const words = [...new Set(values.filter((word) => word !== null))];
  if (words.length !== 2) {
    const third = words.length > 2 && rowNames(table, table.periods)[values.indexOf(words[2])];
    refuse(
      'series',
      `a binomial series of text needs exactly two words, but "${name}" has ${words.length}: ` +
        `${listNames(words)}.${third ? ` The third first stands in ${third}.` : ''}`,
    );
  }
  words.sort(inCodePointOrder);
  if (success !== undefined && !words.includes(success)) {
    refuse('success', `"${success}" is not one of the words of "${name}", ${listNames(words)}.`);
  }
  if (success === words[0]) words.reverse();
  const coded = Float64Array.from(values, (word) => (word === null ? NaN : words.indexOf(word)));
  return { name, values: coded, words: [words[0], words[1]] };
}

export function findResponse(table: Table, spec: GlmModelSpec): Response {
  const text = table.text.find(({ name }) => name === spec.series[0]);
  if (text && spec.family === 'binomial') {
    const field = spec.trials === undefined ? 'weights' : 'trials';
    if (spec[field] !== undefined)
      refuse(field, `each row of the words in "${text.name}" is a single trial.`);
    return codeWords(text, table, spec.success);
  }
  const column = findColumn(table, spec.series[0], 'series');
  if (spec.success !== undefined)
    refuse('success', `needs a binomial series of words, but "${column.name}" holds numbers.`);
  return column;
}

/** Dated columns may start and end at different times. Without dates, only the series bounds the sample. */
export function sampleRows(table: Table, structure: Structure, response: Response | undefined): Rows {
  const outside = structure.outside().map(([field, name]) => findColumn(table, name, field));
  const bounding = [...(response ? [response] : []), ...(table.frequency === 'none' ? [] : outside)];
  const rows = resolveRows(table, structure.spec.sample, bounding);
  if (table.frequency === 'none' && rows.start > 0 && structure.spec.sample.from === undefined) {
    rows.warnings.unshift(
      `The sample starts in row ${rows.bounds.from}, since "${response?.name}" has no earlier value.`,
    );
  }
  return rows;
}

/** The design of the rows called `names`, whose values `read` gives. Gaps and impossible weights are refused. */
export function designOf(
  structure: Structure,
  names: readonly string[],
  read: (name: string, field: string) => Float64Array,
): Design {
  const { intercept, exogenous, offset, trials } = structure.spec;
  const column = (name: string, field: string): Column => {
    const found = { name, values: read(name, field) };
    requireComplete(found, names, field);
    requireWorkableSize(found, field);
    return found;
  };
  const weightField = trials === undefined ? 'weights' : 'trials';
  const weightName = structure.spec[weightField];
  const weights = weightName === undefined ? constantColumn(names.length) : column(weightName, weightField);
  const whole = structure.family.weights === 'trials';
  const odd = weights.values.findIndex((weight) => !(weight > 0) || (whole && !Number.isSafeInteger(weight)));
  if (odd >= 0) {
    const wanted = whole ? 'binomial trials must be whole numbers above 0' : 'weights must be positive';
    refuse(weightField, `"${weights.name}" is ${weights.values[odd]} in ${names[odd]}, but ${wanted}.`);
  }
  return {
    regressors: [
      ...(intercept ? [constantColumn(names.length)] : []),
      ...exogenous.map((name) => column(name, 'exogenous')),
    ],
    weights: weights.values,
    offset: offset === undefined ? new Float64Array(names.length) : column(offset, 'offset').values,
  };
}

/** The design of a table's rows from `start` up to `end`. */
export function readDesign(
  table: Table,
  structure: Structure,
  { start, end }: Pick<Rows, 'start' | 'end'>,
): Design {
  return designOf(structure, rowNames(table, table.periods.slice(start, end)), (name, field) =>
    findColumn(table, name, field).values.slice(start, end),
  );
}

/** What the family takes and a row's value is not, in words; nothing if the value will do. */
function faultOf({ spec, family }: Structure, value: number, weight: number): string | undefined {
  if (spec.family !== 'binomial') {
    const { holds, words } = supports[family.law.support];
    return holds(value) ? undefined : words;
  }
  if (spec.trials !== undefined) {
    const fits = supports.count.holds(value) && value <= weight;
    return fits ? undefined : `whole numbers of successes from 0 up to the trials, here ${weight}`;
  }
  if (spec.weights === undefined) {
    return supports.binary.holds(value)
      ? undefined
      : '0 or 1, unless trials are given for counts or weights for shares';
  }
  return value >= 0 && value <= 1 ? undefined : 'shares from 0 to 1 when it has weights';
}

/** Refuses a response outside the family's range, and warns of shares that no whole count of successes gives. */
export function checkResponse(
  structure: Structure,
  response: Column,
  weights: Float64Array,
  names: string[],
): string[] {
  const { name, values } = response;
  const { spec } = structure;
  requireComplete(response, names, 'series');
  requireWorkableSize(response, 'series');
  values.forEach((value, t) => {
    const wanted = faultOf(structure, value, weights[t]);
    if (wanted)
      refuse(
        'series',
        `"${name}" is ${value} in ${names[t]}, but the ${spec.family} family takes ${wanted}.`,
      );
  });
  if (spec.family !== 'binomial' || spec.weights === undefined) return [];
  const odd = values.findIndex(
    (share, t) => Math.abs(share * weights[t] - Math.round(share * weights[t])) > ROUNDED_SUCCESSES,
  );
  if (odd < 0) return [];
  return [
    `"${name}" is ${values[odd]} in ${names[odd]}, which is no whole number of successes in ${weights[odd]} trials. ` +
      'The coefficients use the shares as they are, and the log-likelihood the nearest whole numbers.',
  ];
}
