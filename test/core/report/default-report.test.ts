import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defaultItems } from '#core/report/default-report.ts';
import { outline } from '#core/report/document.ts';
import { RunViews } from '#core/report/run-views.ts';
import { exampleFile } from '#test/support/cli.ts';
import { load } from '#test/support/data.ts';
import { contentsOf } from '#test/support/families.ts';

test('a default report shows every group of a panel, but not every unit', () => {
  const spec = {
    model: 'panel',
    series: ['linvest'],
    groups: { count: 2 },
    sampler: { chains: 1, warmup: 20, draws: 40 },
    analyses: [{ kind: 'irf', horizon: 2 }],
  };
  const { table } = load(readFileSync(exampleFile('grunfeld.csv')));
  const origins = { id: 1, model: 1, name: 'Firms', program: '', generator: '', created: '', files: [] };
  const views = new RunViews({ ...contentsOf(spec, table), ...origins });
  const titles = defaultItems([views], { pinned: false }).flatMap((item) =>
    item.kind === 'view' ? (views.find(item.source).view?.title ?? []) : [],
  );
  expect(titles.filter((title) => /^(Responses to the linvest shock|Coefficients):/.test(title))).toEqual([
    'Responses to the linvest shock: Group 1',
    'Responses to the linvest shock: Group 2',
    'Coefficients: Group 1',
    'Coefficients: Group 2',
  ]);
});

test('a short text is kept on one page with its note, and a long one may break', () => {
  const kept = (paragraph: string) => {
    const view = { kind: 'text' as const, id: 'text', title: '', paragraphs: [paragraph], note: 'A note.' };
    return outline({ title: '', sections: [{ entries: [{ view }] }] }).map(
      (block) => 'keep' in block && block.keep,
    );
  };
  expect(kept('Short.')).toEqual(['with-next', 'whole']);
  expect(kept('Long. '.repeat(1000))).toEqual([false, false]);
});
