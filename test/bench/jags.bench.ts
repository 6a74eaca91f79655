// The Poisson VAR's example beside the same model and prior in JAGS, where that is installed: one chain, one thread.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from '#core/data/load.ts';
import { summariseParameter } from '#core/diagnostics/summary.ts';
import { planRun } from '#core/engine/plan.ts';
import type { PoissonVarProblem } from '#core/models/poisson-var/problem.ts';
import { exampleOf } from './support/data.ts';
import { inScratchFolder, timed } from './support/measure.ts';
import { duration, figure, printTable, type Row } from './support/table.ts';
import { effectiveRates, measureRun } from './support/whole-run.ts';

const sampler = { chains: 1, warmup: 500, draws: 2000 };

const model = `model {
  for (t in 1:T) {
    for (i in 1:M) {
      linear[t, i] <- inprod(coef[i, ], x[t, ])
      y[t, i] ~ dpois(exp(latent[t, i]))
    }
    latent[t, 1:M] ~ dmnorm(linear[t, ], precision)
  }
  for (i in 1:M) { for (j in 1:K) { coef[i, j] ~ dnorm(means[i, j], precisions[i, j]) } }
  precision ~ dwish(scale, nu)
  sigma <- inverse(precision)
}`;

const script = `model in model.bug
data in data.R
compile, nchains(1)
parameters in start.R
initialize
update ${sampler.warmup}
monitor coef
monitor sigma
update ${sampler.draws}
coda *
`;

/** A matrix in R's syntax, from its columns. */
function ofColumns(columns: ArrayLike<number>[]): string {
  const values = columns.flatMap((column) => Array.from(column));
  return `structure(c(${values}), .Dim = c(${columns[0].length}, ${columns.length}))`;
}

function inputsOf({ counts, regressors, centres, prior, observations }: PoissonVarProblem) {
  const ofRows = (rows: number[][]) => ofColumns(rows[0].map((_, j) => rows.map((row) => row[j])));
  const data = {
    T: observations.length,
    M: counts.length,
    K: regressors.length,
    y: ofColumns(counts.map(({ values }) => values)),
    x: ofColumns(regressors.map(({ values }, j) => values.map((value) => value - centres[j]))),
    means: ofRows(prior.means),
    precisions: ofRows(prior.precisions),
    scale: ofRows(prior.scale.map((scale, i) => prior.scale.map((_, j) => (i === j ? scale : 0)))),
    nu: prior.nu,
  };
  const latent = ofColumns(counts.map(({ values }) => values.map((count) => Math.log(count + 0.5))));
  return {
    'model.bug': model,
    'data.R': Object.entries(data)
      .map(([name, value]) => `${name} <- ${value}\n`)
      .join(''),
    'start.R': `latent <- ${latent}\n".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- 1\n`,
    script,
  };
}

async function runJags(problem: PoissonVarProblem, folder: string) {
  for (const [name, text] of Object.entries(inputsOf(problem))) writeFileSync(join(folder, name), text);
  const { seconds, result } = await timed(() =>
    spawnSync('jags', ['script'], { cwd: folder, encoding: 'utf8' }),
  );
  if (result.status !== 0) throw new Error(result.stdout + result.stderr);
  const linesOf = (name: string) =>
    readFileSync(join(folder, name), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(/\s+/));
  const draws = Float64Array.from(linesOf('CODAchain1.txt'), ([, value]) => Number(value));
  const sizes = linesOf('CODAindex.txt').map(([name, first, last]): [string, number] => [
    name,
    summariseParameter(draws.slice(Number(first) - 1, Number(last)), 1).essBulk!,
  ]);
  return { sizes, seconds };
}

function rowOf(name: string, sizes: [string, number][], seconds: number): Row {
  const { typical, worst } = effectiveRates(
    sizes.filter(([each]) => /^(coef|sigma)\[/.test(each)),
    seconds,
  );
  return {
    Sampler: name,
    Time: duration(seconds),
    'Effective draws a second': figure(typical),
    'Worst parameter': figure(worst),
  };
}

if (spawnSync('jags', { input: '' }).error) console.log('JAGS is not installed (Debian: apt install jags).');
else {
  await inScratchFolder(async (folder) => {
    const { file, spec: example } = exampleOf('poisson-var');
    const spec = { ...example, sampler, analyses: [] };
    const ours = await measureRun({ file, spec }, folder, 1);
    const jags = await runJags(planRun(spec, readTable([file]).table).problem as PoissonVarProblem, folder);
    printTable([
      rowOf('Lagwise', ours.sizes, ours.sampling.seconds),
      rowOf('JAGS', jags.sizes, jags.seconds),
    ]);
  });
}
