import { InputError } from '#core/errors.ts';
import type { Encoding } from '../reading.ts';
import { refuseFile, type Context } from './context.ts';

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  for (let at = bytes.indexOf(0); at >= 0 && at < bytes.length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) <= bytes.length / 8) return undefined;
  return zeros[1] >= zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeAs(encoding: Encoding, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function looksLikeText(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, 4096);
  const text = new TextDecoder(markedEncoding(start) ?? 'windows-1252').decode(start);
  return !text.includes('\0') && !/^\s*(%PDF|<)/.test(text);
}

function requireTable(text: string): void {
  const start = text.trimStart().slice(0, 1000);
  if (start === '') throw new InputError('The file is empty.');
  if (text.includes('\0')) {
    throw new InputError(
      'The file is not text in a known encoding, or is damaged. Save it as CSV (UTF-8) or .xlsx.',
    );
  }
  if (start.startsWith('<') && /<(!doctype html|html|head|body|table)[\s>]/i.test(start)) {
    throw new InputError(
      'This is an HTML page, often the sign of a failed download. Get the data as CSV or .xlsx.',
    );
  }
  if (start.startsWith('<?xml')) throw new InputError('This is an XML file. Get the data as CSV or .xlsx.');
  if (/^(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start))
    throw new InputError('This is a JSON file. Get the data as CSV or .xlsx.');
}

/** The file's text, with no byte-order mark and with every line ending in LF. */
export function decodeText(bytes: Uint8Array, context: Context): string {
  const known = context.options.encoding ?? markedEncoding(bytes);
  context.found.encoding = known ?? 'utf-8';
  let text = decodeAs(context.found.encoding, bytes);
  if (text === undefined) {
    if (known)
      refuseFile(
        context,
        'encoding',
        (field) => `The text is not valid ${known}: it is damaged, or needs ${field}.`,
      );
    context.found.encoding = 'windows-1252';
    context.warnings.add('The text is not UTF-8 and was read as Windows-1252; check any accented letters');
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  // Files that were joined end to end have a mark inside; DOS programs end a file with Ctrl-Z.
  text = text.replaceAll('\ufeff', '').replace(/\r\r?\n|\r/g, '\n');
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  requireTable(text);
  return text;
}
