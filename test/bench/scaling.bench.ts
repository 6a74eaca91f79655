// Each family's example with ten times its rows, and with ten times its draws.
import { readTable } from '#core/data/load.ts';
import { writeCsv } from '#core/data/write.ts';
import { fileSize } from '#core/views/format.ts';
import { examples, lengthened, type Job } from './support/data.ts';
import { inScratchFolder } from './support/measure.ts';
import { duration, printTable, ratio, type Row } from './support/table.ts';
import { measureRun } from './support/whole-run.ts';

const measure = (job: Job) => inScratchFolder((folder) => measureRun(job, folder));

const rows: Row[] = [];
for (const { family, hasChains, file, spec: example } of examples) {
  // The whole of the file is fitted, so nothing is left to analyse against.
  const { sample, ...spec } = { ...example, analyses: [] } as Job['spec'];
  const usual = await measure({ file, spec });
  const against = (name: string, { seconds, peak }: typeof usual): Row => ({
    [name]: ratio(seconds / usual.seconds),
    [`${name}, peak`]: fileSize(peak),
  });
  const bytes = Buffer.from(writeCsv(lengthened(readTable([file]).table, 10)));
  const sampler = { ...(spec.sampler as object), draws: 10 * usual.settings.draws };
  rows.push({
    Example: family,
    Time: duration(usual.seconds),
    Peak: fileSize(usual.peak),
    ...against('10× rows', await measure({ file: { ...file, bytes }, spec })),
    ...(hasChains ? against('10× draws', await measure({ file, spec: { ...spec, sampler } })) : {}),
  });
}
printTable(rows);
