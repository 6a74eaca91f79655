import { z } from 'zod';
import type { AnalysisRequest, Study } from '#core/analyses/analysis.ts';
import { forecastFrom, orFailure, specAt } from '#core/analyses/backtest/refit.ts';
import { describeOrigins } from '#core/analyses/backtest/views.ts';
import { refuse } from '#core/errors.ts';
import type { Example, Family, Methods, Model, RawSpec } from '#core/models/family.ts';
import { limits } from '#core/spec/limits.ts';
import { gather, type FindDetail, type Outcome } from './findings.ts';
import { finder } from './identity.ts';
import { modelOutline, POINTS } from './outlines.ts';
import { findPage } from './page.ts';
import { POOL_SIZE } from './pool.ts';
import { findSchema, prepare, type FindProblem, type FindSpec } from './problem.ts';

/** Positions among the problem's candidates and origins, and how the data are read. */
interface Trial {
  candidate: number;
  origin: number;
  reading: RawSpec;
}

const example: Example = {
  id: 'us-inflation-contest',
  title: 'Which model for US inflation?',
  description: 'Ten models forecast inflation as they would have at the time, and the best are pooled.',
  data: 'us-macro.csv',
  spec: { model: finder.name, series: ['infl'], from: '2006-Q3', ...finder.starter },
};

function problemOf({ problem }: AnalysisRequest): FindProblem {
  return problem as FindProblem;
}

function tournament(families: readonly Family[]): Study<object, Trial, Outcome, FindDetail> {
  return {
    kind: 'find',
    title: 'Ranking and pool',
    help: 'Backtests every candidate, ranks them, and pools the best.',
    schema: z.strictObject({}),
    check(request) {
      const { candidates, origins, spec } = problemOf(request);
      if (candidates.length * origins.length * spec.series.length * spec.horizon * POINTS > limits.pathValues)
        refuse('kind', 'there are too many forecasts to keep. Take fewer series, origins or steps.');
    },
    trials(request, asked) {
      const { candidates, origins } = problemOf(request);
      const reading = { import: asked.import, transforms: asked.transforms };
      return candidates.flatMap((_, candidate) =>
        origins.map((_origin, origin) => ({ candidate, origin, reading })),
      );
    },
    runTrial(trial, request, context) {
      const {
        candidates,
        origins,
        spec: { series, sampler },
      } = problemOf(request);
      const [candidate, origin] = [candidates[trial.candidate], origins[trial.origin]];
      const model = families.find(({ name }) => name === candidate.family)?.model;
      if (!model) throw new Error(`${candidate.family} proposes candidates, but has no model.`);
      const { table } = request;
      const spec = specAt(
        { ...trial.reading, ...candidate.spec, ...(model.sampler && { sampler }) },
        origin,
        table,
      );
      return orFailure(() => {
        const { units, doubt } = forecastFrom({ model, spec, origin, table, known: [] }, context);
        return { ...modelOutline(units[0], series, origin, origin !== origins.at(-1)), doubt };
      });
    },
    combine: (_trials, outcomes, request) =>
      gather(request.name, problemOf(request), request.table, outcomes),
    page: ({ detail }, _request, controls) => findPage(detail, controls),
  };
}

function methods({ spec, candidates, origins }: FindProblem): Methods {
  const { chains, draws, warmup } = spec.sampler;
  const scored = origins.slice(0, -1).map(({ period }) => period);
  return {
    paragraphs: [
      `These models were backtested beside a random walk and an autoregression: ${candidates.map(({ title }) => title).join('; ')}. ` +
        `${describeOrigins(scored, spec.window)} A Bayesian refit kept ${chains} × ${draws} draws after ${warmup} of warm-up; it was checked only for chains that disagree outright. ` +
        `They are ranked by the CRPS (Gneiting and Raftery 2007) of their forecasts up to step ${spec.horizon}, relative to the random walk’s for each series and step, ` +
        'and differences are tested after Diebold and Mariano (1995).',
      `The pool mixes the forecast distributions of the ${POOL_SIZE} with the lowest relative CRPS, with weights inverse to its square. ` +
        'It is scored with the weights that the outcomes known at each origin would have given.',
    ],
    references: [
      'Diebold, F. X. and Mariano, R. S. (1995). Comparing predictive accuracy. Journal of Business & Economic Statistics 13, 253–263.',
      'Gneiting, T. and Raftery, A. E. (2007). Strictly proper scoring rules, prediction, and estimation. Journal of the American Statistical Association 102, 359–378.',
    ],
  };
}

/** A family whose model is a pool of the others'. As a run it is stored, stopped, resumed and reported like any. */
export function poolOf(families: readonly Family[]): Family {
  const model: Model<FindSpec, FindProblem, null, unknown, undefined> = {
    schema: findSchema,
    prepare: (spec, table) => prepare(spec, table, families),
    preview: ({ candidates, origins }) => [
      {
        kind: 'table',
        id: 'candidates',
        title: 'Models to be tried',
        note: `Each is fitted ${origins.length} times, and meets a random walk and a simple autoregression.`,
        columns: [{ title: 'Model' }],
        rows: candidates.map(({ title }) => ({ cells: [title] })),
      },
    ],
    estimate: () => null,
    summarise: () => ({ quantities: new Map(), warnings: [], detail: undefined }),
    analyses: [tournament(families)],
    pages: [],
    methods,
  };
  return { ...finder, model, examples: [example] };
}
