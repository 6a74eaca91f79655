import type { Table } from '#core/data/table.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import { counted, listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { withWorkspace } from '#core/linalg/workspace.ts';
import type { Simulation } from '#core/models/generator.ts';
import { countFrom, quantityName, type Quantities } from '#core/results/quantities.ts';
import { firstSeed } from '#core/simulation/fields.ts';
import { checkPlan, summarisePeriods } from '#core/simulation/paths.ts';
import { limits } from '#core/spec/limits.ts';
import { formatPercent } from '#core/views/format.ts';
import { columnsOf, figuresOf } from './quantities.ts';
import { drawReplicate, type Remarks, type Replicate } from './replicate.ts';
import { PANEL_COLUMNS, settingOf, type Setting } from './setting.ts';
import type { MlgvarSpec } from './spec.ts';

/** The pages show the first replicate, and so many units and periods of its data. */
const SHOWN = { units: 24, periods: 1000 };

export interface MlgvarDetail extends Replicate {
  columns: string[];
  /** If the series are ordinal: for each, how often each level occurs, over all units. */
  levelCounts?: number[][];
}

function checkSize(setting: Setting): void {
  const { spec, n, lengths } = setting;
  const parameters = (spec.units + 4) * n * n * (spec.lags + 2);
  if (parameters > limits.simulatedQuantities) {
    refuse(
      'units',
      `their parameters would be ${counted(parameters, 'number')}. Ask for fewer units, series or lags.`,
    );
  }
  const columns = columnsOf(setting).length;
  checkPlan(
    { ...spec, length: parameters + sum(lengths) * columns, burn: spec.burn * spec.units * columns },
    1,
  );
}

function warningsOf(
  { spec, scale, given }: Setting,
  { warnings, fewLevels }: Remarks,
  redrawn: number,
): string[] {
  const failed = redrawn / (redrawn + spec.units * spec.paths);
  const unused = spec.units === 1 && given.betweenCov;
  return [
    ...warnings,
    fewLevels.size > 0 &&
      `Fewer than ${scale.minLevels} levels occur in ${listNames([...fewLevels], 12)}${scale.within && spec.units > 1 ? ', in some unit' : ''}.`,
    failed > 0.1 &&
      `${formatPercent(failed, 0)} of the units drawn were unstable and drawn again, so their slopes do not scatter around coef as unitSlopeSd says.`,
    unused && 'With one unit nothing scatters, so parameters.betweenCov has no effect.',
  ].filter((warning) => typeof warning === 'string');
}

/** `values` holds, for each path, its data as the last of its `size` figures. */
function tableOf(setting: Setting, values: Float64Array, size: number): Table {
  const { spec, lengths } = setting;
  const columns = columnsOf(setting);
  if (columns.length === 0) refuse('output', 'networks makes no series. Choose data to get a data set.');
  const periodsOf = (length: number): string[] => countFrom(1, length).map(String);
  const frame = { frequency: 'none' as const, periodColumn: PANEL_COLUMNS.period, text: [] };
  let end = size - sum(lengths) * columns.length;
  const units = lengths.map((length, u) => {
    const series = columns.flatMap((name) => {
      end += length;
      return countFrom(0, spec.paths - 1).map((path) => ({
        name: spec.paths === 1 ? name : `${name}_${path + 1}`,
        values: values.slice(path * size + end - length, path * size + end),
      }));
    });
    return { name: String(u + 1), table: { ...frame, periods: periodsOf(length), series } };
  });
  if (units.length === 1) return units[0].table;
  const longest = lengths.reduce((most, length) => Math.max(most, length));
  return { ...frame, periods: periodsOf(longest), series: [], panel: { column: PANEL_COLUMNS.unit, units } };
}

function detailOf(setting: Setting, first: Replicate): MlgvarDetail {
  const { spec, scale } = setting;
  const countLevels = (_: string, i: number): number[] => {
    const counts = new Array<number>(scale.levels).fill(0);
    for (const unit of first.data) for (const level of unit[i]) counts[level - 1]++;
    return counts;
  };
  return {
    ...first,
    data: first.data
      .slice(0, SHOWN.units)
      .map((unit) => unit.map((values) => values.slice(0, SHOWN.periods))),
    columns: columnsOf(setting),
    levelCounts: spec.ordinal && spec.output === 'data' ? spec.series.map(countLevels) : undefined,
  };
}

export function simulate(spec: MlgvarSpec): Simulation<MlgvarDetail> {
  const setting = settingOf(spec);
  checkSize(setting);
  const remarks: Remarks = { warnings: new Set(), fewLevels: new Set() };
  const draw = (path: number): Replicate => withWorkspace(() => drawReplicate(setting, path, remarks));
  const first = draw(0);
  const names = figuresOf(setting, first).flatMap(({ block, labels }) =>
    labels().map((own) => quantityName(block, own)),
  );
  const values = new Float64Array(spec.paths * names.length);
  let redrawn = 0;
  for (let path = 0, at = 0; path < spec.paths; path++) {
    const replicate = path === 0 ? first : draw(path);
    redrawn += replicate.truth?.slopes.redrawn ?? 0;
    for (const figures of figuresOf(setting, replicate)) {
      values.set(figures.values, at);
      at += figures.values.length;
    }
  }
  const quantities: Quantities = new Map([['seed', { value: firstSeed(spec.seed) }]]);
  summarisePeriods(values, names.length).forEach((summary, k) => quantities.set(names[k], summary));
  return {
    quantities,
    warnings: warningsOf(setting, remarks, redrawn),
    detail: detailOf(setting, first),
    table: () => tableOf(setting, values, names.length),
  };
}
