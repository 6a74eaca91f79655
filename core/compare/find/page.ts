import { isClear, overallContest, pairScores } from '#core/analyses/backtest/scores.ts';
import { describeContest, describeOrigins } from '#core/analyses/backtest/views.ts';
import { forecastPage } from '#core/analyses/forecast/page.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { formatPercent } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { positions } from '#core/views/panels.ts';
import type { ChartView, Link, TextView, View } from '#core/views/view.ts';
import { closerLook, standingsOf, standingsTable, type Standing } from '../standings.ts';
import { fieldOf, type FindDetail, type Member } from './findings.ts';
import { POOL_SIZE } from './pool.ts';
import { findSchema } from './problem.ts';

export function findPage(detail: FindDetail, controls: Controls): View[] {
  const field = fieldOf(detail);
  const standings = standingsOf(field);
  const table = standingsTable(field, standings, ({ spec }) => (spec ? { link: linkTo(spec, detail) } : {}));
  const details = closerLook(field, standings, controls);
  const pooled = forecastPage(detail.forecast, controls).map((view) => ({
    ...view,
    title: view.title.replace('Forecast', 'Pooled forecast'),
  }));
  return [
    verdictOf(detail, standings),
    { ...table, note: `${table.note} A model’s row opens it.` },
    ...pooled,
    weightsChart(detail),
    ...details,
  ];
}

/** The model takes none of the search's own fields. */
function linkTo(spec: NonNullable<Member['spec']>, { forecast }: FindDetail): Link {
  const cleared = Object.fromEntries(Object.keys(findSchema.shape).map((key) => [key, null]));
  return {
    variant: { ...cleared, ...spec, analyses: [{ kind: 'forecast', horizon: forecast.periods.length }] },
  };
}

function verdictOf(detail: FindDetail, standings: Standing<Member>[]): TextView {
  const having = (...roles: Member['role'][]): Standing<Member>[] =>
    standings.filter(({ entry }) => roles.includes(entry.role));
  const singles = having('model', 'autoregression');
  const [pool] = having('pool');
  const best = singles.at(0);
  // Bonferroni's allowance for having picked the best of several.
  const contest = best && { ...best.contest, p: Math.min(1, best.contest.p * singles.length) };
  const beaten = best && contest?.better;
  const clear = beaten && isClear(contest);
  const title = !beaten
    ? `${pool.contest.better ? 'No single model' : 'Nothing'} beats the random walk`
    : `${best.entry.title} did best${clear ? '' : ', but does not clearly beat the random walk'}`;
  const simple = best?.entry.role === 'model' ? having('autoregression') : [];
  const ofBest = contest
    ? [
        describeContest(contest, 'the random walk', beaten ? 'Its' : 'The best model’s'),
        ...(Number.isNaN(contest.p) ? [] : [`That test allows for its being the best of ${singles.length}.`]),
        ...simple.map(({ entry }) =>
          describeContest(
            overallContest(pairScores(best.entry.scores, entry.scores), fieldOf(detail).yardstick.scores),
            'a simple autoregression',
          ),
        ),
      ]
    : [];
  const [model] = having('model');
  return {
    kind: 'text',
    id: 'standing',
    title,
    tone: clear ? 'good' : 'warning',
    paragraphs: [
      ofBest.join(' '),
      `${describeContest(pool.contest, 'the random walk', 'The pool’s')} Its weights used only what was known at each origin. They are now ${describeWeights(standings)}.`,
      `${describeOrigins(detail.origins, detail.window)} Forecasts reach ${counted(detail.forecast.periods.length, 'step')} ahead.`,
    ].filter(Boolean),
    actions: model?.entry.spec && [
      { label: `Open ${model.entry.title}`, link: linkTo(model.entry.spec, detail) },
    ],
  };
}

function describeWeights(standings: Standing<Member>[]): string {
  return standings
    .map(({ entry }) => ({ title: entry.title, weight: entry.weights.at(-1) ?? 0 }))
    .filter(({ weight }) => weight > 0)
    .map(({ title, weight }) => `${formatPercent(weight, 0)} on ${title}`)
    .join('; ');
}

function weightsChart({ entries, origins, forecast }: FindDetail): ChartView {
  // At the first origin all count alike, which says nothing.
  const periods = [...origins.slice(1), ...forecast.past.slice(-1)];
  const used = entries
    .map(({ title, weights }) => ({ name: title, y: weights.slice(1) }))
    .filter(({ y }) => y.some(Boolean));
  return {
    kind: 'chart',
    id: 'weights',
    title: 'Weights in the pool',
    note: `At each origin the ${POOL_SIZE} with the best record so far share the weight. The last bar makes the forecast.`,
    panels: [
      {
        x: { periods, title: 'Origin' },
        y: { title: 'Weight', min: 0, max: 1 },
        marks: used.map((mark) => ({ kind: 'bars', stacked: true, x: positions(periods.length), ...mark })),
      },
    ],
  };
}
