import { z } from 'zod';
import type { Analysis, AnalysisRequest } from '#core/analyses/analysis.ts';
import type { Mover } from '#core/analyses/dynamics.ts';
import { chooseStyle } from '#core/analyses/fans/style.ts';
import { fanChartPanel, fanTable } from '#core/analyses/fans/views.ts';
import { horizonField, outlookFields } from '#core/analyses/fields.ts';
import { runForecast, type ForecastDetail, type ForecastPart } from '#core/analyses/forecast/run.ts';
import { acrossUnits, chooseForecastUnit } from '#core/analyses/forecast/units.ts';
import { outlookOf, type Outlook } from '#core/analyses/outlook.ts';
import { stepsOf } from '#core/analyses/report.ts';
import { scenarioPanel, type HeldFan } from '#core/analyses/scenario/page.ts';
import { indexAmong, settingOf, stretchesOf } from '#core/analyses/setting.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Quantities } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import { limits } from '#core/spec/limits.ts';
import type { Controls } from '#core/views/page.ts';
import type { Panel, View } from '#core/views/view.ts';
import { HIGHEST_RATE, isRate } from './checks.ts';
import { drawsBy, ratesAmong } from './dynamics.ts';
import { ConditionedPaths } from './paths.ts';
import type { PanelProblem } from './problem.ts';
import { unitName } from './spec.ts';

const MOST_PATHS = 10_000;

const path = z.strictObject({
  unit: field(unitName.optional(), {
    label: 'Unit',
    help: 'The unit whose series is held.',
    basic: true,
    input: 'unit',
    automatic: 'every unit',
  }),
  series: field(z.string(), { label: 'Series', help: 'The series to hold.', basic: true, input: 'series' }),
  values: field(z.array(z.number().nullable()).max(limits.horizon), {
    label: 'Values',
    help: 'From step 1. An empty value leaves its step free.',
    basic: true,
  }),
});

const schema = z
  .strictObject({
    horizon: horizonField(8),
    paths: field(z.array(path).max(MOST_PATHS).default([]), {
      label: 'Paths',
      help: 'Values that series are to take.',
      basic: true,
    }),
    ...outlookFields,
  })
  .omit({ from: true });

type Options = z.output<typeof schema>;

/** One unit's conditions, laid out as a path. */
type Held = (number | null)[];

interface ScenarioPart extends ForecastPart {
  /** In a unit that has conditions: each series' own, and its ordinary forecast. */
  held?: Pick<HeldFan, 'held' | 'comparison'>[];
}

/** Units with conditions come first. */
interface ScenarioDetail extends ForecastDetail {
  parts: ScenarioPart[];
}

function conditionsOf({ paths, horizon }: Options, { spec }: PanelProblem, units: string[]): Held[] {
  const n = spec.series.length;
  const held = units.map(() => new Array<number | null>(horizon * n).fill(null));
  paths.forEach(({ unit, series, values }, k) => {
    const i = indexAmong(spec.series, series, `paths[${k}].series`);
    const chosen =
      unit === undefined
        ? [...units.keys()]
        : [indexAmong(units, unit, `paths[${k}].unit`, 'reported units')];
    if (values.length > horizon)
      refuse(`paths[${k}].values`, `has ${values.length} values, but the horizon is ${horizon}.`);
    values.forEach((value, step) => {
      if (value === null) return;
      if (spec.rates.includes(series) && !isRate(value))
        refuse(
          `paths[${k}].values`,
          `"${series}" is listed in rates, so it must lie within 0 and ${HIGHEST_RATE}, not at ${value}.`,
        );
      for (const c of chosen) {
        if ((held[c][step * n + i] ?? value) !== value)
          refuse(
            `paths[${k}]`,
            `step ${step + 1} of "${series}" in ${units[c]} has another value in an earlier entry.`,
          );
        held[c][step * n + i] = value;
      }
    });
  });
  return held;
}

