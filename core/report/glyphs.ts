import type { Assets } from './assets.ts';

const MOST_NAMED = 12;

/** Says which characters of `content`, any plain data, the shipped typeface cannot draw. */
export function glyphWarnings(content: unknown, assets: Assets): string[] {
  const known = new Set(new TextDecoder().decode(assets.characters));
  const used = new Set(JSON.stringify(content).match(/[^\p{ASCII}\p{C}\p{Z}]/gu));
  const missing = [...used].filter((character) => !known.has(character));
  if (missing.length === 0) return [];
  const named = missing.slice(0, MOST_NAMED).join(' ') + (missing.length > MOST_NAMED ? ' …' : '');
  return [
    `The built-in typeface lacks ${named}, so boxes stand in their place. HTML, SVG and Excel files show them.`,
  ];
}
