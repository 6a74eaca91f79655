import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspection } from '#core/data/inspect.ts';
import { writeCsv } from '#core/data/write.ts';
import { InputError } from '#core/errors.ts';
import { importFixture, inspect, load } from '#test/support/data.ts';

const cases = JSON.parse(readFileSync(new URL('../../fixtures/import/cases.json', import.meta.url), 'utf8'));

const filesOf = ({ file, spec }) =>
  [file, ...(spec?.import?.join ?? []).map((entry) => entry.file)].map(importFixture);

/** The expected figures are written to twelve digits. */
const approximately = (match) =>
  JSON.parse(JSON.stringify(match), (_, value) =>
    typeof value === 'number' ? expect.closeTo(value, 8) : value,
  );

for (const one of cases.filter(({ match }) => match)) {
  test(`${one.name}: ${one.about}`, () => {
    const loaded = load(filesOf(one), one.spec);
    expect(inspection(loaded)).toMatchObject(approximately(one.match));
  });
}

test.each(cases.filter(({ match, spec }) => match && !spec?.transforms && !spec?.import?.codes))(
  '$name reads back identically from tidy CSV',
  (one) => {
    const { table } = load(filesOf(one), one.spec);
    expect({ ...inspect(writeCsv(table)), warnings: [] }).toEqual(inspection({ table, warnings: [] }));
  },
);

for (const one of cases.filter(({ refuse }) => refuse)) {
  test(`${one.name}: ${one.about}`, () => {
    const read = () => load(filesOf(one), one.spec);
    expect(read).toThrow(InputError);
    for (const word of one.refuse) expect(read).toThrow(new RegExp(RegExp.escape(word), 'i'));
  });
}
