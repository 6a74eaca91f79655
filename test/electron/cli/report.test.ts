import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readExcel, readMarkup, readPdf, readWord, texts } from '#test/core/report/readers.ts';
import { AWKWARD_NAMES } from '#test/core/views/samples.ts';
import { exampleFile, lagwise, specFile } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';

/** A project with one run, on series with awkward names. */
function fitted() {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  const [header, ...rows] = readFileSync(exampleFile('us-macro.csv'), 'utf8').split('\n');
  const renamed = header
    .split(',')
    .map((name) => AWKWARD_NAMES[['growth', 'infl', 'unemp', 'tbilrate'].indexOf(name)] ?? name);
  writeFileSync(at('data.csv'), [renamed.join(','), ...rows].join('\n'));
  const spec = {
    model: 'bvar',
    series: AWKWARD_NAMES,
    lags: 1,
    sampler: { chains: 2, warmup: 100, draws: 200 },
    analyses: [{ kind: 'forecast' }],
  };
  const project = at('outlook.lagwise');
  const { quantities } = lagwise(
    'fit',
    at('data.csv'),
    '--spec',
    specFile(folder, spec),
    '--project',
    project,
    '--json',
  ).json;
  function report(name, ...args) {
    expect(lagwise('report', project, '--out', at(name), ...args)).toMatchObject({ status: 0, stderr: '' });
    return readFileSync(at(name));
  }
  return { folder, at, project, quantities, report };
}

test('the built program writes every format, with names and numbers intact', async () => {
  const { report, quantities } = fitted();
  const named = expect.arrayContaining(AWKWARD_NAMES);
  expect(texts(readMarkup(String(report('r.html')), 'text/html'), 'td')).toEqual(named);
  expect(texts(await readWord(report('r.docx', '1')), 'td')).toEqual(named);
  expect((await readPdf(report('r.pdf'))).pages.join(' ').split(/\s+/)).toEqual(named);
  expect(texts(readMarkup(String(report('r.svg', '--view', 'analysis:forecast/fans'))), 'text')).toEqual(
    named,
  );
  const cells = [...readExcel(report('r.xlsx')).values()].flat(2);
  expect(cells).toEqual(named);
  expect(cells).toContain(quantities['forecast[ВВП,3]'].q95);
});

test('exported draws are those that were summarised, chain by chain', () => {
  const { at, project, quantities } = fitted();
  expect(lagwise('draws', project, '1', '--out', at('draws.csv')).status).toBe(0);
  const lines = readFileSync(at('draws.csv'), 'utf8').split('\n');
  expect(lines[0]).toMatch(/^".chain",".iteration",".draw","/);
  expect(lines[201]).toMatch(/^2,1,201,/);
  const { mean, rhat, geweke } = quantities['coef[<script>,Jökulsá.l1]'];
  expect(
    lagwise('diagnose', at('draws.csv'), '--json').json.quantities['coef[<script>,Jökulsá.l1]'],
  ).toMatchObject({ mean, rhat, geweke });
});

test('a failed export names its cause, leaves no part file and harms no old one', () => {
  const { folder, at, project } = fitted();
  writeFileSync(at('old.png'), 'precious');
  mkdirSync(at('folder.html'));
  const before = readdirSync(folder);
  for (const [args, cause] of [
    [['--out', at('old.png')], 'analysis:forecast/fans'],
    [['--out', at('old.png'), '--view', 'record/series'], 'is not a chart'],
    [['9', '--out', at('new.pdf')], 'no run 9'],
    [['--saved', 'Board', '--out', at('new.pdf')], 'no report "Board"'],
    [['--out', at('new.odt')], '.pdf, .docx'],
    [['--out', at('nowhere/new.pdf')], 'no folder'],
    [['--out', at('folder.html')], 'is a folder'],
  ] as const) {
    expect(lagwise('report', project, ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  }
  expect(readdirSync(folder)).toEqual(before);
  expect(readFileSync(at('old.png'), 'utf8')).toBe('precious');
});
