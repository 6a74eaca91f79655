import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Where each of Vite's builds lists the packages that it has bundled. */
export const bundledList = 'bundled.json';

interface Notice {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

const { resolve } = createRequire(import.meta.url);

/** What is shipped as files, which Vite therefore does not list. */
const copied = [
  ['@expo-google-fonts/inter', 'LICENSE_FONT'],
  ['@fontsource-variable/inter', 'LICENSE'],
  ['better-sqlite3', 'LICENSE'],
];

function noticeOf(name: string, licenceFile: string): Notice {
  const manifest = resolve(`${name}/package.json`);
  const { version, license } = JSON.parse(readFileSync(manifest, 'utf8')) as Record<string, string>;
  const text = readFileSync(join(dirname(manifest), licenceFile), 'utf8').trim();
  return { name, version, identifier: license, text };
}

function section([text, notices]: [string, Notice[]]): string {
  const names = notices.map(
    ({ name, version, identifier = 'see below' }) =>
      `- [${name} ${version}](https://www.npmjs.com/package/${name}/v/${version}) (${identifier})`,
  );
  const terms = text ? `\`\`\`\`\n${text}\n\`\`\`\`` : 'These name their licences, and ship no text of them.';
  return `${[...new Set(names)].join('\n')}\n\n${terms}\n`;
}

/** Gathers the licences of all that is in dist/ into one file. Packages with the same text share a section. */
export function writeNotices(dist: string): void {
  const lists = [join(dist, bundledList), join(dist, 'renderer', bundledList)].filter((list) =>
    existsSync(list),
  );
  const notices = [
    ...lists.flatMap((list) => JSON.parse(readFileSync(list, 'utf8')) as Notice[]),
    ...copied.map(([name, licenceFile]) => noticeOf(name, licenceFile)),
  ].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const heading =
    '# Third-party notices\n\nLagwise includes these packages, unchanged. Each link leads to its source. ' +
    'Packages in a `node_modules` folder, and Electron, carry their own licence files.\n';
  const sections = [...Map.groupBy(notices, ({ text = '' }) => text)].map(section);
  writeFileSync(join(dist, 'THIRD-PARTY-NOTICES.md'), [heading, ...sections].join('\n---\n\n'));
  for (const list of lists) rmSync(list);
}
