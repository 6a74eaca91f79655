// Times each stage of the Markov-switching and Poisson examples, on one thread:
// npx node test/bench/switching-and-counts.bench.ts
import { readFileSync } from 'node:fs';
import { loadTable } from '#core/data/load.ts';
import { fitInMemory, summariseInMemory } from '#core/engine/fit.ts';
import { planRun } from '#core/engine/plan.ts';
import { msbvar } from '#core/models/msbvar/index.ts';
import { poissonVar } from '#core/models/poisson-var/index.ts';

function timed<Result>(name: string, work: () => Result): Result {
  const start = performance.now();
  const result = work();
  console.log(`${name}: ${(performance.now() - start).toFixed(0)} ms`);
  return result;
}

for (const { id, data, spec } of [...msbvar.examples, ...poissonVar.examples]) {
  const bytes = readFileSync(new URL(`../../build/examples/${data}`, import.meta.url));
  const plan = planRun(spec, loadTable([{ name: data, bytes }], {}).table);
  const fit = timed(`${id}, sampling`, () => fitInMemory(plan));
  timed(`${id}, summaries and criteria`, () => summariseInMemory(plan, fit));
}
