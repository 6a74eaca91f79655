// Which effects the moderator has, and how large they are in each unit.
import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import type { Rng } from '#core/random/rng.ts';
import { drawTruncatedNormal } from '#core/random/truncated-normal.ts';
import { countFrom } from '#core/results/quantities.ts';
import { choose, uniformOn } from './draws.ts';
import type { Setting } from './setting.ts';
import type { ModeratorSpec } from './spec.ts';

export interface Effects {
  /** One for each equation. */
  main: Float64Array;
  /** n × n. */
  interaction: Float64Array;
}

export interface Moderation {
  /** The cells, of n × n, that hold an interaction. */
  cells: number[];
  /** What the first lag's slope must be in those cells. */
  slopes: 'zero' | 'not zero' | 'free';
  units: Effects[];
}

/** What each type asks of a cell with an interaction: of its slope, and of its equation's main effect. */
const CONSTRAINTS: Record<ModeratorSpec['type'], { slopes: Moderation['slopes']; main?: boolean }> = {
  free: { slopes: 'free' },
  'main-only': { slopes: 'free' },
  full: { slopes: 'zero' },
  partial: { slopes: 'not zero' },
  'full-main': { slopes: 'zero', main: false },
  'partial-main': { slopes: 'not zero', main: true },
};

function requireCount(asked: number, room: number, field: string): void {
  if (asked > 1 && !Number.isInteger(asked))
    refuse(field, `is ${asked}, but from 1 up it is a count, and must be whole.`);
  if (asked >= 1 && asked > room)
    refuse(field, `asks for ${counted(asked, 'effect')}, but only ${counted(room, 'cell')} can hold one.`);
}

function nonZero(values: Float64Array): number[] {
  return [...values.keys()].filter((cell) => values[cell] !== 0);
}

/** The cells that may hold an interaction, given the type and whatever slopes and main effects are given. */
function openCells({ n, spec, given }: Setting, { type }: ModeratorSpec): number[] {
  const { slopes, main } = CONSTRAINTS[type];
  return countFrom(0, type === 'main-only' ? -1 : n * n - 1).filter((cell) => {
    const [row, column] = [Math.floor(cell / n), cell % n];
    const slope = given.coef?.[row * n * spec.lags + column];
    if (main !== undefined && given.main && (given.main[row] !== 0) !== main) return false;
    if (slopes === 'zero') return row !== column && !slope;
    return slopes === 'free' || slope !== 0;
  });
}

/** Each cell with this chance, given that there is at least one: the first is a truncated geometric variate. */
function atLeastOne(rng: Rng, cells: number[], chance: number): number[] {
  const logMiss = Math.log1p(-chance);
  const first = Math.floor(Math.log1p(rng.uniform() * Math.expm1(cells.length * logMiss)) / logMiss);
  return cells.slice(Math.min(first, cells.length - 1)).filter((_, i) => i === 0 || rng.uniform() < chance);
}

function interactionCells(rng: Rng, setting: Setting, moderator: ModeratorSpec): number[] {
  const { interactions, type } = moderator;
  const { n, spec, given } = setting;
  const open = openCells(setting, moderator);
  if (given.interaction) {
    const cells = nonZero(given.interaction);
    const odd = cells.find((cell) => !open.includes(cell));
    if (odd === undefined) return cells;
    const place = `${spec.series[odd % n]} in the equation of ${spec.series[Math.floor(odd / n)]}`;
    refuse('parameters.interaction', `the moderator’s type, ${type}, allows no interaction with ${place}.`);
  }
  if (type === 'main-only' || interactions === 0) return [];
  requireCount(interactions, open.length, 'moderator.interactions');
  if (open.length === 0)
    refuse(
      'moderator.interactions',
      `no cell can hold one under the type ${type} with the given parameters.`,
    );
  return interactions < 1 ? atLeastOne(rng, open, interactions) : choose(rng, open, interactions);
}

function mainCells(
  rng: Rng,
  n: number,
  { main: asked, type }: ModeratorSpec,
  interactions: number[],
  warn: (text: string) => void,
): number[] {
  requireCount(asked, n, 'moderator.main');
  const { main } = CONSTRAINTS[type];
  const settled = new Set(main === undefined ? [] : interactions.map((cell) => Math.floor(cell / n)));
  const forced = main ? [...settled] : [];
  const others = countFrom(0, n - 1).filter((row) => !settled.has(row));
  if (asked < 1) return [...forced, ...others.filter(() => rng.uniform() < asked)];
  const count = Math.min(others.length, Math.max(0, asked - forced.length));
  if (forced.length + count !== asked)
    warn(
      `The type ${type} does not allow exactly ${counted(asked, 'main effect')} beside the interactions drawn; edges.main gives the number.`,
    );
  return [...forced, ...choose(rng, others, count)];
}

interface Sizes {
  cells: number[];
  length: number;
  range: [number, number];
  sd: number;
  shared: boolean;
}

/** Each unit's effects of one kind. */
function drawSizes(
  rng: Rng,
  { effects, positive }: ModeratorSpec,
  units: number,
  { cells, length, range, sd, shared }: Sizes,
): Float64Array[] {
  const signs = cells.map(() => (rng.uniform() < positive ? 1 : -1));
  const centred = (): number => (rng.uniform() < 0.5 ? 1 : -1) * drawTruncatedNormal(rng, 0, sd, ...range);
  const draw = (): Float64Array => {
    const values = new Float64Array(length);
    cells.forEach(
      (cell, i) => (values[cell] = effects === 'centered' ? centred() : signs[i] * uniformOn(rng, range)),
    );
    return values;
  };
  return shared ? new Array<Float64Array>(units).fill(draw()) : Array.from({ length: units }, draw);
}

export function drawModeration(
  rng: Rng,
  setting: Setting,
  moderator: ModeratorSpec,
  warn: (text: string) => void,
): Moderation {
  const { n, given, spec } = setting;
  const { effects } = moderator;
  const sized = (
    name: keyof Effects,
    cells: () => number[],
    length: number,
    sharedBy: string,
  ): Float64Array[] => {
    if (given[name]) return new Array<Float64Array>(spec.units).fill(given[name]);
    const shared = effects === 'fixed' || effects === sharedBy;
    return drawSizes(rng, moderator, spec.units, {
      cells: cells(),
      length,
      range: moderator[`${name}Range`],
      sd: moderator[`${name}Sd`],
      shared,
    });
  };
  const cells = interactionCells(rng, setting, moderator);
  const mains = sized('main', () => mainCells(rng, n, moderator, cells, warn), n, 'fixed-main');
  const interactions = sized('interaction', () => cells, n * n, 'fixed-interactions');
  const units = mains.map((main, u) => ({ main, interaction: interactions[u] }));
  return { cells, slopes: CONSTRAINTS[moderator.type].slopes, units };
}
