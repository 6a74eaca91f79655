// The peak memory of a whole run of six series, two lags and 200 periods, at the default settings.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'lagwise-bench-'));
const [spec, project] = ['spec.json', 'run.lagwise'].map((name) => join(folder, name));
const series = ['growth', 'lcons', 'linv', 'infl', 'unemp', 'tbilrate'];
writeFileSync(
  spec,
  JSON.stringify({ model: 'tvp', series, lags: 2, analyses: [{ kind: 'forecast' }, { kind: 'irf' }] }),
);

// Worker threads share their process, so its high-water mark covers them all.
const probe =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function measure(...args: string[]) {
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', probe, join(root, 'dist/cli.js'), ...args],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  if (status !== 0) throw new Error(stderr);
  const kilobytes = Math.max(...[...stderr.matchAll(/^peak (\d+)$/gm)].map(([, peak]) => Number(peak)));
  return {
    command: args[0],
    seconds: Math.round((performance.now() - started) / 1000),
    'peak MB': Math.round(kilobytes / 1024),
  };
}

try {
  console.table([
    measure('fit', join(root, 'build/examples/us-macro.csv'), '--spec', spec, '--project', project),
    measure('report', project, '--out', join(folder, 'report.html')),
  ]);
  console.log(`The project file takes ${Math.round(statSync(project).size / 2 ** 20)} MB.`);
} finally {
  rmSync(folder, { recursive: true });
}
