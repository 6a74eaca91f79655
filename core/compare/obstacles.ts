import { counted, listNames } from '#core/diagnostics/wording.ts';
import type { Entrant } from './entrant.ts';

/** Why the criteria of two runs cannot be set side by side. */
export interface Obstacle {
  /** Fitting both to the same rows of the same data would remove it. */
  refit: boolean;
  reason: string;
}

function same<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, k) => Object.is(item, b[k]));
}

function rowsOf({ observations }: Entrant): string {
  return `${observations[0]} to ${observations.at(-1)} (${counted(observations.length, 'observation')})`;
}

/** What no refit can mend comes first. */
export function obstacleBetween(run: Entrant, other: Entrant): Obstacle | undefined {
  const apart = (refit: boolean, reason: string): Obstacle => ({
    refit,
    reason: `“${run.title}” is not ranked with “${other.title}”: ${reason}.`,
  });
  if (!same(run.series, other.series))
    return apart(false, `it models ${listNames(run.series)}, and the other ${listNames(other.series)}`);
  if (run.density !== other.density)
    return apart(false, `its criteria rest on ${run.density}, and the other’s on ${other.density}`);
  const k = run.transforms.findIndex((words, i) => words !== other.transforms[i]);
  if (k >= 0)
    return apart(
      true,
      `its ${run.series[k]} is “${run.transforms[k]}”, and the other’s “${other.transforms[k]}”`,
    );
  if (!same(run.observations, other.observations))
    return apart(true, `it is fitted to ${rowsOf(run)}, and the other to ${rowsOf(other)}`);
  if (!same(run.values, other.values)) return apart(true, 'the values of its series differ from the other’s');
  return undefined;
}

/** Sets of runs that may be ranked together, the largest first. */
export function comparableGroups(entrants: readonly Entrant[]): Entrant[][] {
  const groups: Entrant[][] = [];
  for (const entrant of entrants) {
    const group = groups.find(([first]) => !obstacleBetween(entrant, first));
    if (group) group.push(entrant);
    else groups.push([entrant]);
  }
  return groups.sort((a, b) => b.length - a.length);
}
