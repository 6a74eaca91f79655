import { withWorkspace } from '#core/linalg/workspace.ts';
import { decode, encode } from '#core/plain-data.ts';
import { Rng } from '#core/random/rng.ts';
import { emptyDraw, type Block } from './draws.ts';
import type { Sampler, SamplerSettings } from './sampler.ts';
import { bytesPerDraw, TileWriter, type Tile } from './tiles.ts';

/** All that the chains of one run share. */
export interface Sampling<Problem = unknown, Estimate = unknown, State = unknown> {
  sampler: Sampler<Problem, Estimate, State>;
  problem: Problem;
  estimate: Estimate;
  blocks: readonly Block[];
  settings: SamplerSettings;
}

/** Where a chain stands. From here it goes on to exactly the draws of an unbroken run. */
export interface Checkpoint {
  /** Iterations done, warm-up included. */
  iteration: number;
  /** The chain's state and its random stream. */
  saved: Uint8Array;
}

export interface Slice {
  checkpoint: Checkpoint;
  tiles: Tile[];
}

interface Saved<State> {
  state: State;
  rng: Uint32Array;
}

/** A buffer of this size holds a slice's draws, unless a single draw takes much of it. */
export const roomBytes = 40 * 2 ** 20;
/** Fresh memory is slow, so slices are small and their room is used again. But low tiles are slow to read. */
const sliceBytes = { usual: 12 * 2 ** 20, most: 32 * 2 ** 20 };
const leastHeight = 64;
const iterationsBetweenClockReads = 4;

export function totalIterations({ warmup, draws, thin }: SamplerSettings): number {
  return warmup + draws * thin;
}

function keptDraws({ warmup, thin }: SamplerSettings, iteration: number): number {
  return Math.max(0, Math.floor((iteration - warmup) / thin));
}

function drawsInSlice(blocks: readonly Block[]): number {
  const bytes = bytesPerDraw(blocks);
  return Math.ceil(Math.min(Math.max(leastHeight, sliceBytes.usual / bytes), sliceBytes.most / bytes));
}

export function stateOf<State>(checkpoint: Checkpoint): State {
  return decode<Saved<State>>(checkpoint.saved).state;
}

/**
 * Runs one chain on from `from` until it ends, `seconds` have passed, or its draws fill a slice. The tiles
 * are views of `room`, if that is given and large enough.
 */
export function advanceChain<Problem, Estimate, State>(
  { sampler, problem, estimate, blocks, settings }: Sampling<Problem, Estimate, State>,
  index: number,
  from: Checkpoint | undefined,
  seconds = Infinity,
  room?: ArrayBufferLike,
): Slice {
  const { warmup, thin } = settings;
  const deadline = performance.now() + 1000 * seconds;
  let iteration = from?.iteration ?? 0;
  const kept = keptDraws(settings, iteration);
  const capacity = Math.min(settings.draws - kept, drawsInSlice(blocks));
  const end = warmup + (kept + capacity) * thin;
  let writer: TileWriter | undefined;
  const draw = emptyDraw(blocks);

  return withWorkspace(() => {
    const before = from && decode<Saved<State>>(from.saved);
    const rng = before ? Rng.restore(before.rng) : Rng.from(settings.seed, 'chain', index);
    const chain = sampler.open({ problem, estimate, rng, index, warmup }, before?.state);
    while (iteration < end) {
      chain.step(iteration++);
      if (iteration > warmup && (iteration - warmup) % thin === 0) {
        chain.keep(draw);
        (writer ??= new TileWriter(blocks, index, kept, capacity, room)).add(draw);
      }
      if (iteration % iterationsBetweenClockReads === 0 && performance.now() >= deadline) break;
    }
    const saved = encode({ state: chain.save(), rng: rng.save() } satisfies Saved<State>);
    return { checkpoint: { iteration, saved }, tiles: writer?.finish() ?? [] };
  });
}

/** Runs one chain to its end, in slices of `seconds`. */
export function runChain<Problem, Estimate, State>(
  sampling: Sampling<Problem, Estimate, State>,
  index: number,
  seconds = Infinity,
): Slice {
  const whole = advanceChain(sampling, index, undefined, seconds);
  while (whole.checkpoint.iteration < totalIterations(sampling.settings)) {
    const { checkpoint, tiles } = advanceChain(sampling, index, whole.checkpoint, seconds);
    whole.checkpoint = checkpoint;
    whole.tiles.push(...tiles);
  }
  return whole;
}
