import { allFinite } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { matrix } from '#core/linalg/matrix.ts';
import { multiply } from '#core/linalg/products.ts';
import { countFrom, crossLabels } from '#core/results/quantities.ts';
import type { LinearSource, LinearVar } from '../dynamics.ts';
import type { Identified } from '../identification/identify.ts';
import { longRunMultiplier } from '../linear/factors.ts';
import { Responses } from '../linear/responses.ts';
import type { Report } from '../report.ts';
import { refuseOverflow } from '../setting.ts';
import { forEachGroup, summariseColumn, summariseSweep, type Sweep } from '../summaries.ts';
import type { SystemsPlan } from '../systems.ts';
import { errorBands, type BandOptions } from './bands.ts';

/** An impact below this, against the series' error, is a zero seen through rounding. */
const NO_IMPACT = 1e-10;

/** A shock is resized to move a series by `impact`. */
export interface Rescaling {
  shock: number;
  series: number;
  impact: number;
}

export interface IrfPlan extends SystemsPlan {
  horizon: number;
  rescalings: Rescaling[];
  bands?: BandOptions;
}

type Draws = (visit: (system: LinearVar, impact: Float64Array) => void) => void;

export function reportResponses(
  report: Report,
  plan: IrfPlan,
  source: LinearSource,
  identified: Identified,
): void {
  const draws: Draws = (visit) => {
    const resized = new Float64Array(plan.setting.series.length ** 2);
    identified.forEach(
      source,
      (system) => system,
      (system, impact) => visit(system, rescale(resized, impact, system, plan)),
    );
  };
  const later = reportPaths(report, plan, responseSweep(plan, draws, identified.count), identified);
  reportLongRun(report, plan, draws, identified);
  for (const [part, labels, value] of later) report.value(part, labels, value);
}

function rescale(
  out: Float64Array,
  impact: Float64Array,
  { n, covariance }: LinearVar,
  plan: IrfPlan,
): Float64Array {
  out.set(impact);
  for (const { shock, series, impact: wanted } of plan.rescalings) {
    const move = impact[series * n + shock];
    const usual = plan.scheme.kind === 'reduced-form' ? 1 : Math.sqrt(covariance[series * (n + 1)]);
    if (Math.abs(move) < NO_IMPACT * usual) {
      refuse(
        `scale.${plan.scheme.shocks[shock]}`,
        `this shock does not move "${plan.setting.series[series]}" on impact. Scale it by another series.`,
      );
    }
    for (let i = 0; i < n; i++) out[i * n + shock] *= wanted / move;
  }
  return out;
}

/** A part for each responding series, holding shock after shock. A group is one response, or all when stacked. */
function responseSweep(
  { setting, scheme, cumulative, horizon, bands }: IrfPlan,
  draws: Draws,
  count: number,
): Sweep {
  const n = setting.series.length;
  const length = horizon + 1;
  const part = new Float64Array(scheme.shocks.length * length);
  let responses: Responses | undefined;
  return {
    draws: count,
    parts: n,
    width: part.length,
    group: bands?.bands === 'eigen-stacked' ? n * part.length : length,
    run: (record) =>
      draws((system, impact) => {
        const loaded = (responses ??= new Responses(system, horizon)).load(system, impact);
        record((i) => {
          const theta = loaded.reported(i, cumulative[i]);
          for (let j = 0, at = 0; at < part.length; j++) {
            for (let h = 0; h < length; h++) part[at++] = theta[h * n + j];
          }
          return part;
        });
      }),
  };
}

type Value = Parameters<Report['value']>;

/** Reports the responses, and returns the figures of their error bands, which are printed after them. */
function reportPaths(
  report: Report,
  { setting, scheme, horizon, bands }: IrfPlan,
  sweep: Sweep,
  { provenance }: Identified,
): Value[] {
  const labels = crossLabels(setting.series, scheme.shocks, countFrom(0, horizon));
  const figures: Record<'low' | 'high' | 'share', Value[]> = { low: [], high: [], share: [] };
  forEachGroup(sweep, (columns, group) => {
    if (!columns.every(allFinite)) refuseOverflow();
    const own = labels.slice(group * columns.length, (group + 1) * columns.length);
    columns.forEach((column, k) => report.add('', own[k], summariseColumn(column, provenance)));
    if (!bands || sweep.draws < 2) return;
    const { low, high, shares } = errorBands(columns, bands);
    own.forEach(([response, shock, h], k) => {
      figures.low.push(['low', own[k], low[k]]);
      figures.high.push(['high', own[k], high[k]]);
      if (h === 0)
        shares.forEach((share, c) => figures.share.push(['share', [response, shock, c + 1], share]));
    });
  });
  return Object.values(figures).flat();
}

/** Θ_∞ = K⁻¹ L. It is left out where there is a unit root. */
function reportLongRun(
  report: Report,
  { setting, scheme }: IrfPlan,
  draws: Draws,
  { count, provenance }: Identified,
): void {
  const n = setting.series.length;
  const [multiplier, impacts, total] = Array.from({ length: 3 }, () => matrix(n, n));
  const named = total.block(0, 0, n, scheme.shocks.length);
  const part = new Float64Array(n * named.cols);
  let finite = true;
  const run: Sweep['run'] = (record) =>
    draws((system, impact) => {
      finite &&= longRunMultiplier(multiplier, system);
      multiply(total, multiplier, impacts.load(impact));
      record(() => named.toArray(part));
    });
  const summaries = summariseSweep({ draws: count, parts: 1, width: part.length, run }, provenance);
  if (!finite) return;
  crossLabels(setting.series, scheme.shocks).forEach((labels, k) =>
    report.add('longRun', labels, summaries[k]),
  );
}
