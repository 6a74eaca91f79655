import type { z } from 'zod';
import { fieldName, InputError, type FieldPath } from '#core/errors.ts';
import { costBeyondLimit } from './cost.ts';

type Issue = z.core.$ZodIssue;

interface Fault {
  path: FieldPath;
  problem: string;
}

const typeWords: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Parses with `schema`, or refuses in plain words, naming the first field at fault under `prefix`. */
export function parseFields<Value>(schema: z.ZodType<Value>, value: unknown, prefix: FieldPath = []): Value {
  const parsed = schema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;
  // A misspelt field explains the required one that then seems to be missing.
  const { issues } = parsed.error;
  const { path, problem } = faultOf(
    issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0],
    prefix,
  );
  const field = fieldName(path);
  throw field ? new InputError(`${field}: ${problem}`, field) : new InputError(`The spec ${problem}`);
}

function faultOf(issue: Issue, prefix: FieldPath): Fault {
  const path = [...prefix, ...(issue.path as FieldPath)];
  if (issue.code === 'unrecognized_keys') {
    return { path: [...path, issue.keys[0]], problem: 'there is no such field. Check its spelling.' };
  }
  if (issue.code === 'invalid_union') {
    // The alternative of the right type says most about what is wrong.
    const nearest = issue.errors.find(([first]) => !isOtherType(first));
    if (nearest) return faultOf(nearest[0], path);
  }
  const cost =
    issue.code === 'too_big' && costBeyondLimit(String(path.at(-1)), Number(issue.maximum), issue.input);
  return { path, problem: cost ? `${problemOf(issue)} ${cost}` : problemOf(issue) };
}

function isOtherType(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every(([first]) => isOtherType(first));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

function problemOf(issue: Issue): string {
  const wanted = expectations(issue);
  if (wanted.length > 0) {
    const anyOf = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(new Set(wanted));
    return issue.input === undefined
      ? `is needed: give ${anyOf}.`
      : `must be ${anyOf}, not ${shown(issue.input)}.`;
  }
  if (issue.code === 'too_small')
    return bound(issue.origin, issue.inclusive ? 'at least' : 'above', issue.minimum);
  if (issue.code === 'too_big')
    return bound(issue.origin, issue.inclusive ? 'at most' : 'below', issue.maximum);
  return issue.message;
}

function expectations(issue: Issue): string[] {
  if (issue.code === 'invalid_type') return [typeWords[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value') return issue.values.map(shown);
  if (issue.code === 'invalid_union') return issue.errors.flatMap(([first]) => expectations(first));
  return [];
}

function bound(origin: string, relation: string, limit: number | bigint): string {
  if (origin === 'string')
    return limit === 1 ? 'must not be empty.' : `must have ${relation} ${limit} characters.`;
  if (origin === 'array') return `must list ${relation} ${limit} ${limit === 1 ? 'entry' : 'entries'}.`;
  return `must be ${relation} ${limit.toLocaleString('en-GB', { maximumSignificantDigits: 15 })}.`;
}

function shown(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}
