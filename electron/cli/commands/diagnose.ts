import { givenData } from '#electron/service/data-ref.ts';
import { readFile } from '../inputs.ts';
import { printOutput, secondsSoFar } from '../print.ts';
import { runTask } from '../run-task.ts';

interface Options {
  hpd?: number;
  gewekeFirst?: number;
  gewekeLast?: number;
  json?: boolean;
}

export async function diagnose(paths: string[], { json, ...options }: Options): Promise<void> {
  const data = givenData(paths.map((path) => readFile(path)));
  const { quantities, warnings, convergence } = await runTask('diagnoseDraws', { data, options });
  printOutput({ quantities, seconds: { sampling: 0, total: secondsSoFar() }, warnings, convergence }, json);
}
