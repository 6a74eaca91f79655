import type { Table } from '#core/data/table.ts';
import { worstDisagreement } from '#core/diagnostics/screen.ts';
import { sum } from '#core/diagnostics/statistics.ts';
import { InputError, orRefusal } from '#core/errors.ts';
import type { Fit, Model, RawSpec } from '#core/models/family.ts';
import type { Rng } from '#core/random/rng.ts';
import type { TrialContext } from '../analysis.ts';
import type { Mover } from '../dynamics.ts';
import { drawnPredictive, normalPredictive } from '../forecast/marginals.ts';
import { predict } from '../forecast/predict.ts';
import { stepScore } from '../forecast/scores.ts';
import { outlookOf, type Outlook } from '../outlook.ts';
import { settingOf } from '../setting.ts';
import { asKnownAt, rescaling, seriesOfUnit, type Rescaling } from './hindsight.ts';
import type { Origin } from './origins.ts';
import type { JointScore, Score } from './scores.ts';

/** A model to be fitted at an origin, and the run's data, in whose units it is scored. */
export interface Refit {
  model: Model;
  spec: RawSpec;
  origin: Origin;
  table: Table;
  /** The outside series whose future may be read. */
  known: string[];
}

/** One unit's forecast from one origin, in the run's units. */
export interface UnitForecast {
  scores: Score[];
  joint: JointScore[];
  /** The simulated values of a series, by its position, at a step from 1. */
  draws(series: number, step: number): Float64Array;
}

export interface RefitForecast {
  units: UnitForecast[];
  /** Why the refit did not converge, as a sentence. */
  doubt?: string;
}

/** The spec over the rows that an origin may read. Shocks play no part in a forecast, and may name later dates. */
export function specAt(spec: RawSpec, origin: Origin, { periods }: Table): RawSpec {
  const { identification, analyses, ...rest } = spec;
  return { ...rest, sample: { from: periods[origin.first], to: origin.period } };
}

/** Fits and forecasts with nothing from after the origin. The outcomes come in only to be scored. */
export function forecastFrom(refit: Refit, context: TrialContext): RefitForecast {
  const { model, spec, origin, known } = refit;
  const table = asKnownAt(context.tableFor(spec), origin.row, spec.series as string[], known);
  const fit = context.fit(spec, table);
  const setting = settingOf({ model, problem: fit.problem, table });
  if (setting.lastRow !== origin.row)
    throw new InputError(`The model cannot end its sample in ${origin.period}.`);
  const outlook = outlookOf(setting, { horizon: origin.steps, cumulative: false });
  const units = outlook.movers.map((mover) => forecastUnit(refit, outlook, mover, fit, context.rng));
  return { units, doubt: doubtOf(model, fit) };
}

function doubtOf(model: Model, fit: Fit): string | undefined {
  const parameter = worstDisagreement(fit.draws);
  if (parameter !== undefined) return `The chains disagree about ${parameter}.`;
  const verdict = model.verdict?.(fit);
  return verdict?.tone === 'bad' ? `${verdict.title}.` : undefined;
}

/** An origin that is refused does not stop the others. */
export function orFailure<Result>(work: () => Result): Result | { failure: string } {
  const result = orRefusal(work);
  return result instanceof InputError ? { failure: result.message } : result;
}

function forecastUnit(
  { origin, table }: Refit,
  outlook: Outlook,
  mover: Mover,
  fit: Fit,
  rng: Rng,
): UnitForecast {
  const unit = mover.labels.join();
  const n = mover.observed.length;
  const actual = mover.observed.map(({ name }) => seriesOfUnit(table, unit, name));
  const maps = actual.map((series, i) => rescaling(mover.observed[i], series, origin.row));
  const observed = actual.map(({ name, values }, i) => ({
    name,
    values: values.map((value) => (value - maps[i].shift) / maps[i].scale),
  }));
  const size = { pathsPerDraw: mover.pathsPerDraw ?? 1 };
  const { columns, moments, means, outcomes, logScores, jointLogScores } = predict(
    outlook,
    { ...mover, observed },
    fit,
    rng,
    size,
  );
  const { marginals } = moments
    ? normalPredictive(moments, n)
    : drawnPredictive(columns, n, { exact: false, chains: fit.draws.chains });

  const scores = marginals.flatMap((marginal, at): Score[] => {
    if (Number.isNaN(outcomes[at])) return [];
    const target = { origin: origin.period, unit, series: actual[at % n].name, step: Math.floor(at / n) + 1 };
    const score = { ...target, ...stepScore(marginal, outcomes[at], logScores[at]) };
    return [rescaled({ ...score, mean: means?.[at] ?? score.mean }, maps[at % n])];
  });
  const logScale = sum(maps.map(({ scale }) => Math.log(scale)));
  const joint = [...jointLogScores]
    .map((logScore, h) => ({ origin: origin.period, unit, step: h + 1, logScore: logScore - logScale }))
    .filter(({ logScore }) => !Number.isNaN(logScore));
  const draws: UnitForecast['draws'] = (i, step) =>
    columns[(step - 1) * n + i].map((value) => maps[i].shift + maps[i].scale * value);
  return { scores, joint, draws };
}

function rescaled(score: Score, { shift, scale }: Rescaling): Score {
  const moved = (value: number): number => shift + scale * value;
  const band = ([low, high]: [number, number]): [number, number] => [moved(low), moved(high)];
  return {
    ...score,
    outcome: moved(score.outcome),
    mean: moved(score.mean),
    crps: scale * score.crps,
    logScore: score.logScore - Math.log(scale),
    band68: band(score.band68),
    band90: band(score.band90),
  };
}
