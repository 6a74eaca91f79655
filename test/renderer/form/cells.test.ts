import { describe, expect, it } from 'vitest';
import { overlay, pastedCells, readCell } from '#renderer/form/cells.ts';

describe('readCell', () => {
  it.each([
    ['0.5', 0.5],
    [' -1e-3 ', -0.001],
    ['−2', -2],
    ['0,125', 0.125],
    ['1,5', 1.5],
    ['.5', 0.5],
    ['3.', 3],
    ['', null],
  ])('reads %j', (text, value) => expect(readCell(text)).toBe(value));

  it.each(['1,250', '0x10', 'Infinity', '1e999', '1.2.3', '5%'])('keeps %j as text, to be refused', (text) =>
    expect(readCell(text)).toBe(text),
  );

  it('takes a comma between thousands in a whole number', () =>
    expect(readCell('10,000', true)).toBe(10_000));
});

describe('pastedCells', () => {
  it("reads a spreadsheet's cells, with gaps and decimal commas", () => {
    expect(pastedCells('0,5\t\r\n1\t2\r\n')).toEqual([
      [0.5, null],
      [1, 2],
    ]);
  });

  it('reads a typed list, and leaves a single number to its box', () => {
    expect(pastedCells('1, 2.5 3')).toEqual([[1, 2.5, 3]]);
    expect(pastedCells('0,5\n')).toBeUndefined();
  });
});

describe('overlay', () => {
  it('grows to a rectangle, and keeps the size of a labelled side', () => {
    expect(overlay([[1]], [[2]], { row: 2, column: 1 })).toEqual([
      [1, null],
      [null, null],
      [null, 2],
    ]);
    expect(overlay([], [[1]], { row: 0, column: 0 }, { rows: 2, columns: 1 })).toEqual([[1], [null]]);
  });

  it('drops blank ends, and is empty once every cell is', () => {
    expect(overlay([[0, 2]], [[null]], { row: 0, column: 1 })).toEqual([[0]]);
    expect(overlay([[1]], [[null]], { row: 0, column: 0 }, { rows: 2 })).toEqual([]);
  });
});
