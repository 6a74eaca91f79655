import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { families } from '#core/models/registry.ts';
import { addressOf, readPage, search } from '#renderer/manual/pages.ts';

const docs = join(import.meta.dirname, '../../../docs');
const sourceOf = (path: string) => readFileSync(join(docs, path), 'utf8');
const pages = globSync('**/*.md', { cwd: docs }).map((path) =>
  readPage(path.replaceAll('\\', '/'), sourceOf(path)),
);

test('every link within the docs leads to a page, a heading or a picture', () => {
  const headings = new Set(pages.flatMap(({ passages }) => passages.map(({ address }) => address)));
  const links = pages.flatMap(({ path }) =>
    [...sourceOf(path).matchAll(/\]\(([^)\s]*\.(?:md|png)[^)\s]*|#[^)\s]+)\)/g)].flatMap(
      ([, href]) => addressOf(href, path) ?? [],
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !headings.has(link) && !existsSync(join(docs, link)))).toEqual([]);
});

test('every family has its page', () => {
  expect(
    families.map(({ name }) => name).filter((name) => !existsSync(join(docs, `models/${name}.md`))),
  ).toEqual([]);
});

test('markup stays text, and only links within the manual are links', () => {
  const source = '# T\n\n<b>x</b> [in](../data.md#dates) [out](../../README.md)';
  expect(readPage('models/a.md', source).passages[0].html).toContain(
    '&lt;b&gt;x&lt;/b&gt; <a href="#data.md#dates">in</a> out',
  );
});

test('a search needs every word, and puts headings first', () => {
  const page = readPage(
    'a.md',
    '# A\n\nBands of a **fan** chart.\n\n## Fan chart\n\nMore.\n\n## Fans\n\nNone.',
  );
  expect(search([page], 'chart FAN').map(({ passage }) => passage.address)).toEqual([
    'a.md#fan-chart',
    'a.md#a',
  ]);
});
