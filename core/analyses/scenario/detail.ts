import { formatPercent } from '#core/views/format.ts';
import { datesOf, fansOf, type Fan, type FanDates } from '../fans/fan.ts';
import { normalSpread, spreadOfDraws, type Spread } from '../fans/spread.ts';
import { rotationWarnings } from '../identification/identify.ts';
import type { RotationReport } from '../identification/rotations.ts';
import { withOther } from '../identification/schema.ts';
import { describeScheme } from '../identification/views.ts';
import { stepsOf } from '../report.ts';
import type { ScenarioDraws } from './draws.ts';
import type { ScenarioPlan } from './plan.ts';
import { coinBias, type Plausibility } from './plausibility.ts';
import { LARGE_SHOCK, type PathDraws, type ScenarioSample } from './simulate.ts';

const TOLERATED_STRAIN = 0.05;

export interface ScenarioFan extends Fan {
  /** The forecast with no conditions, or the data. */
  comparison: Spread[];
  effect: Spread[];
  /** The values that the series is held at, by step. */
  held: (number | null)[];
}

/** All that a scenario's page and its editor draw. */
export interface ScenarioDetail extends FanDates {
  fans: ScenarioFan[];
  /** The transformed series, with their transforms undone. The editor has none. */
  levels?: ScenarioFan[];
  shocks: { name: string; steps: Spread[] }[];
  /** The names that `driving` may list. */
  causes: string[];
  baseline: 'forecast' | 'history';
  /** The identification and the driving shocks, in words. */
  about: string;
  plausibility: Plausibility;
  draws: number;
  rotations?: RotationReport;
}

/** The same scenario, with those of `series` that have levels shown in them. */
export function inLevels(detail: ScenarioDetail, series?: readonly string[]): ScenarioDetail {
  const levels = detail.levels?.filter((fan) => series?.includes(fan.series) ?? true);
  return {
    ...detail,
    fans: detail.fans.map((fan) => levels?.find((own) => own.series === fan.series) ?? fan),
  };
}

function spreadsOf({ columns, sds }: PathDraws): Spread[] {
  return columns.map((column, at) => (sds ? normalSpread(column[0], sds[at]) : spreadOfDraws(column)));
}

export function describeScenario(
  plan: ScenarioPlan,
  draws: ScenarioDraws,
  sample: ScenarioSample,
): ScenarioDetail {
  const { scheme, options, roles } = plan;
  const n = plan.setting.series.length;
  const [comparison, shocks, effect] = [sample.comparison, sample.shocks, { columns: sample.effect }].map(
    spreadsOf,
  );
  const values = new Map(plan.paths.places.map((place, k) => [place, plan.paths.values[k]]));
  const held = roles.map((_, place) => values.get(place) ?? null);
  const biasOf = (divergences: Float64Array): Spread =>
    spreadOfDraws(divergences.map((kl) => coinBias(kl, roles.length)));
  const driving = options.driving
    ? `Only these shocks adjust: ${options.driving.join(', ') || 'none'}.`
    : 'All shocks may adjust.';
  return {
    ...datesOf(plan),
    fans: fansOf(plan, plan.movers[0], spreadsOf(sample.paths), sample.above).map((fan, i) => ({
      ...fan,
      comparison: stepsOf(comparison, i, n),
      effect: stepsOf(effect, i, n),
      held: stepsOf(held, i, n),
    })),
    shocks: scheme.shocks.map((name, j) => ({ name, steps: stepsOf(shocks, j, n) })),
    causes: withOther(scheme.shocks, n),
    baseline: options.baseline,
    about: `${describeScheme(scheme)} ${driving}`,
    plausibility: {
      conditions: plan.paths.places.length + plan.shocks.places.length,
      klMean: spreadOfDraws(sample.klMean),
      qMean: biasOf(sample.klMean),
      q: sample.kl && biasOf(sample.kl),
    },
    draws: draws.count,
    rotations: draws.rotations,
  };
}

export function scenarioWarnings(
  { count, rotations }: ScenarioDraws,
  { strained }: ScenarioSample,
): string[] {
  if (strained <= TOLERATED_STRAIN) return rotationWarnings(rotations);
  const need = `a shock beyond ${LARGE_SHOCK} standard deviations`;
  const advice = 'The driving shocks may barely move the series that is held.';
  return [
    ...rotationWarnings(rotations),
    count === 1
      ? `The scenario needs ${need}. ${advice}`
      : `In ${formatPercent(strained, 0)} of the draws the scenario needs ${need}. Read medians, not means. ${advice}`,
  ];
}
