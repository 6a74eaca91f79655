import { quantityName, type Label, type Summary } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { Mark, Values, View } from '#core/views/view.ts';
import type { PanelRun } from '../summary.ts';
import { unitsPanel } from './units-panel.ts';

interface Ranked {
  name: string;
  group: number;
  parameter: string;
  summary: Summary;
}

function groupMarks(
  ranked: Ranked[],
  g: number,
  title: string | undefined,
  centre: Summary | undefined,
): Mark[] {
  const x = [...ranked.keys()].filter((rank) => ranked[rank].group === g);
  if (x.length === 0) return [];
  const of = (figure: 'q05' | 'q50' | 'q95'): Values =>
    toValues(x.map((rank) => ranked[rank].summary[figure]));
  const colour = title === undefined ? 'accent' : g;
  const across = [-0.5, ranked.length - 0.5];
  const flat = (figure: 'q05' | 'q50' | 'q95'): Values => toValues([centre?.[figure], centre?.[figure]]);
  const owner = title ?? 'The common mean';
  const behind: Mark[] = [
    {
      kind: 'band',
      colour,
      x: across,
      name: `${owner}, 90% band`,
      strength: 'light',
      low: flat('q05'),
      high: flat('q95'),
    },
    { kind: 'line', colour, x: across, name: `${owner}, median`, style: 'dashed', y: flat('q50') },
  ];
  const name = title === undefined ? 'Median and 90% interval' : `Units of ${title}`;
  return [
    ...(centre ? behind : []),
    { kind: 'intervals', name, colour, x, y: of('q50'), low: of('q05'), high: of('q95') },
  ];
}

/** One coefficient, or one error variance, in every unit. */
export function rankingViews({ problem, results }: PanelRun, controls: Controls): View[] {
  const { spec, regressors, grouping, kept, units } = problem;
  const { quantities, detail } = results;
  const equation = controls.select('equation', 'Equation', spec.series);
  const options = [...regressors, { value: 'variance', label: 'Error variance' }];
  const regressor = controls.select('regressor', 'Regressor', options, { initial: `${equation}.l1` });
  const isVariance = regressor === 'variance';
  const labels: Label[] = [equation, isVariance ? equation : regressor];
  const ranked = kept
    .map((c): Ranked => {
      const parameter = quantityName(isVariance ? 'sigma' : 'coef', [units[c].name, ...labels]);
      return {
        name: units[c].name,
        group: detail.groups[c],
        parameter,
        summary: quantities.get(parameter) ?? {},
      };
    })
    .sort((a, b) => (b.summary.q50 ?? 0) - (a.summary.q50 ?? 0));
  const several = grouping.titles.length > 1;
  const marks = grouping.titles.flatMap((title, g) =>
    groupMarks(
      ranked,
      g,
      several ? title : undefined,
      isVariance ? undefined : quantities.get(quantityName('groupCoef', [g + 1, ...labels])),
    ),
  );
  const inFront = marks.toSorted((a, b) => Number(a.kind === 'intervals') - Number(b.kind === 'intervals'));
  const subject = isVariance
    ? `The error variance of ${equation}`
    : `The coefficient of ${equation} on ${regressor}`;
  const table = quantityTable({
    id: 'ranks',
    title: `${subject}, in numbers`,
    heading: 'Unit',
    rows: ranked.map(({ name, summary }) => [name, summary]),
    figures: ['q05', 'q50', 'q95', 'mean', 'sd'],
  });
  return [
    {
      kind: 'chart',
      id: 'ranking',
      title: `${subject}, unit by unit`,
      note:
        `Medians and 90% intervals, in rank order.${isVariance ? '' : ' A band is the uncertainty about the mean that units scatter around, not their range.'}` +
        (grouping.given ? '' : ' Each unit has the colour of its likeliest group.'),
      panels: [unitsPanel(ranked, { log: isVariance }, inFront)],
    },
    {
      ...table,
      columns: several ? table.columns.toSpliced(1, 0, { title: 'Group', format: 'integer' }) : table.columns,
      rows: table.rows.map(({ cells }, rank) => ({
        cells: several ? cells.toSpliced(1, 0, ranked[rank].group + 1) : cells,
        link: { parameter: ranked[rank].parameter },
      })),
    },
  ];
}
