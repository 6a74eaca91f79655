import { mean, standardDeviation } from '#core/diagnostics/statistics.ts';
import type { Rng } from '#core/random/rng.ts';
import type { Scale } from './setting.ts';

const MOST_TRIES = 100;

/**
 * Replaces each value of a column, which may come in `pieces`, by 1 + the number of thresholds below it. Returns
 * whether enough levels occur.
 */
export function cutIntoLevels(
  rng: Rng,
  pieces: Float64Array[],
  { levels, minLevels }: Scale,
  given?: number[],
): boolean {
  const column = pieces.length === 1 ? pieces[0] : Float64Array.from(pieces.flatMap((piece) => [...piece]));
  const [centre, spread] = [mean(column), standardDeviation(column) || 0];
  const draw = (): number[] => Array.from({ length: levels - 1 }, () => centre + spread * rng.normal());
  let thresholds = given ?? draw();
  const levelOf = (value: number): number =>
    thresholds.reduce((level, threshold) => level + Number(threshold < value), 1);
  const enough = (): boolean => new Set(column.map(levelOf)).size >= minLevels;
  for (let tries = 0; !given && tries < MOST_TRIES && !enough(); tries++) thresholds = draw();
  const sufficed = enough();
  for (const piece of pieces) piece.set(piece.map(levelOf));
  return sufficed;
}
