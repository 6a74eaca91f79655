import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { AnalysisRequest } from '../analysis.ts';
import { withOther } from '../identification/schema.ts';
import { orthogonalSchemeOf, type Scheme } from '../identification/scheme.ts';
import { covarianceRoot, diagonalRoot, type Root } from '../linear/covariance.ts';
import { outlookOf, type Outlook } from '../outlook.ts';
import { indexAmong, settingOf } from '../setting.ts';
import { MOST_CONDITIONS, type Course, type ScenarioOptions } from './options.ts';

/** Values that a scenario sets, in order of time, with a root of their covariance. */
export interface Conditions extends Root {
  /** Positions in a path: step × n + the series or the shock. */
  places: number[];
  values: number[];
}

export interface ScenarioPlan extends Outlook {
  options: ScenarioOptions;
  scheme: Scheme;
  paths: Conditions;
  shocks: Conditions;
  /** For each position in the path of shocks: whether it may adjust, is given, or keeps its usual law. */
  roles: ('free' | 'given' | 'idle')[];
}

export type ScenarioRequest = Pick<
  AnalysisRequest<ScenarioOptions>,
  'model' | 'problem' | 'table' | 'options' | 'seed'
>;

export function planScenario(request: ScenarioRequest): ScenarioPlan {
  const { options } = request;
  const setting = settingOf(request);
  const outlook = outlookOf(setting, options);
  const scheme = orthogonalSchemeOf(request, setting);
  const n = setting.series.length;
  checkCombination(options, outlook);
  const columns = {
    paths: options.paths.map(({ series }, k) => indexAmong(setting.series, series, `paths[${k}].series`)),
    shocks: options.shocks.map(({ shock }, k) =>
      indexAmong(scheme.shocks, shock, `shocks[${k}].shock`, 'shocks'),
    ),
  };
  const paths = conditionsOf(options, 'paths', 'pathCovariance', columns.paths, n);
  const shocks = conditionsOf(options, 'shocks', 'shockCovariance', columns.shocks, n);
  const driving = drivingShocks(options.driving, scheme.shocks, n);
  const given = new Set(shocks.places);
  const roles = countFrom(0, n * options.horizon - 1).map((at) =>
    given.has(at) ? 'given' : driving[at % n] ? 'free' : 'idle',
  );
  requireEnoughShocks(paths, roles, n);
  return { ...outlook, options, scheme, paths, shocks, roles };
}

function checkCombination(options: ScenarioOptions, { setting, origin, horizon }: Outlook): void {
  const uncertain = [
    ...(['paths', 'shocks'] as const).flatMap((list) =>
      options[list].flatMap(({ sd }, k) => ([sd].flat().some(Boolean) ? [`${list}[${k}].sd`] : [])),
    ),
    ...(['pathCovariance', 'shockCovariance'] as const).filter((name) => options[name]),
  ].at(0);
  if (uncertain && options.uncertainty === 'unconditional') {
    refuse(
      uncertain,
      'cannot be given when the uncertainty is "unconditional", which keeps the forecast’s own spread.',
    );
  }
  if (options.baseline !== 'history') return;
  if (uncertain)
    refuse(uncertain, 'cannot be given when the baseline is history, where conditions hold exactly.');
  if (options.uncertainty === 'unconditional')
    refuse('uncertainty', 'must be "given" when the baseline is history.');
  if (origin >= setting.lastRow)
    refuse('from', 'must be a period within the sample when the baseline is history.');
  if (origin + horizon > setting.lastRow) {
    refuse(
      'horizon',
      `history has only ${counted(setting.lastRow - origin, 'period')} from ${options.from} to the end of the sample.`,
    );
  }
}

function conditionsOf(
  options: ScenarioOptions,
  list: 'paths' | 'shocks',
  matrix: 'pathCovariance' | 'shockCovariance',
  columns: number[],
  n: number,
): Conditions {
  const taken = new Set<number>();
  const listed = options[list].flatMap((course, k) =>
    stepsGiven(course, `${list}[${k}]`, options.horizon).map(({ step, value, sd }) => {
      const place = step * n + columns[k];
      if (taken.has(place))
        refuse(`${list}[${k}]`, `step ${step + 1} already has a value in an earlier entry.`);
      taken.add(place);
      return { place, value, sd };
    }),
  );
  if (listed.length > MOST_CONDITIONS)
    refuse(list, `hold ${listed.length} values, and the limit is ${MOST_CONDITIONS}.`);
  const covariance = options[matrix];
  if (covariance && listed.some(({ sd }) => sd > 0))
    refuse(matrix, `give either this or the sd of the ${list}, not both.`);
  const root = covariance
    ? covarianceRoot(covariance, listed.length, matrix)
    : diagonalRoot(listed.map(({ sd }) => sd));
  const order = listed.map((_, k) => k).sort((a, b) => listed[a].place - listed[b].place);
  return {
    places: order.map((k) => listed[k].place),
    values: order.map((k) => listed[k].value),
    rows: order.map((k) => root.rows[k]),
    logDeterminant: root.logDeterminant,
  };
}

function stepsGiven(
  { values, sd = 0 }: Course,
  field: string,
  horizon: number,
): { step: number; value: number; sd: number }[] {
  if (values.length > horizon)
    refuse(`${field}.values`, `has ${values.length} values, but the horizon is ${horizon}.`);
  if (Array.isArray(sd) && sd.length !== values.length) {
    refuse(
      `${field}.sd`,
      `needs one number, or one for each of the ${values.length} values, but has ${sd.length}.`,
    );
  }
  return values.flatMap((value, step) =>
    value === null ? [] : [{ step, value, sd: Array.isArray(sd) ? (sd[step] ?? 0) : sd }],
  );
}

/** For each of the n shocks, whether it may adjust. `other` stands for all that have no name. */
function drivingShocks(driving: string[] | undefined, shocks: string[], n: number): boolean[] {
  const causes = withOther(shocks, n);
  const chosen = (driving ?? causes).map((name, k) => indexAmong(causes, name, `driving[${k}]`, 'shocks'));
  return countFrom(0, n - 1).map((j) => chosen.includes(Math.min(j, shocks.length)));
}

function requireEnoughShocks(paths: Conditions, roles: ScenarioPlan['roles'], n: number): void {
  for (let step = 1, free = 0; step * n <= roles.length; step++) {
    free += roles.slice((step - 1) * n, step * n).filter((role) => role === 'free').length;
    const held = paths.places.filter((place) => place < step * n).length;
    if (held <= free) continue;
    refuse(
      'driving',
      `up to step ${step} the paths hold ${counted(held, 'value')}, but the driving shocks have ${free > 0 ? `only ${free}` : 'none'} free to adjust. ` +
        'Let more shocks drive, or hold fewer values.',
    );
  }
}
