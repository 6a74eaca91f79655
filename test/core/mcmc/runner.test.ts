import { describe, expect, test } from 'vitest';
import { runChain, stateOf } from '#core/mcmc/runner.ts';
import { TiledDraws } from '#core/mcmc/tiled-draws.ts';
import { memoryTiles } from '#core/mcmc/tiles.ts';
import { countFrom, crossLabels } from '#core/results/quantities.ts';

const wide = 300;
const blocks = [
  { name: 'walk', labels: [[]], role: 'parameter' },
  { name: 'place', labels: crossLabels(countFrom(1, wide)), role: 'derived' },
  { name: 'sparse', labels: [[]], role: 'internal', every: 3, float32: true },
];

// A random walk that also records which iteration, chain and column each number came from.
const sampler = {
  blocks: () => blocks,
  open: ({ rng, index }, state = { walk: 0, iteration: 0 }) => ({
    step(iteration) {
      state.walk += rng.normal();
      state.iteration = iteration;
    },
    keep(draw) {
      draw.walk[0] = state.walk;
      draw.sparse[0] = state.iteration;
      for (let j = 0; j < wide; j++) draw.place[j] = 1e6 * index + 1000 * state.iteration + j;
    },
    save: () => state,
  }),
};

function run(changes = {}, seconds = Infinity) {
  const settings = { chains: 2, warmup: 5, draws: 20, thin: 2, seed: 1, ...changes };
  const chains = [0, 1].map((index) => runChain({ sampler, blocks, settings }, index, seconds));
  const store = memoryTiles(chains.flatMap(({ tiles }) => tiles));
  return { chains, draws: new TiledDraws(store, blocks, 2, settings.draws) };
}

describe.each([Infinity, 0])('in slices of %d s', (seconds) => {
  const { draws, chains } = run({}, seconds);

  test('keeps every second iteration after warm-up, chain after chain', () => {
    const expected = (j) =>
      [0, 1].flatMap((c) => countFrom(0, 19).map((i) => 1e6 * c + 1000 * (6 + 2 * i) + j));
    const columns = draws.columns('place', 120, 260);
    for (const j of [120, 127, 128, 259]) expect([...columns[j - 120]]).toEqual(expected(j));
    expect(stateOf(chains[1].checkpoint).iteration).toBe(44);
  });

  test('visits evenly spaced draws, as many from each chain', () => {
    const seen = [];
    draws.forEach(['place'], (draw, index) => (seen[index] = draw.place[299]), 4);
    expect(seen).toEqual([6299, 26299, 1006299, 1026299]);
    expect(draws.count(['place'], 4)).toBe(4);
  });

  test('pairs a sparse block with the same draws of the others', () => {
    const pairs = [];
    draws.forEach(['sparse', 'place'], (draw) => pairs.push([draw.sparse[0], (draw.place[0] % 1e6) / 1000]));
    expect(pairs.slice(0, 7)).toEqual([6, 12, 18, 24, 30, 36, 42].map((iteration) => [iteration, iteration]));
    expect(pairs).toHaveLength(14);
  });
});

test('slicing does not change the draws', () => {
  const sliced = run({}, 0);
  expect(sliced.chains[0].tiles.length).toBeGreaterThan(20);
  expect(sliced.draws.columns('walk', 0, 1)).toEqual(run().draws.columns('walk', 0, 1));
});

test('each chain and each seed has its own stream', () => {
  const [walk] = run().draws.columns('walk', 0, 1);
  expect(walk[0]).not.toBe(walk[20]);
  expect(walk[0]).not.toBe(run({ seed: 2 }).draws.columns('walk', 0, 1)[0][0]);
});

test('missing draws are refused, not read as zeros', () => {
  const { chains } = run();
  const draws = new TiledDraws(memoryTiles(chains[0].tiles), blocks, 2, 20);
  expect(() => draws.columns('walk', 0, 1)).toThrow(/missing/);
  expect(() => draws.forEach(['walk'], () => undefined)).toThrow(/missing/);
});
