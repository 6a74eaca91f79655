import { extent } from '#core/diagnostics/statistics.ts';
import { refuse } from '#core/errors.ts';
import { axpy } from '#core/linalg/vectors.ts';
import { formatNumber } from '#core/views/format.ts';
import type { Sweep } from '../summaries.ts';
import type { HdPlan } from './decompose.ts';

/** A draw is wild if one shock alone moves a series by more than so many times its whole range. */
const WILD = 3;
const MOST_LEFT_OUT = 0.5;

export interface MeanContributions {
  /** For each cause, a path over the periods that are reported. */
  contributions: Float64Array[];
  /** The share of the draws that are not in the means. */
  leftOut: number;
  warnings: string[];
}

/**
 * Only means add up to the data. But over a long sample a root just above 1 gives contributions that are vast and
 * cancel out, and a handful of such draws would decide the means. So the chart's means leave those draws out.
 */
export function meanContributions(
  { setting, mover }: HdPlan,
  sweep: Omit<Sweep, 'group'>,
): MeanContributions {
  const { width, draws } = sweep;
  const n = setting.series.length;
  const bounds = mover.observed.map(({ values }) => {
    const [low, high] = extent(values.subarray(setting.firstRow, setting.lastRow + 1));
    return high > low ? WILD * (high - low) : Infinity;
  });
  const causes = sweep.parts - 2;
  const [parts, calmSums, wildSums] = Array.from({ length: 3 }, () => new Float64Array(causes * width));
  let wild = 0;
  sweep.run((part) => {
    for (let cause = 0; cause < causes; cause++) parts.set(part(cause), cause * width);
    let at = 0;
    while (at < parts.length && Math.abs(parts[at]) <= bounds[at % n]) at++;
    if (at < parts.length) wild++;
    axpy(at < parts.length ? wildSums : calmSums, parts);
  });
  if (!wildSums.every(Number.isFinite))
    refuse('to', 'a contribution overflows: the model is explosive in some draw. End earlier.');
  const trimmed = wild <= MOST_LEFT_OUT * draws;
  const means = calmSums.map((sum, at) => (trimmed ? sum / (draws - wild) : (sum + wildSums[at]) / draws));
  return {
    contributions: Array.from({ length: causes }, (_, cause) =>
      means.slice(cause * width, (cause + 1) * width),
    ),
    leftOut: trimmed ? wild / draws : 0,
    warnings: wild > 0 ? [wildWarning(wild / draws, trimmed)] : [],
  };
}

function wildWarning(share: number, trimmed: boolean): string {
  const fact = `one shock alone moves a series by over ${WILD} times its range`;
  return trimmed
    ? `In ${formatNumber(100 * share, 2)}% of the draws ${fact}, as happens with a root above 1. The chart leaves those draws out. The hd quantities keep them, so read their medians.`
    : `The contributions are vast and cancel out: ${fact}. The model is close to explosive, or far from these data.`;
}
