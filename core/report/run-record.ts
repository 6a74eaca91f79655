import { unitsOf, type Table } from '#core/data/table.ts';
import { describeTransforms } from '#core/data/transforms.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { RunContents } from '#core/engine/contents.ts';
import { seriesRead } from '#core/engine/series-read.ts';
import { verdictOf } from '#core/engine/summary-page.ts';
import type { TableView, TextView, View } from '#core/views/view.ts';

/** A finished run, with what the project knows of its origins. */
export interface ReportedRun extends RunContents {
  id: number;
  model: number;
  /** Its model's. */
  name: string;
  /** The version of Lagwise that made it. */
  program: string;
  /** The random generator that its seed belongs to. */
  generator: string;
  /** An ISO time. */
  created: string;
  files: { name: string; hash: string }[];
}

/** The page of a run that only reports have. */
export const RECORD_PAGE = 'record';

/** The first and last periods in which a series has a value, in any unit. */
function spanOf(table: Table, name: string): [string | null, string | null] {
  const filled = new Set(
    unitsOf(table).flatMap(({ table: { periods, series } }) => {
      const values = series.find((column) => column.name === name)?.values ?? [];
      return periods.filter((_, t) => Number.isFinite(values[t]));
    }),
  );
  const has = (period: string): boolean => filled.has(period);
  return [table.periods.find(has) ?? null, table.periods.findLast(has) ?? null];
}

function sampleSpan({ plan: { table, problem } }: ReportedRun): string {
  const { from = table.periods[0], to = table.periods.at(-1) } = problem.spec.sample ?? {};
  return `${table.frequency === 'none' ? 'rows ' : ''}${from} to ${to}`;
}

function sampleView(run: ReportedRun): TextView {
  const { table, problem } = run.plan;
  const { observations } = problem;
  const frequency = table.frequency === 'none' ? 'undated' : table.frequency;
  const units = table.panel ? ` for ${counted(table.panel.units.length, 'unit')}` : '';
  const fitted =
    table.panel || table.frequency === 'none' ? '' : `, from ${observations[0]} to ${observations.at(-1)}`;
  const paragraph =
    `The data are ${frequency} series${units}, from ${listNames(run.files.map(({ name }) => name))}. ` +
    `The sample is ${sampleSpan(run)}. ` +
    (observations.length > 0
      ? `The model uses ${counted(observations.length, 'observation')}${fitted}.`
      : '');
  return { kind: 'text', id: 'sample', title: 'Data', paragraphs: [paragraph.trim()] };
}

function seriesView(run: ReportedRun): TableView {
  const read = seriesRead(run.plan);
  const described = read.some(({ description }) => description);
  return {
    kind: 'table',
    id: 'series',
    title: 'Series and their transforms',
    columns: [
      'Series',
      ...(described ? ['Description'] : []),
      'Transforms',
      'Available from',
      'Available to',
    ].map((title) => ({ title })),
    rows: read.map(({ name, description = '', transforms }) => ({
      cells: [
        name,
        ...(described ? [description] : []),
        describeTransforms({ transforms }) ?? 'None',
        ...spanOf(run.plan.table, name),
      ],
    })),
  };
}

function origin({ id, name, plan, program, created }: ReportedRun): string {
  return `Run ${id} of “${name}” (${plan.family.title}), started on ${created.slice(0, 10)} by Lagwise ${program} with seed ${plan.seed}.`;
}

function verdictSentence(run: ReportedRun): string {
  const verdict = verdictOf(run);
  const subject = run.fit.draws.chains > 0 ? 'chains' : 'fit';
  return verdict ? ` Verdict on its ${subject}: ${verdict.title.toLowerCase()}.` : '';
}

function reproductionView(run: ReportedRun): TextView {
  return {
    kind: 'text',
    id: 'reproduction',
    title: 'Reproducing these results',
    paragraphs: [
      `${origin(run)} That version gives the same figures again from this data and spec.${verdictSentence(run)}`,
      `Random numbers: ${run.generator}.`,
      ...run.files.map(({ name, hash }) => `Data: ${name}, with SHA-256 ${hash}`),
    ],
    // With spaces at which lines can break.
    note: `Spec: ${JSON.stringify(run.plan.spec, null, 1).replace(/\n */g, ' ')}`,
  };
}

export function recordViews(run: ReportedRun): View[] {
  return [sampleView(run), seriesView(run), reproductionView(run)];
}

/** Where a run's views come from and whether to trust them, in one paragraph. */
export function sourceParagraph(run: ReportedRun): string {
  return `${origin(run)} Sample: ${sampleSpan(run)}.${verdictSentence(run)}`;
}
