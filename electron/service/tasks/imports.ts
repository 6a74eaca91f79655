import { changeViews } from '#core/data/pages/changes.ts';
import { dataPages, type DataPage } from '#core/data/pages/index.ts';
import { examineFiles, type Examined } from '#core/data/preview/examine.ts';
import { previewReading, type Preview } from '#core/data/preview/preview.ts';
import type { Reading } from '#core/data/reading.ts';
import type { Table } from '#core/data/table.ts';
import { writeCsv } from '#core/data/write.ts';
import { InputError } from '#core/errors.ts';
import { buildPage, type Choices, type Page } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import type { DataRef } from '../data-ref.ts';
import { Recent } from './cache.ts';
import { contentKey, filesOf, loadData } from './tables.ts';

/** Files and how to read them: a version of a data set, stored or proposed. */
export interface DataSource {
  data: DataRef;
  reading: Reading;
}

const examined = new Recent<Examined>(1);

function tableOf({ data, reading }: DataSource): Table {
  return loadData(data, reading).table;
}

/** With `replaces`, also what would change. */
export function previewImport(
  input: DataSource & { search: string; replaces?: DataSource },
): Preview & { changes?: View[] } {
  const { data, reading, search, replaces } = input;
  const { series, units, unitsAsSeries, commonPeriods, ...options } = reading.import ?? {};
  const read = examined.get([contentKey(data), options], () => examineFiles(filesOf(data), options));
  const { preview, prepared } = previewReading(read, reading, search);
  return { ...preview, changes: prepared && replaces && changeViews(tableOf(replaces), prepared) };
}

export function compareVersions({ before, after }: { before: DataSource; after: DataSource }): View[] {
  return changeViews(tableOf(before), tableOf(after));
}

export function buildDataPage({
  page,
  choices,
  ...source
}: DataSource & { page: string; choices: Choices }): Page {
  if (!Object.hasOwn(dataPages, page)) throw new InputError(`A data set has no page "${page}".`);
  return buildPage(choices, (controls) => dataPages[page as DataPage](tableOf(source), controls));
}

/** The byte-order mark tells Excel that the text is UTF-8. */
export function exportData(source: DataSource): string {
  return `\ufeff${writeCsv(tableOf(source))}`;
}
