import { create } from 'fontkit';
import type { Assets } from './assets.ts';

const MOST_NAMED = 12;

/** Says which characters of `content`, any plain data, the shipped typeface cannot draw. */
export function glyphWarnings(content: unknown, assets: Assets): string[] {
  const font = create(assets.regularFont as Parameters<typeof create>[0]);
  if (!('hasGlyphForCodePoint' in font)) throw new Error('The typeface is a collection, not one font.');
  const used = new Set(JSON.stringify(content).match(/[^\p{ASCII}\p{C}\p{Z}]/gu));
  const missing = [...used].filter((character) => !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  if (missing.length === 0) return [];
  const named = missing.slice(0, MOST_NAMED).join(' ') + (missing.length > MOST_NAMED ? ' …' : '');
  return [
    `The built-in typeface lacks ${named}, so boxes stand in their place. HTML, SVG and Excel files show them.`,
  ];
}