function plan(request: AnalysisRequest<Options>): { outlook: Outlook; held: Held[]; rates: boolean[] } {
  const problem = request.problem as PanelProblem;
  const outlook = outlookOf(settingOf(request), request.options);
  const units = outlook.movers.map(({ labels }) => String(labels[0]));
  return { outlook, held: conditionsOf(request.options, problem, units), rates: ratesAmong(problem.spec) };
}

const holdsAny = (held: Held): boolean => held.some((value) => value !== null);

function conditioned(mover: Mover, held: Held, rates: boolean[]): Mover {
  if (!holdsAny(held)) return mover;
  const draws = drawsBy(stretchesOf(mover), (stretch) => new ConditionedPaths(stretch, rates, held));
  return { ...mover, ...draws, confined: true };
}

function scopeOf({ parts }: ScenarioDetail): string {
  const names = parts.filter(({ held }) => held).map(({ labels }) => String(labels[0]));
  if (names.length === 0) return 'There are no conditions, so this is the ordinary forecast.';
  const others =
    names.length < parts.length
      ? ` Units other than ${listNames(names)} have no conditions, and keep their ordinary forecast.`
      : '';
  return `All of a unit’s shocks adjust to meet its conditions.${others}`;
}

function page(detail: ScenarioDetail, name: string, controls: Controls): View[] {
  const { place, unit } = chooseForecastUnit(detail, controls);
  const { fans } = detail.parts[place];
  const style = chooseStyle(controls, detail, fans);
  const panelOf = (c: number, i: number): Panel => {
    const { fans: own, held } = detail.parts[c];
    return held
      ? scenarioPanel({ ...own[i], ...held[i] }, { ...detail, baseline: 'forecast' }, style)
      : fanChartPanel(own[i], detail, style, [{ steps: own[i].steps, name: 'Scenario', colour: 'accent' }]);
  };
  const title = name === 'scenario' ? 'Scenario' : `Scenario “${name}”`;
  return [
    {
      kind: 'chart',
      id: 'fans',
      title: `${title}: ${unit}`,
      note: [scopeOf(detail), ...detail.notes].join(' '),
      panels: fans.map((_, i) => panelOf(place, i)),
    },
    fanTable('numbers', `${title}: ${unit}, in numbers`, fans, detail, style),
    ...acrossUnits(detail, { title, style, panelOf }, controls),
  ];
}

/** A scenario is no prediction, so it has no scores. */
function withoutScores(quantities: Quantities, name: string): Quantities {
  const starts = ['[', '.above[', '.level['].map((part) => name + part);
  return new Map([...quantities].filter(([key]) => starts.some((start) => key.startsWith(start))));
}

/** The forecast again, from paths that meet hard conditions. The parameters are not updated by them. */
export const panelScenario: Analysis<Options, ScenarioDetail> = {
  kind: 'scenario',
  title: 'Scenario',
  help: 'What follows in a unit if one of its series takes a given path.',
  schema,
  check: (request) => void plan(request),
  run(request, fit, rng) {
    const { name, options } = request;
    const { outlook, held, rates } = plan(request);
    const forecast = (movers: Mover[]): ReturnType<typeof runForecast> =>
      runForecast(name, { ...outlook, movers }, fit, rng, options);
    const { quantities, warnings, detail } = forecast(
      outlook.movers.map((mover, c) => conditioned(mover, held[c], rates)),
    );
    const parts = detail.parts.map((part, c): ScenarioPart => {
      if (!holdsAny(held[c])) return part;
      const [{ fans }] = forecast([outlook.movers[c]]).detail.parts;
      return {
        ...part,
        held: fans.map(({ steps }, i) => ({ comparison: steps, held: stepsOf(held[c], i, fans.length) })),
      };
    });
    parts.sort((a, b) => Number(!a.held) - Number(!b.held));
    return { quantities: withoutScores(quantities, name), warnings, detail: { ...detail, parts } };
  },
  page: ({ detail }, { name }, controls) => page(detail, name, controls),
};
