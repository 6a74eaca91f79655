import { counted } from '#core/diagnostics/wording.ts';
import type { Draw } from '#core/mcmc/draws.ts';
import { countFrom, pointOf, quantityName } from '#core/results/quantities.ts';
import { formatNumber } from '#core/views/format.ts';
import type { PageDefinition } from '#core/views/page.ts';
import { fanMarks, positions, toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, TableView } from '#core/views/view.ts';
import { PlugInFit } from '../fitted.ts';
import type { Parameters } from '../parameters.ts';
import { delayed } from '../problem.ts';
import { assignRegimes } from '../residuals.ts';
import type { TarRun } from '../summary.ts';

const chanceDraws = 1000;
const periodNouns = {
  annual: 'year',
  quarterly: 'quarter',
  monthly: 'month',
  weekly: 'week',
  daily: 'day',
  none: 'period',
};

export const regimesPage: PageDefinition<TarRun> = {
  id: 'regimes',
  title: 'Regimes',
  applies: ({ problem }) => problem.structure.regimes.length > 1,
  build(run) {
    const { parameters, regimes } = new PlugInFit(run);
    return [
      regimeTable(run, parameters, regimes),
      shadedSeries(run, regimes),
      thresholdSeries(run, parameters),
      regimeChances(run),
    ];
  },
};

/** "SP500 on the same day", "GDP 2 quarters earlier". */
export function delayedName({ problem: { spec }, table }: TarRun, delay: number): string {
  const noun = periodNouns[table.frequency];
  return `${spec.threshold} ${delay > 0 ? `${counted(delay, noun)} earlier` : `${noun === 'day' ? 'on' : 'in'} the same ${noun}`}`;
}

function regimeTable(run: TarRun, { delay, thresholds }: Parameters, regimes: Uint8Array): TableView {
  const { structure } = run.problem;
  const figures = Array.from(thresholds, (value) => formatNumber(value));
  const condition = (j: number): string => {
    if (j === 0) return `≤ ${figures[0]}`;
    return j === figures.length ? `> ${figures[j - 1]}` : `> ${figures[j - 1]} and ≤ ${figures[j]}`;
  };
  return {
    kind: 'table',
    id: 'in-words',
    title: 'The regimes in words',
    note: 'At the likeliest delay and the median thresholds. A regime’s own root may exceed 1 while the whole model is stable.',
    columns: [
      { title: 'Regime' },
      { title: 'Holds when' },
      { title: 'Count' },
      { title: 'Mean share', format: 'percent' },
      { title: 'Largest root', format: { decimals: 2 } },
    ],
    rows: structure.regimes.map((_, j) => ({
      cells: [
        `Regime ${j + 1}`,
        `${delayedName(run, delay)} ${condition(j)}`,
        counted(regimes.filter((regime) => regime === j).length, periodNouns[run.table.frequency]),
        ...toValues(
          ['regimeShare', 'largestRoot'].map((block) =>
            pointOf(run.results.quantities.get(quantityName(block, [j + 1]))),
          ),
        ),
      ],
    })),
  };
}

/** The commonest regime is left clear. */
function shades(regimes: Uint8Array, count: number): Mark[] {
  const spans = countFrom(1, count).map((): [number, number][] => []);
  regimes.forEach((regime, t) => {
    const [from, to] = [Math.max(0, t - 0.5), Math.min(regimes.length - 1, t + 0.5)];
    const last = spans[regime].at(-1);
    if (last && regimes[t - 1] === regime) last[1] = to;
    else spans[regime].push([from, to]);
  });
  const sizes = spans.map((own) => own.reduce((total, [from, to]) => total + to - from, 0));
  const clear = sizes.indexOf(Math.max(...sizes));
  return spans.flatMap((own, j): Mark[] =>
    j === clear ? [] : [{ kind: 'shade', name: `Regime ${j + 1}`, colour: j, spans: own }],
  );
}

function observedLine(name: string, values: Float64Array): Mark {
  return {
    kind: 'line',
    name,
    colour: 'data',
    style: values.length > 400 ? 'thin' : 'solid',
    x: positions(values.length),
    y: toValues(values),
  };
}

function shadedSeries(
  { problem: { observations, responses, structure } }: TarRun,
  regimes: Uint8Array,
): ChartView {
  const shaded = shades(regimes, structure.regimes.length);
  return {
    kind: 'chart',
    id: 'series',
    title: 'The series by regime',
    note: 'Unshaded periods are in the commonest regime.',
    columns: 1,
    panels: responses.map(({ name, values }) => ({
      title: name,
      x: { periods: observations },
      y: {},
      marks: [...shaded, observedLine('Observed', values)],
    })),
  };
}

function thresholdSeries(run: TarRun, { delay, thresholds }: Parameters): ChartView {
  const { observations, columns, structure } = run.problem;
  const name = delayedName(run, delay);
  const ends = [0, observations.length - 1];
  const bands = [...thresholds.keys()].flatMap((i) => {
    const summary = run.results.quantities.get(quantityName('threshold', [i + 1]));
    return fanMarks(ends, [summary, summary], { name: `Threshold ${i + 1}`, colour: i + 1 });
  });
  const line = observedLine(name, delayed(columns[structure.threshold], delay, structure.presample));
  return {
    kind: 'chart',
    id: 'threshold-series',
    title: `${name}, against the thresholds`,
    panels: [{ x: { periods: observations }, y: {}, marks: [line, ...bands] }],
  };
}

function regimeChances({ problem, draws }: TarRun): ChartView {
  const { observations, structure } = problem;
  const blocks = ['delay', 'threshold'];
  const counts = structure.regimes.map(() => new Float64Array(observations.length));
  const regimes = new Uint8Array(observations.length);
  const visit = ({ delay, threshold }: Draw): void => {
    assignRegimes(regimes, problem, { delay: delay[0], thresholds: threshold });
    for (let t = 0; t < regimes.length; t++) counts[regimes[t]][t]++;
  };
  draws.forEach(blocks, visit, chanceDraws);
  const used = draws.count(blocks, chanceDraws);
  const x = positions(observations.length);
  const marks = counts.map((own, j): Mark => ({
    kind: 'area',
    name: `Regime ${j + 1}`,
    colour: j,
    x,
    y: toValues(own.map((count) => count / used)),
  }));
  return {
    kind: 'chart',
    id: 'chances',
    title: 'Each period’s chances of the regimes',
    note: 'They are split only where the delay is unsure, or the threshold series lies close to a threshold.',
    panels: [{ x: { periods: observations }, y: { title: 'Probability', min: 0, max: 1 }, marks }],
  };
}
