import { fork } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Seconds by the clock, and of processor time on all of this process's threads. */
export interface Cost {
  seconds: number;
  cpu: number;
}

/** Starts now, and gives the cost so far whenever it is called. */
export function stopwatch(): () => Cost {
  const [started, used] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(used);
    return { seconds: (performance.now() - started) / 1000, cpu: (user + system) / 1e6 };
  };
}

export async function timed<Result>(work: () => Result): Promise<Cost & { result: Awaited<Result> }> {
  const cost = stopwatch();
  const result = await work();
  return { ...cost(), result };
}

export async function repeat<Result>(count: number, measure: (i: number) => Promise<Result>) {
  const results: Result[] = [];
  for (let i = 0; i < count; i++) results.push(await measure(i));
  return results;
}

/** The seconds of each of `count` goes. */
export function secondsOf(count: number, work: (i: number) => unknown): Promise<number[]> {
  return repeat(count, async (i) => (await timed(() => work(i))).seconds);
}

/** The most memory that this process has held, workers included. On Linux, maxRSS would count its parent's too. */
export function peakBytes(): number {
  const status = '/proc/self/status';
  const own = existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1] : undefined;
  return 1024 * Number(own ?? process.resourceUsage().maxRSS);
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'lagwise-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Makes each call of a module's exported `work` run in a new process: cold, and with a peak of memory of its own. */
export function apart<Input extends unknown[], Result>(module: string, work: (...input: Input) => Result) {
  return (...input: Input) =>
    new Promise<Awaited<Result> & { peak: number }>((resolve, reject) => {
      const child = fork(join(import.meta.dirname, 'apart.ts'), { serialization: 'advanced' });
      child.once('message', resolve);
      child.once('close', (code) => reject(new Error(`${work.name} ended with code ${code}.`)));
      child.send({ module, name: work.name, input });
    });
}
