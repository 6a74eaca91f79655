// The periods that are simulated, and the predictors behind them: from the data, or drawn.
import { periodsFrom } from '#core/analyses/setting.ts';
import type { Timeline } from '#core/data/periods.ts';
import { noData } from '#core/data/table.ts';
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { USUAL_LENGTH } from '#core/likelihood/generator.ts';
import { isStationary } from '#core/likelihood/roots.ts';
import type { Column } from '#core/models/shared/columns.ts';
import type { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';
import { limits } from '#core/spec/limits.ts';
import { lastObserved, type MixedData } from '../data.ts';
import { isComplete, regressorsOf } from '../design.ts';
import type { MidasGeneratorSpec } from '../spec.ts';
import type { Parameters } from './parameters.ts';

/** A drawn predictor starts from zero so many rows before it is first read. */
const WARM_UP = 200;

export interface Stage {
  /** The last row of each of the burn + length periods. */
  ends: number[];
  /** The names of rows from `first` up to `end`. */
  timeline(first: number, end: number): Timeline;
  exogenous: Column[];
  /** By row. */
  predictors: Column[];
  /** Overwrites `predictors` for another path, if they are drawn. */
  redraw?(rng: Rng): void;
  /** The observed values before the first period, oldest first, if the paths go on from them. */
  observed?: number[];
}

function numbered(count: number): Timeline {
  return { frequency: 'none', periods: periodsFrom(noData, 0, count) };
}

export function furthestLag({ windows }: Parameters): number {
  return Math.max(...windows.map(({ to }) => to));
}

/** How many periods in a row are `usable`, from `first` and moving by `direction`. */
function runLength(first: number, direction: number, usable: (t: number) => boolean): number {
  let count = 0;
  while (usable(first + direction * count)) count++;
  return count;
}

export function stageOfData(
  data: MixedData,
  spec: MidasGeneratorSpec,
  parameters: Parameters,
  fitted: boolean,
): Stage {
  const { table, calendar, sample, slow } = data;
  const origin = lastObserved(data, sample);
  const over =
    spec.over ?? (fitted && calendar.ends[origin + 1] < table.periods.length ? 'future' : 'sample');
  if (over === 'future' && origin < 0)
    refuse('over', `the future follows the last value of "${slow.name}", and the sample has none.`);
  const regressors = regressorsOf(data, { intercept: true, ownLags: [], windows: parameters.windows });
  const span = over === 'future' ? { start: 0, end: table.periods.length } : sample;
  const usable = (t: number): boolean => isComplete(regressors, t, span);
  const last = calendar.ends.findLastIndex((_, t) => usable(t));
  const available = over === 'future' ? runLength(origin + 1, 1, usable) : runLength(last, -1, usable);
  const most = Math.max(0, available - spec.burn);
  const length = spec.length ?? most;
  if (length === 0 || length > most) {
    refuse(
      'length',
      `can be at most ${most}: the data hold ${counted(available, 'period')} in a row with all the predictors’ lags ` +
        `${over === 'future' ? 'after' : 'at the end of'} the sample, and burn takes ${spec.burn}.`,
    );
  }
  const count = spec.burn + length;
  const first = over === 'future' ? origin + 1 : last + 1 - count;
  const { frequency, periods } = table;
  return {
    ends: calendar.ends.slice(first, first + count),
    timeline: (from, end) =>
      frequency === 'none' ? numbered(end - from) : { frequency, periods: periods.slice(from, end) },
    exogenous: data.exogenous,
    predictors: data.predictors,
    observed:
      over === 'future'
        ? countFrom(first - parameters.ar.length, origin).map((t) => slow.values[t] ?? NaN)
        : undefined,
  };
}

export function drawnStage(spec: MidasGeneratorSpec, parameters: Parameters, ratio: number): Stage {
  if (spec.exogenous.length > 0)
    refuse('exogenous', `"${spec.exogenous[0]}" needs data, and none were given.`);
  if (spec.over === 'future') refuse('over', 'the future follows a sample, and no data were given.');
  const processes = (spec.predictors ?? []).map(({ series, process }, k) => {
    if (!process)
      refuse(`predictors[${k}].process`, `is needed to make "${series}", since no data were given.`);
    if (!isStationary(process.ar))
      refuse(`predictors[${k}].process.ar`, `the process of "${series}" is not stationary.`);
    return process;
  });
  const count = spec.burn + (spec.length ?? USUAL_LENGTH);
  const lead = WARM_UP + Math.max(furthestLag(parameters), ratio - 1);
  const rows = lead + (count - 1) * ratio + 1;
  if (
    rows * processes.length > limits.simulatedQuantities ||
    rows * processes.length * spec.paths > 10 * limits.simulatedValues
  ) {
    refuse(
      'length',
      `each path would need ${counted(rows, 'row')} of predictors. Ask for fewer or shorter paths.`,
    );
  }
  const predictors = parameters.windows.map(({ series }) => ({
    name: series,
    values: new Float64Array(rows),
  }));
  return {
    ends: countFrom(0, count - 1).map((t) => lead + t * ratio),
    timeline: (first, end) => numbered(end - first),
    exogenous: [],
    predictors,
    redraw(rng) {
      predictors.forEach(({ values }, k) => {
        const { ar, sd } = processes[k];
        rng.fillNormal(values);
        for (let row = 0; row < rows; row++) {
          values[row] *= sd;
          for (let lag = 1; lag <= ar.length && lag <= row; lag++)
            values[row] += ar[lag - 1] * values[row - lag];
        }
      });
    },
  };
}
