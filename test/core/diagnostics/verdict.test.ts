import { describe, expect, it } from 'vitest';
import { combineSummaries, summariseBlocks, summariseColumns } from '#core/diagnostics/blocks.ts';
import { verdictView } from '#core/diagnostics/pages.ts';
import { rhatLimit } from '#core/diagnostics/verdict.ts';
import type { Block } from '#core/mcmc/draws.ts';
import { memoryDraws } from '#core/mcmc/memory-draws.ts';
import { Rng } from '#core/random/rng.ts';

const chains = 4;
const rng = Rng.from(1);

/** Stationary AR(1) chains of unit variance, the first of them shifted. */
function column({ length = 500, phi = 0, shift = 0 } = {}) {
  let state = 0;
  return Float64Array.from({ length: chains * length }, (_, i) => {
    state = i % length === 0 ? rng.normal() : phi * state + Math.sqrt(1 - phi * phi) * rng.normal();
    return state + (i < length ? shift : 0);
  });
}

const blockOf = (name: string, size: number, more: Partial<Block> = {}): Block => ({
  name,
  labels: Array.from({ length: size }, (_, i) => [i + 1]),
  role: 'parameter',
  ...more,
});
const drawsOf = (columns: Float64Array[], more?: Partial<Block>) =>
  memoryDraws([blockOf('x', columns.length, more)], [columns], chains);
const verdictOn = (columns: Float64Array[], more?: Partial<Block>) =>
  summariseBlocks(drawsOf(columns, more)).convergence!;
const sound = Array.from({ length: 200 }, () => column({ phi: 0.5 }));

describe('the verdict', () => {
  it('allows for the number of parameters', () => {
    expect([1, 100, 5000].map((count) => rhatLimit(4, count).toFixed(3))).toEqual([
      '1.026',
      '1.042',
      '1.054',
    ]);
    const { verdict, largestRhat } = verdictOn(sound);
    expect(largestRhat).toBeGreaterThan(1.01);
    expect(verdict).toBe('converged');
  });

  it.each([
    ['do-not-trust', { shift: 2 }],
    ['run-longer', { shift: 1 }],
    ['run-longer', { phi: 0.96 }],
  ])('is %s for one faulty parameter among many: %o', (expected, fault) => {
    const { verdict, worst, reasons } = verdictOn(sound.with(70, column(fault)));
    expect([verdict, worst[0]]).toEqual([expected, 'x[71]']);
    expect(reasons.join(' ')).toContain('x[71]');
  });

  it('offers an extension that reaches enough effective draws', () => {
    const results = summariseBlocks(drawsOf([column({ phi: 0.85 })]));
    const extendBy = Math.ceil(600 / results.quantities.get('x[1]')!.essBulk!);
    expect(verdictView(results)!.actions!.map(({ link }) => link)).toEqual([
      { extendBy },
      { parameter: 'x[1]' },
    ]);
  });

  it('distrusts chains that are stuck, too short or motionless', () => {
    const stuck = column().map((_, i) => (i < 500 ? 0.1 : 0.3));
    expect(verdictOn([stuck, column()]).reasons[0]).toMatch(/stuck .* x\[1\]/);
    expect(verdictOn([column({ length: 11 })]).reasons[0]).toContain('11 draws');
    expect(verdictOn([column().fill(1)]).reasons[0]).toContain('moves');
  });

  it('passes over what is not judged, and a discrete parameter at rest', () => {
    expect(verdictOn([column({ shift: 5 })], { judged: false }).verdict).toBe('converged');
    expect(verdictOn([column().fill(1)], { discrete: true }).verdict).toBe('converged');
  });

  it('says when length was not the cure', () => {
    const previous = verdictOn([column({ shift: 2 })]);
    const after = (shift: number) => {
      const draws = drawsOf([column({ length: 1000, shift })]);
      return combineSummaries(
        draws,
        [summariseColumns(draws, draws.blocks[0], 0, 1)],
        previous,
      ).convergence!.reasons.join();
    };
    expect(after(3)).toContain('not the cure');
    expect(after(1)).not.toContain('not the cure');
  });
});

it('puts ranges from several threads in the order of the blocks', () => {
  const [a, b] = [blockOf('a', 2), blockOf('b', 1, { role: 'derived' })];
  const draws = memoryDraws([a, b], [sound.slice(0, 2), [sound[2]]], chains);
  const parts = [
    summariseColumns(draws, b, 0, 1),
    summariseColumns(draws, a, 1, 2),
    summariseColumns(draws, a, 0, 1),
  ];
  const { quantities } = combineSummaries(draws, parts);
  expect([...quantities]).toEqual([...summariseBlocks(draws).quantities]);
  expect([...quantities.keys()].slice(0, 3)).toEqual(['a[1]', 'a[2]', 'b[1]']);
  expect(quantities.get('b[1]')).not.toHaveProperty('rhat');
});

it('leaves out the multivariate factor, with a reason, for shares that sum to one', () => {
  const { quantities, convergence } = summariseBlocks(
    drawsOf([sound[0], sound[0].map((share) => 1 - share)]),
  );
  expect(quantities.has('mpsrf')).toBe(false);
  expect(convergence).toMatchObject({
    verdict: 'converged',
    mpsrfOmitted: expect.stringContaining('combinations'),
  });
});
