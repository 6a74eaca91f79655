/* eslint-disable no-control-regex -- the signatures of binary formats are control characters */
import { listNames } from '#core/diagnostics/wording.ts';
import { InputError, refuse } from '#core/errors.ts';
import { requireWithin } from '../limits.ts';
import { quoted } from '../warnings.ts';
import { gunzip, zipEntries, type ZipEntry } from './archive.ts';
import type { Context } from './context.ts';
import { looksLikeText } from './decode.ts';

export type Contents = { text: Uint8Array } | { workbook: ZipEntry[] };

/** Formats that are known by their first bytes and cannot be read, with what to do about each. */
const unreadable: [RegExp, string][] = [
  [
    /^\xd0\xcf\x11\xe0/,
    'This is a binary Excel file (.xls) or a password-protected workbook. Save it as .xlsx with no password, or as CSV.',
  ],
  [/^%PDF-/, 'This is a PDF. Download the data as CSV or .xlsx.'],
  [
    /^(<stata_dta>|[\x66-\x73][\x01\x02]\x01)/,
    'This is a Stata file (.dta). Save it as CSV, with "export delimited".',
  ],
  [/^(New MicroTSP Workfile|EViews File)/, 'This is an EViews workfile. Save it as CSV or .xlsx.'],
  [
    /^(RD[ABX][23]\n|[BX]\n\0\0\0)/,
    'This is an R data file (.rds or .RData). Save it as CSV, with write.csv.',
  ],
  [
    /^(\xfd7zXZ|BZh\d1AY|7z\xbc\xaf|Rar!)/,
    'This is an xz, bzip2, 7z or rar archive, or an R data file. Unpack it, or save it as CSV.',
  ],
];

/** A file may be packed twice, as a workbook in a zip is; one that unpacks to itself must not go on for ever. */
const deepest = 3;

const baseName = ({ name }: ZipEntry): string => name.slice(name.lastIndexOf('/') + 1);

function fromArchive(entries: ZipEntry[], context: Context): Uint8Array {
  const { options, found, warnings, path } = context;
  const files = entries.filter(({ name }) => !name.startsWith('__MACOSX/'));
  const take = (entry: ZipEntry, bytes: Uint8Array): Uint8Array => {
    found.sheet = entry.name;
    return bytes;
  };
  found.sheets = files.map(({ name }) => name);
  const named = files.find((entry) => entry.name === options.sheet || baseName(entry) === options.sheet);
  if (named) return take(named, named.unpack());
  const candidates = files
    .filter((entry) => !/^metadata/i.test(baseName(entry)))
    .sort((a, b) => b.size - a.size);
  const workbook = candidates.find(({ name }) => /\.xls[xm]$/i.test(name));
  if (options.sheet !== undefined && !workbook) {
    refuse(
      `${path}.sheet`,
      `the archive has no file ${quoted(options.sheet)}. It has ${listNames(found.sheets)}.`,
    );
  }
  for (const entry of options.sheet === undefined ? candidates : []) {
    const bytes = entry.unpack();
    if (!looksLikeText(bytes)) continue;
    for (const other of candidates) {
      if (other !== entry)
        warnings.add(`${quoted(entry.name)} was read, and not the archive's other files`, other.name);
    }
    return take(entry, bytes);
  }
  if (!workbook) throw new InputError('The archive holds no text file and no workbook.');
  return take(workbook, workbook.unpack());
}

/** Tells a file's kind by its first bytes, never by its name, and unpacks it. */
export function openContainer(bytes: Uint8Array, context: Context, depth = 0): Contents {
  requireWithin('bytes', bytes.length);
  if (depth > deepest) throw new InputError('The file is an archive within archives. Unpack it first.');
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  for (const [signature, advice] of unreadable) if (signature.test(start)) throw new InputError(advice);
  if (start.startsWith('\x1f\x8b')) return openContainer(gunzip(bytes), context, depth + 1);
  if (!start.startsWith('PK\x03\x04') && !start.startsWith('PK\x05\x06')) return { text: bytes };

  const entries = zipEntries(bytes);
  const holds = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (holds('xl/workbook.xml')) return { workbook: entries };
  if (holds('xl/workbook.bin'))
    throw new InputError('This is a binary workbook (.xlsb). Save it as .xlsx or CSV.');
  if (holds('mimetype') && holds('content.xml')) {
    throw new InputError('This is an OpenDocument file (.ods). Save it as .xlsx or CSV.');
  }
  if (holds('[Content_Types].xml'))
    throw new InputError('This is an Office document. Save its table as .xlsx or CSV.');
  const inner = fromArchive(entries, context);
  // `sheet` has done its work if it named the file.
  const used = entries.some((entry) => [entry.name, baseName(entry)].includes(context.options.sheet ?? ''));
  if (used) context.options = { ...context.options, sheet: undefined };
  return openContainer(inner, context, depth + 1);
}
