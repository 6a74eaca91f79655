// npm run bench [NAME...]: runs each NAME.bench.ts of this folder in a process of its own.
import { spawnSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join } from 'node:path';

/** These take minutes, and run only when named. */
const heavy = ['threads', 'scaling', 'five-gigabytes'];

const suffix = '.bench.ts';
const all = globSync(`*${suffix}`, { cwd: import.meta.dirname })
  .map((file) => basename(file, suffix))
  .sort();
const named = process.argv.slice(2);
const unknown = named.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". There are: ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of named.length > 0 ? named : all.filter((each) => !heavy.includes(each))) {
  console.log(`\n## ${name}`);
  const script = join(import.meta.dirname, name + suffix);
  if (spawnSync(process.execPath, [script], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
console.log(`\nAll in ${Math.round(process.uptime())} s.`);
