import { z } from 'zod';
import type { RawSpec } from '#core/models/family.ts';
import { columnList } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import type { AnalysisRequest, Study } from '../analysis.ts';
import { indexAmong, requireReportable, settingOf } from '../setting.ts';
import { benchmarks, scoreBenchmark } from './benchmarks.ts';
import { gather, type BacktestDetail, type Outcome } from './findings.ts';
import { listOrigins, originFields, type Origin } from './origins.ts';
import { backtestPage } from './page.ts';
import { forecastFrom, orFailure, specAt } from './refit.ts';

export const USUAL_ORIGINS = 40;

export const BACKTEST = 'backtest';

export const knownField = field(columnList.default([]), {
  label: 'Known in advance',
  help: 'Outside series, such as seasons or a trend, whose future may be read. The rest keep their last value.',
  input: 'column',
});

const schema = z.strictObject({
  ...originFields(USUAL_ORIGINS),
  known: knownField,
});

type Request = AnalysisRequest<z.output<typeof schema>>;

interface Trial {
  origin: Origin;
  spec: RawSpec;
}

/** How a family adapts the backtest. */
export interface BacktestAdaptation {
  /** The spec for a refit on `periods`, without whatever it says of other dates. `whole` is the run's problem. */
  refit?(spec: RawSpec, periods: readonly string[], whole: Request['problem']): RawSpec;
  /** Outside columns that are always known in advance. */
  calendar?(problem: Request['problem']): string[];
}

function originsOf(request: Request): Origin[] {
  const { timeline, lastRow, series, outside } = settingOf(request);
  const { periods } = timeline;
  const { options, problem, table } = request;
  options.known.forEach((name, k) => indexAmong(outside, name, `known[${k}]`, 'outside series'));
  const first = Math.max(0, periods.indexOf(problem.spec.sample?.from ?? ''));
  const origins = listOrigins({ periods, first, last: lastRow }, options, USUAL_ORIGINS);
  const units = table.panel?.units.length ?? 1;
  requireReportable(origins.length * origins[0].steps * series.length * units, 'from');
  return origins;
}

export function backtestAnalysis({ refit, calendar }: BacktestAdaptation = {}): Study<
  Request['options'],
  Trial,
  Outcome,
  BacktestDetail
> {
  const knownOf = ({ options, problem }: Request): string[] => [
    ...new Set([...options.known, ...(calendar?.(problem) ?? [])]),
  ];
  return {
    kind: BACKTEST,
    title: 'Backtest',
    help: 'Refits at past dates, and scores the forecasts against what happened next.',
    schema,
    check: (request) => void originsOf(request),
    trials: (request, asked) =>
      originsOf(request).map((origin) => {
        const spec = specAt(asked, origin, request.table);
        return {
          origin,
          spec:
            refit?.(spec, request.table.periods.slice(origin.first, origin.row + 1), request.problem) ?? spec,
        };
      }),
    runTrial: ({ origin, spec }, request, context) =>
      orFailure(() => {
        const { model, table } = request;
        const { units, doubt } = forecastFrom(
          { model, spec, origin, table, known: knownOf(request) },
          context,
        );
        const scores = units.flatMap((unit) => unit.scores);
        return {
          scores,
          joint: units.flatMap((unit) => unit.joint),
          benchmarks: benchmarks.map((benchmark) => scoreBenchmark(benchmark, scores, origin, table)),
          doubt,
        };
      }),
    combine(trials, outcomes, request, searched) {
      const { series, outside, counts = false } = settingOf(request);
      const known = knownOf(request);
      const held = outside.filter((name) => !known.includes(name));
      const origins = trials.map(({ origin }) => origin.period);
      return gather(
        request.name,
        { series, origins, counts, window: request.options.window, known, held, searched },
        outcomes,
      );
    },
    page: ({ detail }, _request, controls) => backtestPage(detail, controls),
  };
}
