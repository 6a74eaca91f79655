import { refuse } from '#core/errors.ts';
import { Rng } from '#core/random/rng.ts';
import { drawModeration, type Effects } from './moderation.ts';
import { drawModerator } from './moderator.ts';
import { cutIntoLevels } from './ordinal.ts';
import { drawMeans, drawShockCovariances, type Shared } from './population.ts';
import { makeSeries } from './series.ts';
import type { Setting } from './setting.ts';
import { drawSlopes, type Slopes } from './slopes.ts';

/** With a moderator, a round fails if a series strays so many standard deviations of its shock. */
const STRAYING = 100;

export interface Truth {
  means: Shared & { betweenCov?: Float64Array };
  sigmas: Shared;
  slopes: Slopes;
}

/** One whole panel, as plain data. The spec's `output` says which parts there are. */
export interface Replicate {
  truth?: Truth;
  /** For each unit. */
  effects?: Effects[];
  /** For each unit, the kept values of each series and then of the moderator. */
  data: Float64Array[][];
}

/** What the user should hear of, gathered over the replicates. */
export interface Remarks {
  warnings: Set<string>;
  /** The series that somewhere have fewer levels than were asked for. */
  fewLevels: Set<string>;
}

type Streams = (...labels: (string | number)[]) => Rng;

function cutSeries(rng: Rng, { spec, scale }: Setting, data: Float64Array[][], { fewLevels }: Remarks): void {
  spec.series.forEach((name, i) => {
    const pieces = data.map((unit) => unit[i]);
    for (const column of scale.within ? pieces.map((piece) => [piece]) : [pieces]) {
      if (!cutIntoLevels(rng, column, scale, scale.thresholds.get(name))) fewLevels.add(name);
    }
  });
}

function drawModerators(
  stream: Streams,
  { spec, moderator, scale, lengths }: Setting,
  { fewLevels }: Remarks,
): Float64Array[] {
  if (!moderator || spec.output === 'networks') return [];
  return lengths.map((length, u) =>
    drawModerator(stream('moderator', u), moderator, scale, spec.burn + length, () =>
      fewLevels.add(moderator.name),
    ),
  );
}

/** Each part has its own random stream, so that asking for more, such as data or levels, leaves the rest as it was. */
export function drawReplicate(setting: Setting, path: number, remarks: Remarks): Replicate {
  const { spec, moderator, lengths, given } = setting;
  const [seed, index] = Array.isArray(spec.seed) ? [spec.seed[path], 0] : [spec.seed, path];
  const stream: Streams = (...labels) => Rng.from(seed, 'path', index, ...labels);
  const moderation =
    moderator &&
    drawModeration(Rng.from(moderator.seed ?? seed, 'effects', index), setting, moderator, (text) =>
      remarks.warnings.add(text),
    );
  const effects = moderation?.units;
  const moderators = drawModerators(stream, setting, remarks);
  const keptModerators = moderators.map((values) => [values.subarray(spec.burn)]);
  if (spec.output === 'moderator') return { effects, data: keptModerators };

  const means = drawMeans(stream('means'), setting);
  const sigmas = drawShockCovariances(stream('shocks'), setting);
  let data: Float64Array[][] = [];
  const makeData = (coefs: Float64Array[], round: number, bound: number): boolean => {
    data = [];
    return coefs.every((coef, u) => {
      const process = {
        mean: means.units[u],
        sigma: sigmas.units[u],
        coef,
        effects: effects?.[u],
        moderator: moderators[u],
        length: lengths[u],
      };
      const series = makeSeries(stream('unit', u, round), setting, process, bound);
      if (series) data.push([...series, ...(keptModerators[u] ?? [])]);
      return series !== undefined;
    });
  };
  const bounded = moderator !== undefined && spec.output === 'data' && !given.coef;
  const slopes = drawSlopes(
    stream('slopes'),
    setting,
    moderation,
    (coefs, round) => !bounded || makeData(coefs, round, STRAYING),
  );
  if (spec.output === 'data' && !bounded && !makeData(slopes.units, 0, Infinity)) {
    refuse(
      'parameters',
      `the series of unit ${data.length + 1} overflow. Lower the interactions, or the moderator’s size.`,
    );
  }
  if (spec.ordinal && data.length > 0) cutSeries(stream('levels'), setting, data, remarks);
  return { truth: { means, sigmas, slopes }, effects, data };
}
