// A 40-origin backtest of the example BVAR, through the built command line. It should take under 10 s.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bvar } from '#core/models/bvar/index.ts';
import { exampleFile, lagwise, specFile } from '#test/support/cli.ts';

const folder = mkdtempSync(join(tmpdir(), 'lagwise-bench-'));
const [{ data, spec }] = bvar.examples;
const file = specFile(folder, { ...spec, analyses: [{ kind: 'backtest' }] });
const { quantities, seconds } = lagwise('fit', exampleFile(data), '--spec', file, '--json').json;
console.log(`${quantities['backtest.origins'].value} origins: ${seconds.total.toFixed(2)} s`);
rmSync(folder, { recursive: true });
