import { InputError } from '#core/errors.ts';

/** By file extension. */
export const formats = {
  pdf: { title: 'PDF', mediaType: 'application/pdf' },
  docx: {
    title: 'Word',
    mediaType: 'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
  },
  xlsx: { title: 'Excel', mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
  html: { title: 'HTML', mediaType: 'text/html' },
  svg: { title: 'SVG', mediaType: 'image/svg+xml' },
  png: { title: 'PNG', mediaType: 'image/png' },
  csv: { title: 'CSV', mediaType: 'text/csv' },
  tex: { title: 'LaTeX', mediaType: 'application/x-tex' },
} as const;

export type Format = keyof typeof formats;

export const reportFormats = ['pdf', 'docx', 'xlsx', 'html'] as const;

/** Formats that hold one view. */
export const viewFormats = ['svg', 'png', 'csv', 'tex'] as const;

/** Formats that hold a data set. */
export const dataFormats = ['csv', 'xlsx'] as const;

export type DataFormat = (typeof dataFormats)[number];
export type ReportFormat = (typeof reportFormats)[number];
export type ViewFormat = (typeof viewFormats)[number];

export function isReportFormat(format: Format): format is ReportFormat {
  return reportFormats.some((candidate) => candidate === format);
}

/** The format that a file's extension asks for. */
export function formatOfFile<Allowed extends Format>(file: string, allowed: readonly Allowed[]): Allowed {
  const format = allowed.find((extension) => file.toLowerCase().endsWith(`.${extension}`));
  if (format) return format;
  throw new InputError(
    `${file}: the extension picks the format, and must be one of ${allowed.map((name) => `.${name}`).join(', ')}.`,
  );
}

/** The service sends a file's warnings in this header, as a URI-encoded JSON array. */
export const WARNINGS_HEADER = 'Lagwise-Warnings';
