import { readPage, type ManualPage } from './pages.ts';

// The manual is the docs folder, taken in when the window is built.
const sources = import.meta.glob<string>('../../docs/**/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

function byPath(files: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(files).map(([file, value]) => [file.replace('../../docs/', ''), value]));
}

/** Pages that are not listed come after these, in the first part. */
const OPENING = [
  'first-analysis',
  'window',
  'data',
  'diagnostics',
  'forecasts',
  'shocks',
  'scenarios',
  'comparing',
  'simulation',
];
const TECHNICAL = [
  'installing',
  'security',
  'command-line',
  'project-file',
  'performance',
  'architecture',
  'numerics',
  'adding-a-family',
];

const images = byPath(pictures);
const all = [...byPath(sources)].map(([path, source]) => readPage(path, source, images));
const named = (names: string[]): ManualPage[] =>
  names.flatMap((name) => all.filter(({ path }) => path === `${name}.md`));

const models = all
  .filter(({ path }) => path.startsWith('models/'))
  .sort((a, b) => a.title.localeCompare(b.title));
const placed = new Set([...named([...OPENING, ...TECHNICAL]), ...models]);

export const parts = [
  { title: 'Using Lagwise', pages: [...named(OPENING), ...all.filter((page) => !placed.has(page))] },
  { title: 'Models', pages: models },
  { title: 'Technical', pages: named(TECHNICAL) },
];
