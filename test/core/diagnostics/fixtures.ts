import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

const read = (name: string) => readFileSync(new URL(`../../fixtures/draws/${name}`, import.meta.url));

export const drawsFile = (name: string) => ({ name, bytes: read(name) });
export const figuresIn = (name: string) => JSON.parse(read(name).toString());

/** The reference figures have nine decimals. */
export function expectFigures(actual: ArrayLike<number | null | undefined>, expected: number[], digits = 7) {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}
