import type { Controls } from '#core/views/page.ts';
import { positions, ZERO_LINE } from '#core/views/panels.ts';
import type { ChartView, Panel, View } from '#core/views/view.ts';
import type { FanDates } from '../fans/fan.ts';
import type { Spread } from '../fans/spread.ts';
import { chooseStyle, titleOf, type FanStyle } from '../fans/style.ts';
import {
  distributionView,
  fanChartPanel,
  fanTable,
  layerMarks,
  spreadPanel,
  type Layer,
} from '../fans/views.ts';
import { rotationViews } from '../identification/views.ts';
import { inLevels, type ScenarioDetail, type ScenarioFan } from './detail.ts';
import { judge } from './plausibility.ts';

export function scenarioPage(stored: ScenarioDetail, name: string, controls: Controls): View[] {
  const style = chooseStyle(controls, stored, stored.fans);
  const undone = Boolean(stored.levels?.length) && controls.toggle('levels', 'In levels');
  const detail = undone ? inLevels(stored) : stored;
  const { fans, periods } = detail;
  const units = undone ? ', in levels' : '';
  const { headline, tone, sentences } = judge(detail.plausibility, detail.baseline);
  const effects = fans.map((fan) => ({
    ...fan,
    steps: fan.effect,
    outcomes: new Float64Array(0),
    threshold: undefined,
  }));
  return [
    {
      kind: 'chart',
      id: 'fans',
      title: (name === 'scenario' ? 'Scenario' : `Scenario: ${name}`) + units,
      note: detail.about,
      panels: fans.map((fan) => scenarioPanel(fan, detail, style)),
    },
    { kind: 'text', id: 'plausibility', title: headline, tone, paragraphs: sentences },
    {
      kind: 'chart',
      id: 'effects',
      title: `Difference from the ${BASELINE_NAMES[detail.baseline].toLowerCase()}${units}`,
      note: 'The conditions’ effect on the mean. The bands show the uncertainty about the model, not about future shocks.',
      panels: fans.map((fan) => stepsPanel(titleOf(fan, style), fan.effect, periods, style)),
    },
    {
      kind: 'chart',
      id: 'shocks',
      title: 'The shocks that bring it about',
      note: 'In standard deviations. An ordinary shock lies within ±1 about two times in three.',
      sharedY: true,
      panels: detail.shocks.map((shock) => stepsPanel(shock.name, shock.steps, periods, style)),
    },
    distributionView('distribution', fans, detail, controls),
    ...biasViews(detail),
    fanTable('numbers', `The scenario in numbers${units}`, fans, detail, style),
    fanTable('effect-numbers', `The difference in numbers${units}`, effects, detail, style),
    ...rotationViews(detail.rotations),
  ];
}

/** A fan with its conditions, and what it is compared with. */
export type HeldFan = Omit<ScenarioFan, 'effect'>;

type Frame = FanDates & Pick<ScenarioDetail, 'baseline'>;

export const BASELINE_NAMES = { forecast: 'Forecast', history: 'Data' };

/** What a scenario is drawn over. */
export function comparisonLayer({ comparison }: HeldFan, { baseline }: Frame): Layer {
  return { steps: comparison, name: BASELINE_NAMES[baseline], colour: 'muted', bands: 'inner' };
}

export function scenarioPanel(fan: HeldFan, detail: Frame, style: FanStyle): Panel {
  const layers: Layer[] = [
    comparisonLayer(fan, detail),
    { steps: fan.steps, name: 'Scenario', colour: 'accent' },
  ];
  const panel = fanChartPanel(fan, detail, style, layers);
  // The conditions are on single steps, so they have no place on a running sum.
  if (fan.cumulative || fan.held.every((value) => value === null)) return panel;
  const x = positions(fan.held.length, Math.min(style.history, fan.history.length));
  return {
    ...panel,
    marks: [...panel.marks, { kind: 'points', name: 'Held', colour: 'warning', x, y: fan.held }],
  };
}

function stepsPanel(title: string, steps: Spread[], periods: string[], style: FanStyle): Panel {
  const marks = layerMarks({ steps, colour: 'accent' }, positions(periods.length), style);
  return { title, x: { periods }, y: {}, marks: [ZERO_LINE, ...marks] };
}

function biasViews({ plausibility: { q, qMean } }: ScenarioDetail): ChartView[] {
  const spread = q ?? qMean;
  if (spread.bins.length === 0) return [];
  const fair = { kind: 'rule', name: 'No distortion', colour: 'data', x: 0.5 } as const;
  const panel = spreadPanel(spread, q ? 'q' : 'q of the shift', [fair]);
  return [
    {
      kind: 'chart',
      id: 'bias',
      title: 'How far the shocks are distorted',
      note: 'q is the bias of a coin that is as far from a fair one as the scenario’s shocks are from ordinary ones.',
      panels: [{ ...panel, x: { ...panel.x, min: 0.45, max: 1 } }],
    },
  ];
}
