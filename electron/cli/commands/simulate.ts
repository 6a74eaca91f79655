import { writeFile } from 'node:fs/promises';
import { dataFormats, formatOfFile } from '#core/report/formats.ts';
import { givenData } from '#electron/service/data-ref.ts';
import { writeWhole } from '#electron/service/write-file.ts';
import { readData, readSpec } from '../inputs.ts';
import { printOutput, secondsSoFar } from '../print.ts';
import { runTask } from '../run-task.ts';

interface Options {
  spec: string;
  out?: string;
  json?: boolean;
}

export async function simulate(path: string | undefined, { out, json, ...options }: Options): Promise<void> {
  const format = out === undefined ? undefined : formatOfFile(out, dataFormats);
  const spec = readSpec(options.spec);
  const data = givenData(path === undefined ? [] : readData(path, spec));
  const { quantities, warnings, seconds, file } = await runTask('simulateSpec', {
    data,
    spec,
    format,
  });
  if (out !== undefined && file) await writeWhole(out, (partial) => writeFile(partial, file));
  printOutput({ quantities, seconds: { sampling: seconds, total: secondsSoFar() }, warnings }, json);
}
