import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { TableView, View } from '#core/views/view.ts';
import { quantileOf } from '../fans/spread.ts';
import { centreOf, chooseStyle, titleOf, type FanStyle } from '../fans/style.ts';
import { fanChartPanel, type Layer } from '../fans/views.ts';
import { inLevels, type ScenarioDetail } from './detail.ts';
import { BASELINE_NAMES, comparisonLayer } from './page.ts';
import { judge } from './plausibility.ts';

interface Named {
  name: string;
  detail: ScenarioDetail;
}

/** More bands than this hide one another. */
const MOST_BANDED = 3;

/** A run's scenarios side by side. */
export function comparisonPage(all: Named[], controls: Controls): View[] {
  const groups = Map.groupBy(all, ({ detail }) => frameOf(detail));
  const frames = [...groups.keys()].sort(
    (a, b) => (groups.get(b)?.length ?? 0) - (groups.get(a)?.length ?? 0),
  );
  const alike = groups.get(controls.select('frame', 'Scenarios', frames)) ?? all;
  const undone = chooseLevels(alike, controls);
  const comparable = alike.map(({ name, detail }) => ({ name, detail: inLevels(detail, undone) }));
  const title = `Scenarios side by side${undone.length > 0 ? ', in levels' : ''}`;
  const shown =
    comparable.length > 2
      ? comparable.filter(({ name }) => controls.toggle(`show:${name}`, name, true))
      : comparable;
  const { detail: longest } = comparable.reduce((a, b) =>
    b.detail.periods.length > a.detail.periods.length ? b : a,
  );
  const style = chooseStyle(controls, longest, longest.fans, shown.length > MOST_BANDED ? [] : [68]);
  const panels = longest.fans.map((fan, i) => {
    const baseline: Layer = { ...comparisonLayer(fan, longest), bands: 'none' };
    const scenarios = shown.map((scenario) => ({
      name: scenario.name,
      colour: all.findIndex(({ name }) => name === scenario.name),
      steps: scenario.detail.fans[i].steps,
    }));
    return fanChartPanel({ ...fan, threshold: undefined }, longest, style, [baseline, ...scenarios]);
  });
  return [
    {
      kind: 'chart',
      id: 'fans',
      title,
      note: `The lines are ${style.centre.toLowerCase()}s.`,
      panels,
    },
    plausibilityTable(all),
    numbersTable(title, shown, longest, style),
  ];
}

/** The series to show in levels: if the user asks, those that have them in every scenario. */
function chooseLevels(scenarios: Named[], controls: Controls): string[] {
  const shared = scenarios
    .map(({ detail }) => detail.levels?.map(({ series }) => series) ?? [])
    .reduce((common, own) => common.filter((series) => own.includes(series)));
  return shared.length > 0 && controls.toggle('levels', 'In levels') ? shared : [];
}

/** Scenarios can share a chart if they start together and show the same things. */
function frameOf({ periods, baseline, fans }: ScenarioDetail): string {
  const summed = fans.filter((fan) => fan.cumulative).map((fan) => fan.series);
  return `From ${periods[0]}${baseline === 'history' ? ', against history' : ''}${summed.length > 0 ? `, cumulating ${summed.join(', ')}` : ''}`;
}

function plausibilityTable(scenarios: Named[]): TableView {
  return {
    kind: 'table',
    id: 'plausibility',
    title: 'Plausibility',
    note: 'q measures the shift in the shocks: 0.5 is none, and near 1 is implausible. It compares only across equal horizons.',
    columns: [
      { title: 'Scenario' },
      { title: 'Holds' },
      { title: 'Verdict' },
      { title: 'q', format: { decimals: 2 } },
    ],
    rows: scenarios.map(({ name, detail: { fans, plausibility, baseline } }) => {
      const { headline, tone } = judge(plausibility, baseline);
      const held = fans.filter((fan) => fan.held.some((value) => value !== null)).map((fan) => fan.series);
      return {
        cells: [name, held.join(', ') || 'No series', headline, quantileOf(plausibility.qMean, 0.5)],
        tone,
      };
    }),
  };
}

function numbersTable(
  title: string,
  scenarios: Named[],
  longest: ScenarioDetail,
  style: FanStyle,
): TableView {
  const baseline = BASELINE_NAMES[longest.baseline];
  return {
    kind: 'table',
    id: 'numbers',
    title: `${title}, ${style.centre.toLowerCase()}s`,
    columns: ['Series', 'Period', baseline, ...scenarios.map(({ name }) => name)].map((heading) => ({
      title: heading,
    })),
    rows: longest.fans.flatMap((fan, i) =>
      longest.periods.map((period, h) => {
        const spreads = [fan.comparison[h], ...scenarios.map(({ detail }) => detail.fans[i].steps.at(h))];
        return {
          cells: [
            titleOf(fan, style),
            period,
            ...toValues(spreads.map((spread) => spread && centreOf(spread, style))),
          ],
        };
      }),
    ),
  };
}
