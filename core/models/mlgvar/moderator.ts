import { mean } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import { cutIntoLevels } from './ordinal.ts';
import type { Scale } from './setting.ts';
import type { ModeratorSpec } from './spec.ts';

function drawValues(rng: Rng, { kind, sd, ar, skew }: ModeratorSpec, periods: number): Float64Array {
  const values = new Float64Array(periods);
  if (kind === 'binary') return values.map(() => Number(rng.uniform() < 0.5));
  rng.fillNormal(values);
  if (kind === 'normal') return values.map((z) => sd * z);
  if (kind === 'skewed') return values.map((z) => (skew * Math.abs(rng.normal()) + z) / Math.hypot(1, skew));
  values[0] /= Math.sqrt(1 - ar * ar);
  for (let t = 1; t < periods; t++) values[t] += ar * values[t - 1];
  return values;
}

/** One unit's moderator, burn-in included, as it enters the recursion. */
export function drawModerator(
  rng: Rng,
  moderator: ModeratorSpec,
  scale: Scale,
  periods: number,
  tooFewLevels: () => void,
): Float64Array {
  const values = moderator.values ? Float64Array.from(moderator.values) : drawValues(rng, moderator, periods);
  if (moderator.ordinal && !cutIntoLevels(rng, [values], scale)) tooFewLevels();
  const centre = moderator.center ? mean(values) : 0;
  return values.map((value) => value - centre);
}
