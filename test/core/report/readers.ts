// Readers that share no code with the libraries that write the files.
import { DOMParser, onWarningStopParsing, type Document, type Element } from '@xmldom/xmldom';
import { strFromU8, unzipSync } from 'fflate';
import mammoth from 'mammoth';
import { extractText, getDocumentProxy } from 'unpdf';
import { gatherAssets } from '../../../build/report-assets.ts';

export const assets = gatherAssets();

export const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

export function readMarkup(text: string, type: 'text/html' | 'text/xml' = 'text/xml') {
  return new DOMParser({ onError: onWarningStopParsing }).parseFromString(text, type);
}

export const all = (parent: Document | Element, tag: string) => [...parent.getElementsByTagName(tag)];

export const texts = (parent: Document | Element, tag: string) =>
  all(parent, tag).map((node) => node.textContent);

export async function readPdf(bytes: Uint8Array) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  return { pdf, pages: (await extractText(pdf)).text };
}

/** A Word file as HTML. */
export async function readWord(bytes: Uint8Array) {
  const { value } = await mammoth.convertToHtml({ buffer: Buffer.from(bytes) });
  return readMarkup(`<body>${value}</body>`);
}

/** Each sheet's rows, with text as strings and numbers as numbers. A formula is an error. */
export function readExcel(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  const part = (name: string) => readMarkup(strFromU8(files[`xl/${name}.xml`]));
  const strings = texts(part('sharedStrings'), 'si');
  const cell = (c: Element) => {
    if (all(c, 'f').length > 0) throw new Error(`${c.getAttribute('r')} holds a formula`);
    const value = Number(texts(c, 'v')[0]);
    return c.getAttribute('t') === 's' ? strings[value] : value;
  };
  const rows = (i: number) =>
    all(part(`worksheets/sheet${i + 1}`), 'row').map((row) => all(row, 'c').map(cell));
  return new Map(all(part('workbook'), 'sheet').map((sheet, i) => [sheet.getAttribute('name')!, rows(i)]));
}
