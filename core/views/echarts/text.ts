import { printable } from '../markup.ts';

export const FONT_FAMILY = 'Inter Variable, Inter, Arial, sans-serif';
export const FONT_SIZE = 11;
export const TITLE_SIZE = 12;
export const LINE_HEIGHT = 15;

/** In ems of Inter, rounded up. Estimates, so that a layout is the same with and without a browser. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ ijlI.,:;'|!]/, 0.3],
  [/[ftr()[\]/]/, 0.39],
  [/[mwMW%@ЖШЩЮМжшщюм…—→←\u2e80-\u{10ffff}]/u, 0.98],
  [/\p{Lu}/u, 0.72],
  [/\p{Ll}/u, 0.6],
];

const known = new Map<string, number>();

function ems(character: string): number {
  let width = known.get(character);
  if (width === undefined) {
    width = WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.65;
    known.set(character, width);
  }
  return width;
}

export function textWidth(text: string, size = FONT_SIZE): number {
  let width = 0;
  for (const character of text) width += ems(character);
  return width * size;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

/** One line no wider than `width`. It is shortened in the middle, because long names tend to differ at the end. */
export function fitText(text: string, width: number, size = FONT_SIZE): string {
  const line = printable(text).replace(/\s+/g, ' ');
  if (textWidth(line, size) <= width + 0.01) return line;
  const characters = Array.from(line);
  for (let kept = Math.min(characters.length - 1, Math.ceil(width / 3)); kept > 1; kept--) {
    const tail = Math.ceil(kept / 3);
    const short = `${characters.slice(0, kept - tail).join('')}…${characters.slice(-tail).join('')}`;
    if (textWidth(short, size) <= width) return short;
  }
  return '…';
}

/** Breaks at spaces into at most `limit` lines, of which the last is shortened if need be. */
export function wrapText(text: string, width: number, limit: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    const joins = lines.length > 0 && (lines.length >= limit || textWidth(joined, size) <= width);
    if (joins) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => fitText(line, width, size));
}
