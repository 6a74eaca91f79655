import { fileSize } from '#core/views/format.ts';
import { measureOpening } from './served.ts';
import { duration, type Row } from './table.ts';
import type { MeasuredRun } from './whole-run.ts';

/** Where a run's time and memory went, and how soon it opens again. Its peak is the greater of the two. */
export async function runRow(run: MeasuredRun): Promise<Row> {
  const opened = await measureOpening(run);
  return {
    Fit: duration(run.sampling.seconds),
    Storing: run.storing > 0 ? duration(run.storing) : '',
    Summaries: duration(run.summaries.seconds),
    Analyses: run.analyses.seconds > 0 ? duration(run.analyses.seconds) : '',
    Total: duration(run.seconds),
    Peak: fileSize(Math.max(run.peak, opened.peak)),
    File: fileSize(run.fileBytes),
    'First page': duration(opened.first),
    'Second page': duration(opened.second),
  };
}
