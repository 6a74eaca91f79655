// The time from an edit of a scenario (6 series, 5 lags, 12 steps) to its new fans, through the real service.
import { quantiles } from '#core/diagnostics/statistics.ts';
import { shipped } from './support/data.ts';
import { inScratchFolder, secondsOf, timed } from './support/measure.ts';
import { withService, type Call } from './support/served.ts';
import { duration, printTable, type Row } from './support/table.ts';

const spec = { model: 'bvar', series: ['growth', 'infl', 'tbilrate', 'unemp', 'realcons', 'm1'], lags: 5 };
const restrictions = [
  { shock: 'policy', series: 'tbilrate', sign: 'positive', horizons: [0, 1, 2] },
  { shock: 'policy', series: 'infl', sign: 'negative', horizons: [0, 1, 2] },
];
const cases = {
  'hard path, all shocks': (values: number[]) => ({ paths: [{ series: 'tbilrate', values }] }),
  'soft path, one sign-identified shock': (values: number[]) => ({
    paths: [{ series: 'tbilrate', values, sd: 0.25 }],
    driving: ['policy'],
    identification: { scheme: 'sign', restrictions },
  }),
};

async function fit(call: Call): Promise<number> {
  const form = new FormData();
  form.set('files', new File([shipped('us-macro.csv').bytes], 'us.csv'));
  const { id: model } = await call('/models', {
    name: 'Six',
    dataset: (await call('/datasets', form)).id,
    spec,
  });
  const { run } = await call(`/models/${model}/run`, {});
  for (let seen = await call('/overview'); seen.jobs.length > 0;)
    seen = await call(`/overview?after=${seen.revision}`);
  return run;
}

async function measure(call: Call): Promise<Row[]> {
  const run = await fit(call);
  const rows: Row[] = [];
  for (const [name, fields] of Object.entries(cases)) {
    const preview = (edit: number, quick: boolean) => {
      const values = Array.from({ length: 12 }, (_, h) => (h * edit) / 200);
      return call('/scenarios/preview', { run, quick, entry: { horizon: 12, ...fields(values) } });
    };
    const opening = await timed(() => preview(0, true));
    const [median, high] = quantiles(await secondsOf(40, (edit) => preview(edit + 1, true)), [0.5, 0.9]);
    const refined = await timed(() => preview(40, false));
    rows.push({
      Scenario: name,
      Opening: duration(opening.seconds),
      'An edit, on 500 draws': duration(median),
      '90% of edits': duration(high),
      'All 8,000 draws': duration(refined.seconds),
    });
  }
  return rows;
}

printTable(await inScratchFolder((folder) => withService(folder, measure)));
