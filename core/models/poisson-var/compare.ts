import { z } from 'zod';
import type { AnalysisRequest, Study } from '#core/analyses/analysis.ts';
import { Report } from '#core/analyses/report.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { InputError, refuse } from '#core/errors.ts';
import { readSample, requireUsableRows } from '#core/models/shared/sample.ts';
import type { Findings, Quantities } from '#core/results/quantities.ts';
import { sampleField, type SampleBounds } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import { formatFixed } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import type { RawSpec } from '#core/models/family.ts';
import { prepare, type PoissonVarProblem } from './problem.ts';

const mostSamples = 50;
/** The criteria carry a simulation error of about 1. */
const tie = 3;
const criteria = { dic: 'DIC', waic: 'WAIC', dicConditional: 'Conditional DIC' };

const schema = z.strictObject({
  lags: field(z.array(z.int().min(1).max(limits.lags)).min(1).default([1, 2, 3]), {
    label: 'Lags',
    help: 'The lag lengths to compare.',
    basic: true,
  }),
  samples: field(z.array(sampleField).min(1).max(mostSamples).optional(), {
    label: 'Samples',
    help: 'The lags are compared within each of these.',
    automatic: 'the model’s own',
  }),
});

type Request = AnalysisRequest<z.output<typeof schema>>;

/** One lag length on one sample. */
interface Candidate {
  /** From 1. */
  sample: number;
  /** The periods that are fitted, in words. */
  fitted: string;
  variant: { lags: number; sample: Required<SampleBounds> };
}

interface Trial extends Candidate {
  spec: RawSpec;
}

interface Outcome {
  values: Record<string, number | null>;
  converged: boolean;
}

/** Within a sample every fit covers the same periods: its first rows, as many as the longest lag, serve only as lags. */
function candidatesOn(
  bounds: SampleBounds,
  sample: number,
  { problem, table, options }: Request,
): Candidate[] {
  const { spec } = problem as PoissonVarProblem;
  const longest = Math.max(...options.lags);
  const rows = readSample(table, {
    ...spec,
    sample: { from: bounds.from ?? spec.sample.from, to: bounds.to ?? spec.sample.to },
  });
  requireUsableRows(rows, longest, longest + 3);
  return options.lags.map((lags) => {
    const variant = { lags, sample: { from: rows.periods[longest - lags], to: rows.bounds.to } };
    prepare({ ...spec, ...variant }, table);
    return { sample, fitted: `${rows.periods[longest]} to ${rows.bounds.to}`, variant };
  });
}

function candidatesOf(request: Request): Candidate[] {
  const { lags, samples } = request.options;
  const repeated = lags.find((lag, i) => lags.indexOf(lag) < i);
  if (repeated !== undefined) refuse('lags', `${repeated} is listed twice.`);
  return (samples ?? [{}]).flatMap((bounds, i) => {
    try {
      return candidatesOn(bounds, i + 1, request);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return refuse(samples ? `samples[${i}]` : 'lags', error.message.replace(/^lags: /, ''));
    }
  });
}

function combine(trials: Trial[], outcomes: Outcome[], { name }: Request): Findings<Candidate[]> {
  const quantities: Quantities = new Map();
  const report = new Report(quantities, name);
  for (const criterion of Object.keys(criteria)) {
    trials.forEach(({ sample, variant }, i) =>
      report.value(criterion, [sample, variant.lags], outcomes[i].values[criterion]),
    );
  }
  const unsettled = trials
    .filter((_, i) => !outcomes[i].converged)
    .map(({ sample, variant }) => `${counted(variant.lags, 'lag')} in sample ${sample}`);
  const warnings =
    unsettled.length > 0
      ? [
          `The chains did not converge for ${listNames(unsettled)}, so those criteria are rough. Take more draws.`,
        ]
      : [];
  return { quantities, warnings, detail: trials.map(({ spec, ...candidate }) => candidate) };
}

function page(
  { quantities, detail }: Findings<Candidate[]>,
  { name, options }: Request,
  controls: Controls,
): View[] {
  const report = new Report(quantities, name);
  const choices = Object.entries(criteria).map(([value, label]) => ({ value, label }));
  const criterion = controls.select('criterion', 'Criterion', choices) as keyof typeof criteria;
  const rows = [...Map.groupBy(detail, ({ sample }) => sample).values()].map((candidates) => {
    const values = candidates.map(
      ({ sample, variant }) => report.get(criterion, [sample, variant.lags])?.value ?? Infinity,
    );
    const least = Math.min(...values);
    const tied = options.lags.filter((_, i) => values[i] > least && values[i] < least + tie);
    const best = candidates[values.indexOf(least)];
    const cells = values.map((value) =>
      value < Infinity ? `${value === least ? '✓ ' : ''}${formatFixed(value, 1)}` : null,
    );
    const verdict =
      counted(best.variant.lags, 'lag') +
      (tied.length > 0 ? `, tied with ${listNames(tied.map(String))}` : '');
    return {
      cells: [best.fitted, ...cells, least < Infinity ? verdict : null],
      link: { variant: best.variant },
    };
  });
  const caution =
    criterion === 'dicConditional'
      ? ' The latent effects absorb much of any misfit, so this criterion is a poor guide to the lag length.'
      : '';
  return [
    {
      kind: 'table',
      id: 'compare',
      title: `${criteria[criterion]} by sample and lag length`,
      note: `Lower is better, and differences under ${tie} are ties. Compare along a row only: its fits cover the same periods.${caution}`,
      columns: [
        { title: 'Periods fitted' },
        ...options.lags.map((lags) => ({ title: counted(lags, 'lag') })),
        { title: 'Best' },
      ],
      rows,
    },
  ];
}

export const compare: Study<z.output<typeof schema>, Trial, Outcome, Candidate[]> = {
  kind: 'compare',
  title: 'Lag lengths',
  help: 'Refits the model with several lag lengths, on one sample or more, and ranks them by DIC and WAIC.',
  schema,
  check: (request) => void candidatesOf(request),
  trials: (request, spec) =>
    candidatesOf(request).map((candidate) => ({
      ...candidate,
      spec: { ...spec, ...candidate.variant, analyses: [] },
    })),
  runTrial({ spec }, _request, context) {
    const { quantities, convergence } = context.run(spec).results;
    const values = Object.keys(criteria).map((criterion) => [
      criterion,
      quantities.get(criterion)?.value ?? null,
    ]);
    return { values: Object.fromEntries(values), converged: convergence?.verdict === 'converged' };
  },
  combine,
  page,
};
