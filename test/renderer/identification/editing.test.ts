import { expect, it } from 'vitest';
import {
  readHorizons,
  readIdentification,
  withSign,
  writeHorizons,
} from '#renderer/identification/editing.ts';

it('reads horizons as people write them, and writes them back in short', () => {
  expect(readHorizons('0 – 3; 8, Long run')).toEqual([0, 1, 2, 3, 8, 'long-run']);
  expect(writeHorizons([0, 1, 2, 3, 8, 'long-run'])).toBe('0-3, 8, long-run');
  for (const text of ['', '3-1', '1-', '-1', '1.5', 'soon', '0-99999999999'])
    expect(readHorizons(text), text).toBeUndefined();
});

it('keeps a cell’s horizons when its sign changes', () => {
  const held = [{ shock: 'a', series: 'X', sign: 'positive' as const, horizons: [1] }];
  expect(withSign(held, 'a', 'X', 'zero')).toEqual([{ ...held[0], sign: 'zero' }]);
  expect(withSign(held, 'a', 'X', undefined)).toEqual([]);
  expect(withSign(held, 'a', 'Y', 'negative')).toHaveLength(2);
});

it('can draw a spec whose lists are malformed', () => {
  expect(readIdentification({ scheme: 'sign', restrictions: [null, 3], narrative: 'x' })).toEqual({
    scheme: 'sign',
    restrictions: [],
    narrative: [],
  });
});
