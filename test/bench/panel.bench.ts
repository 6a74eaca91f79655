// A world-sized panel at the default settings, from the command line's start to its summary:
// npm run build && npx node test/bench/panel.bench.ts [DATA SERIES...]
// Without arguments it makes its own: 189 units, 34 years and four series.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Rng } from '#core/random/rng.ts';
import { countFrom } from '#core/results/quantities.ts';

const madeSeries = ['a', 'b', 'c', 'd'];

/** Persistent series whose level and volatility differ by unit. */
function madePanel(): string {
  const rng = Rng.from(1, 'panel benchmark');
  const rows = countFrom(1, 189).flatMap((unit) => {
    const [volatility, persistence] = [Math.exp(0.5 * rng.normal()), 0.9 + 0.03 * rng.normal()];
    const levels = madeSeries.map(() => 50 + 10 * rng.normal());
    let gaps = madeSeries.map(() => 2 * volatility * rng.normal());
    return countFrom(1991, 2024).map((year) => {
      gaps = gaps.map((gap) => persistence * gap + volatility * rng.normal());
      return [`U${unit}`, year, ...gaps.map((gap, i) => (levels[i] + gap).toFixed(4))].join(',');
    });
  });
  return [['country', 'year', ...madeSeries].join(','), ...rows].join('\n');
}

const folder = mkdtempSync(join(tmpdir(), 'lagwise-bench-'));
const [spec, project, usage] = ['spec.json', 'world.lagwise', 'usage.mjs'].map((name) => join(folder, name));
const [data = join(folder, 'panel.csv'), ...series] = process.argv.slice(2);

function timed(name: string, ...args: string[]): void {
  const program = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', usage, program, ...args], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  console.log(
    `${name}: ${((performance.now() - start) / 1000).toFixed(1)} s, ${stderr.trim().split('\n').at(-1)}`,
  );
}

try {
  if (series.length === 0) writeFileSync(join(folder, 'panel.csv'), madePanel());
  writeFileSync(
    spec,
    JSON.stringify({
      model: 'panel',
      series: series.length > 0 ? series : madeSeries,
      analyses: [{ kind: 'forecast' }],
    }),
  );
  writeFileSync(
    usage,
    `import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => {
      const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
      console.error(((userCPUTime + systemCPUTime) / 1e6).toFixed(1) + ' s of CPU, at most ' + Math.round(maxRSS / 1024) + ' MB');
    });`,
  );
  timed(
    'Fit, summary and forecast, on two threads',
    'fit',
    data,
    '--spec',
    spec,
    '--project',
    project,
    '--threads',
    '2',
  );
  console.log(`The project: ${Math.round(statSync(project).size / 2 ** 20)} MB`);
  timed('The default report', 'report', project, '--out', join(folder, 'report.html'));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
