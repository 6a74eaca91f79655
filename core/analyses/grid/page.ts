import { counted } from '#core/diagnostics/wording.ts';
import type { Verdict } from '#core/results/results.ts';
import { positions, toValues, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Link, TableView, TextView, Values, View } from '#core/views/view.ts';
import { criteria, criterionNames, isForecastScore } from './criteria.ts';
import type { GridDetail, Ranked } from './ranking.ts';

const mostCharted = 20;
const verdictWords: Record<Verdict, string> = {
  converged: 'Converged',
  'run-longer': 'Imprecise',
  'do-not-trust': 'Did not converge',
};

export function gridPage(detail: GridDetail): View[] {
  return [winnerText(detail), rankingTable(detail), differencesChart(detail)];
}

function linkTo({ fields }: Ranked): Link {
  return { variant: { ...fields, grid: null } };
}

function variedAxes({ headings, ranking }: GridDetail): number[] {
  return [...headings.keys()].filter((axis) =>
    ranking.some(({ labels }) => labels[axis] !== ranking[0].labels[axis]),
  );
}

function describe(detail: GridDetail, { labels }: Ranked): string {
  const words = variedAxes(detail).map((axis) =>
    typeof labels[axis] === 'number'
      ? `${detail.headings[axis].toLowerCase()} ${labels[axis]}`
      : labels[axis],
  );
  return words.join(', ') || 'the only model';
}

function isClose({ difference }: Ranked): boolean {
  return typeof difference?.se === 'number' && Math.abs(difference.value ?? Infinity) < 2 * difference.se;
}

function winnerText(detail: GridDetail): TextView {
  const [best, ...others] = detail.ranking;
  const close = others.filter(isClose).length;
  const doubt =
    close > 0
      ? [`The data hardly tell it from ${counted(close, 'other model')}, within two standard errors of it.`]
      : [];
  return {
    kind: 'text',
    id: 'winner',
    title: `Best by ${criteria[detail.criterion].title}: ${describe(detail, best)}`,
    paragraphs: [
      [
        `This run’s other results are those of the best of ${counted(others.length + 1, 'model')}.`,
        ...doubt,
      ].join(' '),
    ],
    actions: [{ label: 'Open the best model', link: linkTo(best) }],
  };
}

function rankingTable(detail: GridDetail): TableView {
  const { headings, criterion, ranking } = detail;
  const axes = variedAxes(detail);
  const others = criterionNames.filter(
    (name) => name !== criterion && ranking.some(({ figures }) => name in figures),
  );
  const figureTitles = [
    criteria[criterion].title,
    'Difference',
    'Std. error',
    ...others.map((name) => criteria[name].title),
  ];
  // Four digits would hide the differences between deviances in the thousands.
  const devianceTitles = criterionNames
    .filter((name) => !isForecastScore(name))
    .map((name) => criteria[name].title);
  return {
    kind: 'table',
    id: 'ranking',
    title: 'Ranking',
    note: 'Every model is fitted to the same periods. Lower is better, except for the log score. A row opens its model.',
    columns: [...axes.map((axis) => headings[axis]), ...figureTitles, 'Status'].map((title) => ({
      title,
      format: devianceTitles.includes(title) ? { decimals: 1 } : undefined,
    })),
    rows: ranking.map((row, place) => {
      const { labels, figures, difference, verdict, failure } = row;
      const numbers = toValues([
        figures[criterion],
        difference?.value,
        difference?.se,
        ...others.map((name) => figures[name]),
      ]);
      return {
        cells: [
          ...axes.map((axis) => labels[axis]),
          ...numbers,
          failure ?? (verdict ? verdictWords[verdict] : 'Fitted'),
        ],
        tone: failure || verdict === 'do-not-trust' ? 'warning' : place === 0 ? 'good' : undefined,
        link: linkTo(row),
      };
    }),
  };
}

function differencesChart(detail: GridDetail): ChartView {
  const shown = detail.ranking.filter(({ difference }) => difference).slice(0, mostCharted);
  const at = (errors: number): Values =>
    toValues(shown.map(({ difference }) => (difference?.value ?? NaN) + errors * (difference?.se ?? 0)));
  const name = shown.some(({ difference }) => difference?.se)
    ? 'Difference ± 2 standard errors'
    : 'Difference';
  return {
    kind: 'chart',
    id: 'differences',
    title: 'Distance from the best model',
    panels: [
      {
        x: { categories: shown.map((row) => describe(detail, row)) },
        y: { title: `${criteria[detail.criterion].title} less the best` },
        horizontal: true,
        marks: [
          ZERO_LINE,
          { kind: 'intervals', name, x: positions(shown.length), y: at(0), low: at(-2), high: at(2) },
        ],
      },
    ],
  };
}
