import { periodsAfter, type Timeline } from '#core/data/periods.ts';
import { listNames } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Fit } from '#core/models/family.ts';
import { limits } from '#core/spec/limits.ts';
import { formatFixed } from '#core/views/format.ts';
import type { AnalysisRequest } from './analysis.ts';
import type { DrawSource, Dynamics, LinearSource, LinearStretch, LinearVar, Mover } from './dynamics.ts';

/** A model's dynamics, with the periods that its rows refer to. */
export type Setting = Dynamics & { timeline: Timeline };

export function settingOf({
  model,
  problem,
  table,
}: Pick<AnalysisRequest, 'model' | 'problem' | 'table'>): Setting {
  if (!model.dynamics) throw new Error('This model lists a shared analysis, but has no dynamics.');
  const dynamics = model.dynamics(problem, table);
  return { ...dynamics, timeline: dynamics.timeline ?? table };
}

export function linearSources(setting: Setting, options: unknown, row = setting.lastRow): LinearSource[] {
  if (!setting.linear) throw new Error('This model lists an analysis of a linear VAR, but is not one.');
  return setting.linear({ row, options });
}

/** The position of a series or a shock among `names`. */
export function indexAmong(names: readonly string[], name: string, field: string, what = 'series'): number {
  const index = names.indexOf(name);
  if (index < 0) refuse(field, `"${name}" is not among the ${what}: ${listNames(names, 12)}.`);
  return index;
}

/** The periods of `count` rows from row `first`, running on past the data. */
export function periodsFrom(timeline: Timeline, first: number, count: number): string[] {
  const beyond = Math.max(0, first + count - timeline.periods.length);
  return [...timeline.periods, ...periodsAfter(timeline, beyond)].slice(first, first + count);
}

/** The row of a period that has all its lags. `beyond` admits so many rows after the sample. */
export function usableRow(
  { timeline, firstRow, lastRow }: Setting,
  period: string,
  field: string,
  beyond = 0,
): number {
  const usable = periodsFrom(timeline, firstRow, lastRow + beyond + 1 - firstRow);
  if (usable.length === 0) refuse(field, 'needs data, and there are none.');
  const place = usable.indexOf(period);
  if (place < 0)
    refuse(field, `"${period}" is not one of the usable periods, ${usable[0]} to ${usable.at(-1)}.`);
  return firstRow + place;
}

/** The stretches of a mover whose every draw is a linear VAR. */
export function stretchesOf(mover: Mover): DrawSource<Fit, LinearStretch> {
  return mapSource(mover, ({ stretch }) => {
    if (!stretch) throw new Error('This analysis needs a model whose draws are linear VARs.');
    return stretch;
  });
}

export function systemsOf(mover: Mover): DrawSource<Fit, LinearVar> {
  return mapSource(stretchesOf(mover), (stretch) => stretch.system);
}

export function mapSource<From, To>(
  source: DrawSource<Fit, From>,
  convert: (item: From) => To,
): DrawSource<Fit, To> {
  return {
    count: (fit, limit) => source.count(fit, limit),
    forEach: (fit, visit, limit) => source.forEach(fit, (item, index) => visit(convert(item), index), limit),
  };
}

/** The model over rows `first` to `last` of the sample. */
export function overSample(setting: Setting, first: number, last: number, options: unknown): Mover {
  return setting.forward({ origin: first - 1, horizon: last - first + 1, future: new Map(), options })[0];
}

export function requireReportable(quantities: number, field: string): void {
  if (quantities <= limits.analysisQuantities) return;
  const sizes = [quantities, limits.analysisQuantities].map((count) => formatFixed(count, 0));
  refuse(
    field,
    `this analysis would report ${sizes[0]} quantities, and the limit is ${sizes[1]}. Ask for fewer periods.`,
  );
}

export function refuseOverflow(): never {
  refuse(
    'horizon',
    'the results overflow, since the model is explosive in some draw. Take a shorter horizon.',
  );
}
