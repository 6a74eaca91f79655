import { expect, test } from 'vitest';
import { compareTables } from '#core/data/changes.ts';
import { changeViews } from '#core/data/pages/changes.ts';
import { load } from '#test/support/data.ts';

const table = (text, spec?) => load(text, spec).table;

test('new periods, revisions, filled and withdrawn values are told apart, before any transform', () => {
  const spec = { transforms: { a: 'diff' } };
  const before = table('year,a,b,old\n2000,0,0,1\n2001,1,5,1\n2002,2,,1\n2003,3,7,1', spec);
  const after = table('year,b,a,new\n2001,5,1.5,1\n2002,6,2,1\n2003,,3,1\n2004,8,4,1', spec);
  const { periods, series, counts, revisions } = compareTables(before, after);
  expect(periods).toEqual({ added: ['2004'], removed: ['2000'] });
  expect(series).toEqual({ added: ['new'], removed: ['old'] });
  expect(counts).toEqual({ revised: 1, filled: 1, withdrawn: 1 });
  expect(revisions.map(({ period, series, before, after }) => [period, series, before, after])).toEqual([
    ['2003', 'b', 7, NaN],
    ['2002', 'b', NaN, 6],
    ['2001', 'a', 1, 1.5],
  ]);
});

test('a unit that catches up with its panel has values filled in', () => {
  const text = 'iso,year,a\nDE,2001,1\nDE,2002,2\nFR,2001,3';
  expect(compareTables(table(text), table(`${text}\nFR,2002,4\nIT,2002,5`))).toMatchObject({
    units: { added: ['IT'] },
    revisions: [{ unit: 'FR', period: '2002', after: 4 }],
  });
});

test('a loss is a warning, and no change is said to be none', () => {
  const old = table('year,a\n2001,1\n2002,2');
  expect(changeViews(old, old)).toMatchObject([{ title: 'Nothing has changed' }]);
  expect(changeViews(old, table('year,a\n2001,1'))[0].tone).toBe('warning');
  expect(changeViews(old, table('date,a\n2001Q1,1'))[0].paragraphs[0]).toContain('now quarterly');
});
