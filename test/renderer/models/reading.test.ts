import { expect, it } from 'vitest';
import { inheritedReading, readingIn, without } from '#renderer/models/reading.ts';

const own = { model: 'bvar', series: ['gdp'] };
const whole = { ...own, lags: 4, import: {}, transforms: { gdp: ['log'] } };

it("adds the data set's reading to a copied spec, and takes it out of a pasted one that agrees", () => {
  const reading = inheritedReading(whole, own);
  const copied = { ...own, ...readingIn(reading) };
  expect(copied).toEqual({ ...own, transforms: { gdp: ['log'] } });
  expect(without(copied, reading)).toEqual(own);
});

it('keeps a pasted reading that differs', () => {
  const pasted = { ...own, transforms: { gdp: ['diff'] } };
  expect(without(pasted, inheritedReading(whole, own))).toEqual(pasted);
});
