// Builds everything into dist/. With the argument `node`, the window is left as it is.
import { cpSync, globSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { buildKernels } from './kernels.ts';
import { writeNotices } from './notices.ts';
import { copyReportAssets } from './report-assets.ts';
import nodeConfig from './vite.node.ts';

const dist = join(import.meta.dirname, '../dist');
const quiet = { configFile: false, logLevel: 'warn' } as const;

await buildKernels();
for (const stale of globSync('*.js', { cwd: dist })) rmSync(join(dist, stale));
await build({ ...nodeConfig, ...quiet });
// Unpacked from Electron's archive, the workers are out of reach of the application's own manifest.
writeFileSync(join(dist, 'package.json'), '{ "type": "module" }\n');
cpSync(join(import.meta.dirname, 'examples'), join(dist, 'examples'), { recursive: true });
copyReportAssets(join(dist, 'report'));
if (process.argv[2] !== 'node') await build({ ...(await import('./vite.renderer.ts')).default, ...quiet });
writeNotices(dist);
