import * as catalogue from './catalogue.ts';
import * as comparisons from './comparisons.ts';
import * as data from './data.ts';
import * as draws from './draws.ts';
import * as imports from './imports.ts';
import * as pages from './pages.ts';
import * as reports from './reports.ts';
import * as runs from './runs.ts';
import * as scenarios from './scenarios.ts';
import * as simulations from './simulations.ts';
import * as timing from './timing.ts';

/** What the workers can do: every export of these files is a task, from plain data to plain data. */
export const tasks = {
  ...catalogue,
  ...comparisons,
  ...data,
  ...draws,
  ...imports,
  ...pages,
  ...reports,
  ...runs,
  ...scenarios,
  ...simulations,
  ...timing,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export type Reply =
  { output: unknown } | { refusal: { message: string; field?: string; ofStorage: boolean } };
