import { writeFile } from 'node:fs/promises';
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
  const spec = readSpec(options.spec);
  const data = givenData(path === undefined ? [] : readData(path, spec));
  const { quantities, warnings, seconds, csv } = await runTask('simulateSpec', {
    data,
    spec,
    withCsv: out !== undefined,
  });
  if (out !== undefined && csv !== undefined) await writeWhole(out, (partial) => writeFile(partial, csv));
  printOutput({ quantities, seconds: { sampling: seconds, total: secondsSoFar() }, warnings }, json);
}
