import type { Controls } from '#core/views/page.ts';
import type { View } from '#core/views/view.ts';
import type { Table } from '../table.ts';
import { autocorrelationViews, distributionViews, plotViews } from './plots.ts';
import { missingViews, summaryViews, valueViews } from './tables.ts';

/** The tabs of a data set. */
export const dataPages = {
  plots: plotViews,
  table: valueViews,
  summary: summaryViews,
  distributions: distributionViews,
  autocorrelations: autocorrelationViews,
  missing: missingViews,
} satisfies Record<string, (table: Table, controls: Controls) => View[]>;

export type DataPage = keyof typeof dataPages;
