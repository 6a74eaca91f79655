// Fits the first example and writes its report into out/, with no display.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';

const project = 'out/demo.lagwise';
const report = 'out/demo.html';

function lagwise(...args: string[]): void {
  execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
}

mkdirSync('out', { recursive: true });
rmSync(project, { force: true });
lagwise(
  'fit',
  'build/examples/us-macro.csv',
  '--spec',
  'build/examples/us-outlook.json',
  '--project',
  project,
  '--name',
  'US outlook',
);
lagwise('report', project, '--out', report);
console.log(`\nThe report is ${report}. To open the project: npm start -- ${project}`);
