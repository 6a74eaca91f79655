import { enableCompileCache } from 'node:module';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { InputError } from '#core/errors.ts';
import { limits } from '#core/spec/limits.ts';
import { programVersion } from '#core/version.ts';
import { explainStorageError } from '#db/storage-errors.ts';

// Workers find the cache of compiled code through the environment.
const { directory } = enableCompileCache();
if (directory) process.env.NODE_COMPILE_CACHE = directory;

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function decimal(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a number.');
}

/** Loads a command's code only when it is called, so that --help answers at once. */
function lazily<Name extends string>(
  load: () => Promise<Record<Name, (...given: never[]) => Promise<void> | void>>,
  name: Name,
): (...given: unknown[]) => Promise<void> {
  return async (...given) => (await load())[name](...(given as never[]));
}

const json = ['--json', 'print JSON'] as const;
const threads = [
  '--threads <n>',
  'threads to use (default: one for each core)',
  wholeNumber(1, 256),
] as const;

const program = new Command('lagwise')
  .description('Bayesian time-series analysis. With no command, opens the window.')
  .version(programVersion)
  .exitOverride()
  .argument('[project]', 'a project file to open')
  .action(lazily(() => import('./commands/open.ts'), 'open'));

program
  .command('serve')
  .description('serve the window on 127.0.0.1 and print its address')
  .argument('[project]', 'a project file to open or create')
  .option('--port <n>', 'the port (default: a free one)', wholeNumber(0, 65535))
  .action(lazily(() => import('./commands/serve.ts'), 'serve'));

program
  .command('inspect')
  .description('read a data file and show what was understood')
  .argument('<data>', 'a data file')
  .option('--spec <file>', 'a spec whose import and transforms to apply')
  .option(...json)
  .action(lazily(() => import('./commands/inspect.ts'), 'inspect'));

program
  .command('fit')
  .description("estimate a model, run the spec's analyses and print the summary")
  .argument('<data>', 'a data file')
  .requiredOption('--spec <file>', 'the model, as JSON')
  .option('--project <file>', 'store the data, spec and chains in this project, creating it if need be')
  .option('--name <name>', "the model's name in the project")
  .option(...threads)
  .option(...json)
  .action(lazily(() => import('./commands/fit.ts'), 'fit'));

program
  .command('simulate')
  .description('generate series from a model')
  .argument('[data]', 'a data file with regressors, or the sample to fit first')
  .requiredOption('--spec <file>', 'the generator, as JSON')
  .option('--out <file>', 'write the series to this .csv or .xlsx file')
  .option(...json)
  .action(lazily(() => import('./commands/simulate.ts'), 'simulate'));

program
  .command('recover')
  .description('simulate data, fit the model to them, and set the estimates against the truth')
  .argument('[data]', 'a data file, as for simulate')
  .requiredOption('--spec <file>', 'the generator, as JSON')
  .option(
    '--replications <n>',
    'data sets to simulate and fit (default: 1)',
    wholeNumber(1, limits.replications),
  )
  .option(...threads)
  .option(...json)
  .action(lazily(() => import('./commands/recover.ts'), 'recover'));

program
  .command('diagnose')
  .description('check the convergence of draws from any sampler')
  .argument('<draws...>', 'CSV files with a row for each draw')
  .option('--hpd <mass>', 'mass of the HPD interval (default: 0.95)', decimal)
  .option('--geweke-first <share>', "share of the chain in Geweke's early window (default: 0.1)", decimal)
  .option('--geweke-last <share>', "share of the chain in Geweke's late window (default: 0.5)", decimal)
  .option(...json)
  .action(lazily(() => import('./commands/diagnose.ts'), 'diagnose'));

program
  .command('runs')
  .description("list a project's runs")
  .argument('<project>', 'a project file')
  .option(...json)
  .action(lazily(() => import('./commands/runs.ts'), 'runs'));

program
  .command('show')
  .description('print a stored run, without sampling again')
  .argument('<project>', 'a project file')
  .argument('<run>', "the run's id, or a model's name for its latest run")
  .option(...json)
  .action(lazily(() => import('./commands/runs.ts'), 'show'));

program
  .command('resume')
  .description('finish a stopped or interrupted run')
  .argument('<project>', 'a project file')
  .argument('<run>', "the run's id, or a model's name for its latest run")
  .option('--longer <factor>', 'first extend the chains to so many times their length', decimal)
  .option(...threads)
  .option(...json)
  .action(lazily(() => import('./commands/resume.ts'), 'resume'));

program
  .command('compare')
  .description('rank stored runs by their criteria and their backtests')
  .argument('<project>', 'a project file')
  .argument('[runs...]', "run ids or models' names (default: each model's latest finished run)")
  .option('--by <criterion>', 'looic, waic, dic, logMarginalLikelihood, aic or bic')
  .option('--refit', 'first fit copies of runs on different rows to their common sample')
  .option(...threads)
  .option(...json)
  .action(lazily(() => import('./commands/compare.ts'), 'compare'));

program
  .command('find')
  .description('backtest a set of models on some series, rank them and pool the best')
  .argument('<data>', 'a data file')
  .option('--series <names...>', 'the columns to forecast')
  .option('--from <period>', 'the first origin')
  .option('--horizon <n>', 'steps ahead (default: 4)', decimal)
  .option('--window <n>', 'refit on only so many of the latest rows', decimal)
  .option('--spec <file>', 'further settings as JSON, such as sample and transforms')
  .option('--project <file>', 'store the search in this project, creating it if need be')
  .option('--name <name>', "the search's name in the project")
  .option(...threads)
  .option(...json)
  .action(lazily(() => import('./commands/compare.ts'), 'find'));

program
  .command('report')
  .description('write a report, or one chart or table; the extension picks the format')
  .argument('<project>', 'a project file')
  .argument('[runs...]', "run ids or models' names (default: each model's latest finished run)")
  .requiredOption('--out <file>', '.pdf, .docx, .xlsx or .html; for one view, .svg, .png, .csv or .tex')
  .option('--title <text>', 'the title')
  .option('--saved <name>', 'write a report that was put together in the window')
  .option('--view <page/view>', 'the one view to write (leave it out to see their names)')
  .action(lazily(() => import('./commands/report.ts'), 'report'));

program
  .command('draws')
  .description("write a run's draws as CSV, for R's posterior and coda")
  .argument('<project>', 'a project file')
  .argument('<run>', "the run's id, or a model's name for its latest run")
  .requiredOption('--out <file>', 'a .csv file')
  .action(lazily(() => import('./commands/report.ts'), 'draws'));

// Under the launcher, the closing of its channel is a request to end.
if (process.send) {
  const end = (): unknown => process.emit('SIGTERM') || process.exit(130);
  if (!process.connected) end();
  process.once('disconnect', end).channel?.unref();
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (thrown) {
  const error = explainStorageError(thrown);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof InputError) {
    console.error(`lagwise: ${error.message}`);
    process.exitCode = 2;
  } else {
    console.error('lagwise met a fault of its own. Please report it:', error);
    process.exitCode = 1;
  }
}
