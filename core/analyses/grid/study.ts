import { z } from 'zod';
import { refuse } from '#core/errors.ts';
import type { RawSpec } from '#core/models/family.ts';
import { field } from '#core/spec/field.ts';
import type { AnalysisRequest, Study } from '../analysis.ts';
import { criteria, criterionNames, isForecastScore, type Criterion } from './criteria.ts';
import { gridPage } from './page.ts';
import { rank, type GridDetail } from './ranking.ts';
import { runTrial, type Candidate, type Outcome, type Trial } from './trial.ts';

/** How a family lays out a grid. */
export interface GridDesign<Axes extends z.ZodRawShape> {
  /** A list of values to try for each, described by `field`. Their labels head the ranking's columns. */
  axes: Axes;
  /** Those with the same labels count once. */
  candidates(axes: z.output<z.ZodObject<Axes>>, request: AnalysisRequest): Candidate[];
}

type Lists = Record<string, readonly unknown[]>;
type Combination<Of extends Lists> = { [Key in keyof Of]: Of[Key][number] };

const mostCandidates = 500;

const criterionField = field(z.enum(criterionNames).default('looic'), {
  label: 'Rank by',
  help: 'The last five need a forecast whose outcomes are in the data.',
  basic: true,
  choices: Object.fromEntries(criterionNames.map((name) => [name, criteria[name].title])),
});

/** Every combination of the lists' values, the last list running fastest. */
export function combinations<Of extends Lists>(lists: Of): Combination<Of>[] {
  const count = Object.values(lists).reduce((product, list) => product * new Set(list).size, 1);
  if (count > mostCandidates)
    refuse('grid', `it has ${count} combinations, and the limit is ${mostCandidates}.`);
  return Object.entries(lists).reduce<object[]>(
    (rows, [key, list]) =>
      rows.flatMap((row) => [...new Set(list)].map((value) => ({ ...row, [key]: value }))),
    [{}],
  ) as Combination<Of>[];
}

/** A model's `search`: fits every candidate, ranks them, and names the best as the run's own model. */
export function gridSearch<Axes extends z.ZodRawShape>(
  design: GridDesign<Axes>,
): Study<{ criterion: Criterion }, Trial, Outcome, GridDetail> {
  const headings = Object.values(design.axes).map((axis) => String((axis as z.ZodType).meta()?.label));
  const candidatesOf = (request: AnalysisRequest): Candidate[] => {
    const all = design.candidates(request.options as z.output<z.ZodObject<Axes>>, request);
    return [...new Map(all.map((candidate) => [candidate.labels.join(), candidate])).values()];
  };
  return {
    kind: 'grid',
    title: 'Grid search',
    help: 'Fits every combination on the same periods, and keeps the best.',
    schema: z.strictObject({ ...(design.axes as object), criterion: criterionField }),
    check: (request) => void candidatesOf(request),
    trials(request, { grid, ...spec }) {
      const forecasts = ((spec.analyses ?? []) as RawSpec[])
        .filter(({ kind }) => kind === 'forecast')
        .slice(0, 1);
      if (forecasts.length === 0 && isForecastScore(request.options.criterion)) {
        refuse('criterion', `ranking by ${request.options.criterion} needs a forecast among the analyses.`);
      }
      return candidatesOf(request).map((candidate) => ({
        ...candidate,
        spec: { ...spec, ...candidate.fields, analyses: forecasts },
      }));
    },
    runTrial: (trial, _request, context) => runTrial(trial, context),
    combine: (trials, outcomes, { name, options }) =>
      rank(name, headings, options.criterion, trials, outcomes),
    page: ({ detail }) => gridPage(detail),
  };
}

/** For the model's schema, under the name `grid`, so that its form offers the search. */
export function gridField({ schema, title, help }: Pick<Study, 'schema' | 'title' | 'help'>): z.ZodOptional {
  return field(schema.optional(), { label: title, help });
}
