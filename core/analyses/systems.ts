import { period } from '#core/spec/common.ts';
import type { Fit } from '#core/models/family.ts';
import type { Findings, Label, Quantities } from '#core/results/quantities.ts';
import { field } from '#core/spec/field.ts';
import type { Controls } from '#core/views/page.ts';
import type { AnalysisRequest } from './analysis.ts';
import type { LinearSource } from './dynamics.ts';
import { cumulatedSeries, cumulativeField, drawsField } from './fields.ts';
import { identify, reportRotations, rotationWarnings, type Identified } from './identification/identify.ts';
import type { RotationReport } from './identification/rotations.ts';
import { identificationField, type Identification } from './identification/schema.ts';
import type { Scheme } from './identification/scheme.ts';
import { describeScheme } from './identification/views.ts';
import { ExplosiveDraws } from './linear/stability.ts';
import { Report } from './report.ts';
import { linearSources, requireReportable, usableRow, type Setting } from './setting.ts';

// What responses and variance shares have in common: both work on each of a model's linear systems in turn.

export const systemFields = {
  identification: identificationField,
  cumulative: cumulativeField,
  draws: drawsField,
};

/** For a family whose coefficients change: add it to the analysis's `fields`, as `date`. */
export const dateField = field(period.optional(), {
  label: 'Date',
  help: 'The coefficients are held as they were in this period.',
  basic: true,
  input: 'period',
  automatic: 'last period',
});

export interface SystemOptions {
  horizon: number;
  identification?: Identification;
  cumulative: boolean | string[];
  draws?: number;
  date?: string;
}

export interface SystemsPlan {
  setting: Setting;
  scheme: Scheme;
  cumulative: boolean[];
  sources: LinearSource[];
}

/** A unit, a regime or the whole model, as its page knows it. */
export interface SystemEntry {
  /** Its quantities start with this and then with `labels`. */
  name: string;
  labels: Label[];
  /** Empty for the whole model. */
  title: string;
  rotations?: RotationReport;
}

export interface SystemsDetail {
  series: string[];
  cumulative: boolean[];
  shocks: string[];
  horizon: number;
  date?: string;
  /** The identification, in a sentence. */
  scheme: string;
  systems: SystemEntry[];
}

export function planSystems(setting: Setting, scheme: Scheme, options: SystemOptions): SystemsPlan {
  const row = options.date === undefined ? undefined : usableRow(setting, options.date, 'date');
  const sources = linearSources(setting, options, row);
  requireReportable(
    sources.length * setting.series.length * scheme.shocks.length * (options.horizon + 1),
    'horizon',
  );
  return { setting, scheme, cumulative: cumulatedSeries(setting.series, options.cumulative), sources };
}

/** Identifies each system and lets `analyse` report on it. */
export function analyseSystems(
  { setting, scheme, cumulative, sources }: SystemsPlan,
  request: AnalysisRequest<SystemOptions>,
  fit: Fit,
  analyse: (report: Report, source: LinearSource, identified: Identified) => void,
): Findings<SystemsDetail> {
  const quantities: Quantities = new Map();
  const warnings: string[] = [];
  const explosive = new ExplosiveDraws();
  const systems = sources.map((source): SystemEntry => {
    const { labels, block, title = labels.join(', ') } = source;
    const name = block ? `${request.name}.${block}` : request.name;
    const report = new Report(quantities, name, labels);
    const identified = identify(scheme, setting, source, fit, request);
    analyse(report, source, identified);
    reportRotations(report, identified.rotations);
    explosive.screen(source, fit, sources.length > 1 ? title : undefined);
    warnings.push(...rotationWarnings(identified.rotations));
    return { name, labels, title, rotations: identified.rotations };
  });
  const { horizon, date } = request.options;
  const detail = {
    series: setting.series,
    cumulative,
    shocks: scheme.shocks,
    horizon,
    date,
    scheme: describeScheme(scheme),
    systems,
  };
  return { quantities, warnings: [...new Set([...explosive.warnings(), ...warnings])], detail };
}

/** A report shows every group or regime, if there are no more than this. */
const MOST_REPORTED = 4;

/** The one system that the user picks. Those with the first one's `name` are its peers, as groups are and units are not. */
export function chooseSystem<System extends Pick<SystemEntry, 'name' | 'title'>>(
  systems: System[],
  controls: Controls,
): System {
  const options = systems.map(({ title }, k) => ({ value: String(k), label: title }));
  const peers = options.filter((_, k) => systems[k].name === systems[0].name);
  const alsoReported = peers.length <= MOST_REPORTED ? peers.slice(1).map(({ value }) => value) : [];
  return systems[Number(controls.select('system', 'For', options, { alsoReported }))];
}

export function responseName({ series, cumulative }: SystemsDetail, i: number): string {
  return cumulative[i] ? `${series[i]} (cumulated)` : series[i];
}

/** A chart's title, with the unit, the regime or the date that it shows. */
export function titleFor(title: string, { date }: SystemsDetail, shown: SystemEntry[]): string {
  const which = shown.length === 1 && shown[0].title ? `: ${shown[0].title}` : '';
  return `${title}${date === undefined ? '' : ` in ${date}`}${which}`;
}
