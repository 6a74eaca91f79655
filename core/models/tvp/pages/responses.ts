import { Responses } from '#core/analyses/linear/responses.ts';
import type { Controls, PageDefinition } from '#core/views/page.ts';
import { positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Mark, Panel } from '#core/views/view.ts';
import { impactOf } from '../layout.ts';
import type { TvpProblem } from '../problem.ts';
import type { TvpRun } from '../stored.ts';
import { bandMarks, bandsNote, bandsOf, drawsOverTime, type Reader } from './bands.ts';

const HORIZON = 20;
const MOST_PANELS = 12;
const MOST_OVERLAID = 6;
/** The chart against time needs a response for each draw in each period, so it takes fewer of both. */
const DRAWS_OVER_TIME = 400;
const PERIODS_OVER_TIME = 100;

interface Choice {
  shock: number;
  responses: number[];
  /** The shock moves its own series by 1 on impact, in place of one standard deviation. */
  unit: boolean;
}

/** Reads each response's Cholesky impulse response at each of `horizons`, with the VAR frozen at the snapshot. */
function responseReader(
  { layout, spec }: TvpProblem,
  { shock, responses, unit }: Choice,
  horizons: number[],
): Reader {
  const { m, d } = layout;
  const width = m * spec.lags;
  const system = {
    n: m,
    p: spec.lags,
    coefficients: new Float64Array(m * width),
    covariance: new Float64Array(0),
  };
  const impact = new Float64Array(m * m);
  const recursion = new Responses(system, Math.max(...horizons));
  return (out, path, offset) => {
    for (let i = 0, first = offset + Number(spec.intercept); i < m; i++, first += d) {
      for (let j = 0; j < width; j++) system.coefficients[i * width + j] = path[first + j];
    }
    impactOf(impact, layout, path, offset);
    recursion.load(system, impact);
    const size = unit ? impact[shock * (m + 1)] : 1;
    let at = 0;
    for (const i of responses) {
      const theta = recursion.of(i);
      for (const h of horizons) out[at++] = theta[h * m + shock] / size;
    }
  };
}

/** Up to `most` of the items, evenly spaced, with both ends. */
function spread<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return positions(most).map((k) => items[Math.round((k * (items.length - 1)) / (most - 1))]);
}

function panelsOf(
  { spec }: TvpProblem,
  { responses }: Choice,
  x: Panel['x'],
  marks: (k: number) => Mark[],
): Panel[] {
  return responses.map((i, k) => ({ title: spec.series[i], x, y: {}, marks: [ZERO_LINE, ...marks(k)] }));
}

/** The bands at one date, and the medians at the reported dates laid over one another. */
function acrossHorizons(run: TvpRun, choice: Choice, date: string, subject: string): ChartView[] {
  const { problem } = run;
  const overlaid = spread(problem.spec.dates, MOST_OVERLAID);
  const rows = [date, ...overlaid].map((period) => problem.observations.indexOf(period));
  const horizons = positions(HORIZON + 1);
  const draws = drawsOverTime(
    run,
    choice.responses.length * horizons.length,
    responseReader(problem, choice, horizons),
    { rows },
  );
  const bands = (k: number, r: number): number[][] =>
    bandsOf(horizons.map((h) => draws[k * horizons.length + h][r]));
  const axis = { title: 'Horizon', integer: true };
  const medians = (k: number): Mark[] =>
    overlaid.map((name, r) => ({
      kind: 'line',
      name,
      colour: r,
      x: horizons,
      y: toValues(bands(k, r + 1)[2]),
    }));
  return [
    {
      kind: 'chart',
      id: 'dates',
      title: `${subject}, date by date`,
      note: 'Medians, with the VAR frozen at each reported date. Shocks are identified by the order of the series.',
      panels: panelsOf(problem, choice, axis, medians),
    },
    {
      kind: 'chart',
      id: 'date',
      title: `${subject} in ${date}`,
      note: bandsNote(run),
      panels: panelsOf(problem, choice, axis, (k) => bandMarks(bands(k, 0))),
    },
  ];
}

function againstTime(run: TvpRun, choice: Choice, horizon: number, subject: string): ChartView {
  const { problem } = run;
  const rows = spread(positions(problem.observations.length), PERIODS_OVER_TIME);
  const read = responseReader(problem, choice, [horizon]);
  const draws = drawsOverTime(run, choice.responses.length, read, { rows, limit: DRAWS_OVER_TIME });
  return {
    kind: 'chart',
    id: 'time',
    title: `${subject} at horizon ${horizon}, over time`,
    note: bandsNote(run, DRAWS_OVER_TIME),
    panels: panelsOf(problem, choice, { periods: problem.observations }, (k) =>
      bandMarks(bandsOf(draws[k]), rows),
    ),
  };
}

function choose({ spec: { series } }: TvpProblem, controls: Controls): Choice {
  const shock = controls.select('shock', 'Shock', series, { initial: series.at(-1) });
  return {
    shock: series.indexOf(shock),
    responses: controls.some('response', 'Response', series, series.length <= MOST_PANELS),
    unit: controls.toggle('unit', 'Same size at all dates', true),
  };
}

export const responsesPage: PageDefinition<TvpRun> = {
  id: 'responses-over-time',
  title: 'Responses over time',
  build(run, controls) {
    const { observations, spec } = run.problem;
    const choice = choose(run.problem, controls);
    const date = controls.select('date', 'Date', observations, {
      initial: observations.at(-1),
      slider: true,
    });
    const horizon = controls.number('horizon', 'Horizon', { initial: 4, min: 0, max: 2 * HORIZON });
    const subject = `Responses to a ${choice.unit ? 'unit' : 'one-standard-deviation'} ${spec.series[choice.shock]} shock`;
    return [...acrossHorizons(run, choice, date, subject), againstTime(run, choice, horizon, subject)];
  },
};
