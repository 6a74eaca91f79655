import { z } from 'zod';
import { InputError, refuse } from '#core/errors.ts';
import type { Fit } from '#core/models/family.ts';
import type { Findings, Quantities } from '#core/results/quantities.ts';
import { period } from '#core/spec/common.ts';
import { field } from '#core/spec/field.ts';
import type { Analysis, AnalysisRequest } from '../analysis.ts';
import { drawsField } from '../fields.ts';
import { identify, reportRotations, rotationWarnings } from '../identification/identify.ts';
import { identificationField } from '../identification/schema.ts';
import { orthogonalSchemeOf } from '../identification/scheme.ts';
import { describeScheme } from '../identification/views.ts';
import { explosiveWarnings } from '../linear/stability.ts';
import { Report } from '../report.ts';
import {
  linearSources,
  overSample,
  periodsFrom,
  requireReportable,
  settingOf,
  usableRow,
} from '../setting.ts';
import { summariseSweep } from '../summaries.ts';
import { decompositionSweep, reportDecomposition, type HdPlan } from './decompose.ts';
import { meanContributions } from './means.ts';
import { hdPage, type HdDetail } from './page.ts';

const schema = z.strictObject({
  identification: identificationField,
  from: field(period.optional(), {
    label: 'From',
    help: 'The first period reported. Shocks still count from the start.',
    basic: true,
    input: 'period',
    automatic: 'first usable period',
  }),
  to: field(period.optional(), {
    label: 'To',
    help: 'The last period reported.',
    basic: true,
    input: 'period',
    automatic: 'last period',
  }),
  draws: drawsField,
});

type Request = AnalysisRequest<z.output<typeof schema>>;

export const hdAnalysis: Analysis<z.output<typeof schema>, HdDetail> = {
  kind: 'hd',
  title: 'History by shock',
  help: 'The historical decomposition: which shocks made the data what they were.',
  schema,
  check: (request) => void planHd(request),
  run: runHd,
  page: (findings, request, controls) => hdPage(findings, request.name, controls),
};

function planHd(request: Request): HdPlan {
  const { options } = request;
  const setting = settingOf(request);
  const { firstRow, lastRow, series } = setting;
  if (lastRow < firstRow) throw new InputError('A historical decomposition needs data.');
  const scheme = orthogonalSchemeOf(request, setting);
  const from = options.from === undefined ? firstRow : usableRow(setting, options.from, 'from');
  const to = options.to === undefined ? lastRow : usableRow(setting, options.to, 'to');
  if (to < from) refuse('to', `${options.to} comes before ${options.from}.`);
  requireReportable(series.length * (scheme.shocks.length + 3) * (to - from + 1), 'from');
  const periods = periodsFrom(setting.timeline, from, to - from + 1);
  return { setting, scheme, from, periods, mover: overSample(setting, firstRow, to, options) };
}

function runHd(request: Request, fit: Fit): Findings<HdDetail> {
  const plan = planHd(request);
  const { setting, scheme, from, periods, mover } = plan;
  const [source] = linearSources(setting, request.options);
  const identified = identify(scheme, setting, source, fit, request);
  const { rotations } = identified;
  const quantities: Quantities = new Map();
  const report = new Report(quantities, request.name);
  const sweep = decompositionSweep(plan, identified);
  const { warnings, ...means } = meanContributions(plan, sweep);
  reportDecomposition(report, plan, summariseSweep(sweep, identified.provenance));
  reportRotations(report, rotations);
  const data = mover.observed.map(({ values }) => values.slice(from, from + periods.length));
  return {
    quantities,
    warnings: [...explosiveWarnings(source, fit), ...warnings, ...rotationWarnings(rotations)],
    detail: {
      series: setting.series,
      shocks: scheme.shocks,
      periods,
      data,
      ...means,
      scheme: describeScheme(scheme),
      rotations,
    },
  };
}
