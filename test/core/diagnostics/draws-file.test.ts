import { describe, expect, it } from 'vitest';
import { diagnoseFiles, readDrawFiles } from '#core/diagnostics/draws-file.ts';
import { InputError } from '#core/errors.ts';
import { drawsFile, figuresIn } from './fixtures.ts';

const csv = (header: string, row: (i: number) => string, rows = 20, name = 'draws.csv') => ({
  name,
  bytes: new TextEncoder().encode([header, ...Array.from({ length: rows }, (_, i) => row(i))].join('\r\n')),
});

describe('the figures of coda, posterior and loo', () => {
  const files: Record<string, Record<string, Record<string, number>>> = figuresIn('summaries.json').files;
  it.each(Object.keys(files))('%s', (name) => {
    const { quantities } = diagnoseFiles([drawsFile(name)]).results;
    for (const [quantity, figures] of Object.entries(files[name])) {
      const close = Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, 6)]);
      expect(quantities.get(quantity), quantity).toMatchObject(Object.fromEntries(close));
    }
  });
});

describe('reading', () => {
  it('keeps headers unchanged and drops bookkeeping', () => {
    const file = csv('\ufeff"","theta[1,2]",__proto__x,lp__,energy__,Chain', (i) => `"r${i}",${i},1,2,3,a`);
    expect(readDrawFiles([file]).draws.blocks.map((block) => block.name)).toEqual([
      'theta[1,2]',
      '__proto__x',
      'lp__',
    ]);
  });

  it('joins files by column name, and orders rows by .iteration', () => {
    const first = csv('a,b,.iteration', (i) => `${11 - i},0,${12 - i}`, 12);
    const second = csv('b,a', (i) => `0,${12 + i}`, 12);
    const { draws } = readDrawFiles([first, second]);
    expect(draws.chains).toBe(2);
    expect([...draws.columns('a', 0, 1)[0]]).toEqual(Array.from({ length: 24 }, (_, i) => i));
  });

  it('orders log-likelihood columns by observation', () => {
    const { logLikelihood } = readDrawFiles([csv('log_lik.10,a,log_lik.2', (i) => `1,${i},2`)]);
    expect([...logLikelihood.keys()]).toEqual(['log_lik.2', 'log_lik.10']);
  });

  it('counts divergences', () => {
    const { warnings } = readDrawFiles([csv('a,divergent__', (i) => `${i},${i < 3 ? 1 : 0}`)]);
    expect(warnings).toEqual([expect.stringContaining('3 divergent transitions')]);
  });

  it.each(['NaN', '-inf', 'NA', ''])('gives nulls and a warning for a draw of "%s"', (cell) => {
    const { results } = diagnoseFiles([csv('a,b', (i) => `${i % 3},${i === 4 ? cell : i}`)]);
    expect(new Set(Object.values(results.quantities.get('b')!))).toEqual(new Set([null]));
    expect(results.warnings[0]).toContain('for b:');
    expect(results.convergence?.verdict).toBe('do-not-trust');
  });

  it.each([
    [/no rows/, [csv('a', String, 0)]],
    [/no column/, [csv('chain,log_lik.1', (i) => `1,${i}`)]],
    [/"b" holds "0x1f" in row 7/, [csv('a,b', (i) => `1,${i === 5 ? '0x1f' : i}`)]],
    [/two columns are named "a"/, [csv('a,a', () => '1,2')]],
    [/row 2 has 1 cells/, [csv('t[1,2]', String)]],
    [/only one of them has a and b/, [csv('a', String), csv('b', String)]],
    [/Chain 2 has 11 draws/, [csv('a', String), csv('a', String, 11)]],
  ])('refuses: %s', (message, files) => {
    expect(() => readDrawFiles(files)).toThrow(message);
    expect(() => readDrawFiles(files)).toThrow(InputError);
  });

  it.each([{ hpd: 1 }, { hpd: NaN }, { gewekeFirst: 0 }, { gewekeFirst: 0.6 }])(
    'refuses the options %o',
    (options) => {
      expect(() => diagnoseFiles([csv('a', String)], options)).toThrow(InputError);
    },
  );
});
