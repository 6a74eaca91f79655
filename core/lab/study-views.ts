// The views of many replications.
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { betaCdf, studentQuantile } from '#core/special/distributions.ts';
import { formatPercent } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { histogramPanel, positions, toValues } from '#core/views/panels.ts';
import type { ChartView, Mark, TableView, TextView, View } from '#core/views/view.ts';
import { mean } from '#core/diagnostics/statistics.ts';
import { doubtsOf, NOMINAL_COVERAGE, performances, successesOf, type Performance } from './performance.ts';
import type { Replication } from './replication.ts';

/** The chance that a sound estimator gets any of its parameters marked, for each of bias and coverage. */
const FALSE_ALARM = 0.05;
/** With fewer fits than this, coverage as low as 70% would pass unnoticed more often than not. */
const FEWEST_TO_JUDGE = 30;
/** A smaller bias, as a share of the RMSE, hardly moves an interval's coverage. */
const NOTABLE_BIAS = 0.3;
const MOST_DRAWN = 40;

interface Judged extends Performance {
  undercovered: boolean;
  biased: boolean;
}

function judge(measured: Performance[], fits: number): Judged[] {
  const level = FALSE_ALARM / measured.length;
  const critical = fits > 1 ? studentQuantile(1 - level / 2, fits - 1) : Infinity;
  return measured.map((each) => {
    const { bias, rmse, coverage, intervals } = each;
    const held = Math.round(coverage.value * intervals);
    // The binomial chance of so few or fewer, as a beta integral.
    const chance = held < intervals ? betaCdf(1 - NOMINAL_COVERAGE, intervals - held, held + 1) : 1;
    const biased = Math.abs(bias.value) > Math.max(critical * bias.se, NOTABLE_BIAS * rmse.value);
    return { ...each, undercovered: chance < level, biased };
  });
}

function verdictView(judged: Judged[], replications: Replication[]): TextView {
  const fits = successesOf(replications).length;
  const named = (flag: 'undercovered' | 'biased', words: string): string[] => {
    const names = judged.filter((each) => each[flag]).map(({ name }) => name);
    return names.length > 0 ? [`${words}: ${listNames(names, 8)}.`] : [];
  };
  const faults = [
    ...named('undercovered', 'The intervals miss the truth too often for'),
    ...named('biased', 'The estimates are clearly off centre for'),
  ];
  const shares = judged.map(({ coverage }) => coverage.value).filter(Number.isFinite);
  const average =
    shares.length > 0
      ? [
          `Over ${counted(fits, 'fit')}, the 90% intervals held the truth ${formatPercent(mean(shares))} of the time.`,
        ]
      : [];
  const doubts = doubtsOf(replications);
  const isSound = faults.length === 0 && fits >= FEWEST_TO_JUDGE;
  const otherwise = faults.length > 0 ? 'Some parameters are not recovered well' : 'Too few fits to judge';
  return {
    kind: 'text',
    id: 'study',
    title: isSound ? 'No clear bias, and the intervals hold the truth as they should' : otherwise,
    tone: isSound && fits === replications.length ? 'good' : 'warning',
    paragraphs: [...average, ...faults, ...doubts],
  };
}

export function performanceTable(replications: Replication[]): TableView {
  const fits = successesOf(replications).length;
  const judged = judge(performances(replications), fits);
  const counts = judged.some(({ intervals }) => intervals < fits);
  return {
    kind: 'table',
    id: 'performance',
    title: 'Bias and coverage',
    note:
      'Means over the fits. Coverage is the share of the 90% intervals that held the truth. Each ± is a Monte Carlo ' +
      'standard error, which more replications make smaller.',
    columns: [
      ...['Parameter', 'Truth', 'Bias', '± bias', 'RMSE'].map((title) => ({ title })),
      { title: 'Coverage', format: 'percent' },
      { title: '± cov.', format: 'percent' },
      ...(counts ? [{ title: 'Intervals' }] : []),
    ],
    rows: judged.map(({ name, truth, bias, rmse, coverage, intervals, undercovered, biased }) => ({
      cells: [
        name,
        ...toValues([truth, bias.value, bias.se, rmse.value, coverage.value, coverage.se]),
        ...(counts ? [intervals] : []),
      ],
      tone: undercovered || biased ? 'warning' : undefined,
    })),
  };
}

function coverageView(judged: Judged[]): ChartView[] {
  const all = judged.filter(({ intervals }) => intervals > 1);
  const worst = new Set(all.toSorted((a, b) => a.coverage.value - b.coverage.value).slice(0, MOST_DRAWN));
  const shown = all.filter((each) => worst.has(each));
  const percents = (errors: number): (number | null)[] =>
    toValues(
      shown.map(({ coverage }) => 100 * Math.min(1, Math.max(0, coverage.value + errors * coverage.se))),
    );
  const marks: Mark[] = [
    { kind: 'rule', y: 100 * NOMINAL_COVERAGE },
    {
      kind: 'intervals',
      name: 'Coverage, ± 2 Monte Carlo errors',
      x: positions(shown.length),
      y: percents(0),
      low: percents(-2),
      high: percents(2),
    },
  ];
  const panel = {
    x: { categories: shown.map(({ name }) => name) },
    y: { title: 'Per cent', max: 100 },
    marks,
  };
  const note = shown.length < all.length ? `The ${MOST_DRAWN} lowest are shown.` : undefined;
  const title = 'Coverage of the 90% intervals';
  return shown.length > 0
    ? [{ kind: 'chart', id: 'coverage', title, note, panels: [{ ...panel, horizontal: true }] }]
    : [];
}

function errorsView(name: string, replications: Replication[]): ChartView {
  const errors = successesOf(replications).flatMap(({ parameters }) =>
    parameters.filter((each) => each.name === name).map(({ estimate, truth }) => estimate - truth),
  );
  const marks: Mark[] = [{ kind: 'rule', name: 'No error', colour: 'warning', x: 0 }];
  return {
    kind: 'chart',
    id: 'errors',
    title: `Errors in ${name}`,
    panels: [histogramPanel({ values: errors, name: 'Fits', xTitle: 'Estimate less truth', marks })],
  };
}

export function studyViews(replications: Replication[], controls: Controls): View[] {
  const judged = judge(performances(replications), successesOf(replications).length);
  if (judged.length === 0)
    return [{ ...verdictView(judged, replications), title: 'Every fit failed', tone: 'bad' }];
  const names = judged.map(({ name }) => name);
  return [
    verdictView(judged, replications),
    performanceTable(replications),
    ...coverageView(judged),
    errorsView(controls.select('parameter', 'Errors in', names), replications),
  ];
}
