import { expect, test } from 'vitest';
import { matchFiles } from '#renderer/data/match-files.ts';

test('a download replaces the file whose name is most like its own', () => {
  expect(matchFiles(['gdp-03.csv', 'cpi.csv'], ['cpi (1).csv', 'gdp-04.csv'])).toEqual([1, 0]);
  expect(matchFiles(['cpi-core.csv', 'cpi.csv'], ['cpi.csv'])).toEqual([1]);
  expect(matchFiles(['a.csv'], ['other.csv', 'a2.csv'])).toEqual([undefined, 0]);
});
