import { z } from 'zod';
import type { AnalysisRequest, Study } from '#core/analyses/analysis.ts';
import { benchmarks, scoreBenchmark, scoreNormal } from '#core/analyses/backtest/benchmarks.ts';
import { gather, type BacktestDetail, type Outcome } from '#core/analyses/backtest/findings.ts';
import { asKnownAt } from '#core/analyses/backtest/hindsight.ts';
import { listOrigins, originFields, type Origin } from '#core/analyses/backtest/origins.ts';
import { backtestPage } from '#core/analyses/backtest/page.ts';
import { orFailure } from '#core/analyses/backtest/refit.ts';
import { BACKTEST, knownField, USUAL_ORIGINS } from '#core/analyses/backtest/study.ts';
import { seriesNamed } from '#core/analyses/outside.ts';
import { indexAmong } from '#core/analyses/setting.ts';
import { isPresent } from '#core/data/coverage.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { InputError, refuse } from '#core/errors.ts';
import { countFrom } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import { lastObserved } from './data.ts';
import { nowcast, nowcastTarget } from './predictions.ts';
import type { MidasProblem } from './problem.ts';

const schema = z.strictObject({
  ...originFields(USUAL_ORIGINS),
  rowsKnown: field(z.int().min(0).default(0), {
    label: 'Rows already in',
    help: 'The predictors’ rows after each origin that the nowcast may use: 2 for two months of the next quarter.',
    basic: true,
  }),
  known: knownField,
});

type Request = AnalysisRequest<z.output<typeof schema>>;

/** Origins are periods of the slow series. A row stands for the last period that has ended by then. */
function originsOf({ problem, options }: Request): Origin[] {
  const { spec, data } = problem as MidasProblem;
  const { calendar, sample, table, slow } = data;
  const { from, rowsKnown, known } = options;
  known.forEach((name, k) => indexAmong(spec.exogenous, name, `known[${k}]`, 'outside series'));
  if (rowsKnown > calendar.ratio)
    refuse('rowsKnown', `can be at most ${calendar.ratio}, the rows in a period.`);
  // With a constant, a fit is the same whatever mean was taken out; without one, that mean is hindsight.
  if (!spec.intercept && table.series.some(({ standardizedOver }) => standardizedOver)) {
    throw new InputError('A backtest of standardised series needs a constant. Turn intercept on.');
  }
  const row = from === undefined ? -1 : table.periods.indexOf(from);
  const named = row < 0 ? from : (calendar.periods[calendar.ends.findLastIndex((end) => end <= row)] ?? from);
  const first = calendar.ends.findIndex((end, t) => end >= sample.start && isPresent(slow.values[t]));
  const span = { periods: calendar.periods, first, last: lastObserved(data, sample) };
  return listOrigins(span, { ...options, from: named, window: undefined }, USUAL_ORIGINS);
}

/** Nowcasts from one origin. No later value of the series is read, nor any later row but those `rowsKnown`. */
function scoreOrigin(origin: Origin, { problem, options }: Request): Outcome {
  const { data, equation } = problem as MidasProblem;
  const { calendar, sample, slow } = data;
  const originRow = calendar.ends[origin.row];
  const last = Math.min(originRow + options.rowsKnown, calendar.ends[origin.row + 1]);
  const span = { start: Math.max(sample.start, originRow + 1 - (options.window ?? Infinity)), end: last + 1 };
  const table = asKnownAt(data.table, last, [], options.known);
  const seen = {
    ...data,
    slow: { ...slow, values: slow.values.slice().fill(NaN, origin.row + 1) },
    exogenous: data.exogenous.map(({ name }) => seriesNamed(table, name)),
  };
  const gap = origin.row - lastObserved(seen, span);
  const scores = countFrom(1, origin.steps).flatMap((step) => {
    const outcome = slow.values[origin.row + step];
    if (!isPresent(outcome)) return [];
    const { value, se } = nowcast(nowcastTarget(seen, equation, span, gap + step));
    return [
      scoreNormal(
        { origin: origin.period, unit: '', series: slow.name, step },
        { centre: value, sd: se },
        outcome,
      ),
    ];
  });
  const history = { frequency: calendar.frequency, periods: calendar.periods, series: [slow], text: [] };
  const first = calendar.ends.findIndex((end) => end >= span.start);
  return {
    scores,
    joint: scores.map(({ unit, step, logScore }) => ({ origin: origin.period, unit, step, logScore })),
    benchmarks: benchmarks.map((benchmark) =>
      scoreBenchmark(benchmark, scores, { ...origin, first }, history),
    ),
  };
}

export const midasBacktest: Study<Request['options'], Origin, Outcome, BacktestDetail> = {
  kind: BACKTEST,
  title: 'Backtest',
  help: 'Nowcasts from past dates, and scores them against what happened next.',
  schema,
  check: (request) => void originsOf(request),
  trials: originsOf,
  runTrial: (origin, request) => orFailure(() => scoreOrigin(origin, request)),
  combine(trials, outcomes, { name, problem, options }) {
    const { spec, equation } = problem as MidasProblem;
    const { window, rowsKnown } = options;
    const partly =
      rowsKnown > 0 ? equation.windows.map(({ series }) => `${series} (${counted(rowsKnown, 'row')})`) : [];
    const known = [...options.known, ...partly];
    const held = spec.exogenous.filter((column) => !known.includes(column));
    const origins = trials.map(({ period }) => period);
    return gather(name, { series: spec.series, origins, counts: false, window, known, held }, outcomes);
  },
  page: ({ detail }, _request, controls) => backtestPage(detail, controls),
};
