import { counted } from '#core/diagnostics/wording.ts';
import { refuse } from '#core/errors.ts';
import { tryCholesky } from '#core/linalg/cholesky.ts';
import { companionRoots } from '#core/linalg/decompositions.ts';
import { fromRows } from '#core/linalg/matrix.ts';
import { oneForEach, requireDistinct, requireShape } from '#core/models/shared/columns.ts';
import { formatNumber } from '#core/views/format.ts';
import { ordinalSchema, type MlgvarSpec, type ModeratorSpec, type OrdinalSpec } from './spec.ts';

/** The slopes' scatter needs a correlation matrix with a row for each. */
const MOST_SLOPES = 1200;
const USUAL_SKEW = 3;

/** The columns that a written panel starts with. */
export const PANEL_COLUMNS = { unit: 'unit', period: 'period' };

export interface Scale extends Pick<OrdinalSpec, 'levels' | 'within'> {
  minLevels: number;
  thresholds: Map<string, number[]>;
}

/** A checked spec. Matrices are flat, row after row. */
export interface Setting {
  spec: MlgvarSpec;
  n: number;
  /** For each unit. */
  lengths: number[];
  /** For each series. */
  shockSd: number[];
  meanSkew: number[];
  shockSkew: number[];
  slopeSkew: number;
  moderator?: ModeratorSpec;
  /** For the series if they are `ordinal`, and for an ordinal moderator. */
  scale: Scale;
  given: Partial<Record<keyof MlgvarSpec['parameters'], Float64Array>>;
}

function requireCovariance(rows: number[][], field: string): void {
  const symmetric = rows.every((row, i) =>
    row.every(
      (entry, j) => Math.abs(entry - rows[j][i]) <= 1e-9 * Math.sqrt(Math.abs(rows[i][i] * rows[j][j])),
    ),
  );
  const factor = fromRows(rows);
  if (!symmetric || !tryCholesky(factor, factor))
    refuse(field, 'must be symmetric and positive definite, as a covariance matrix is.');
}

function givenOf({ series, lags, parameters, moderator, contemporaneous }: MlgvarSpec): Setting['given'] {
  const n = series.length;
  const given: Setting['given'] = {};
  for (const name of ['mean', 'main'] as const) {
    if (parameters[name])
      given[name] = Float64Array.from(oneForEach(parameters[name], n, `parameters.${name}`));
  }
  for (const name of ['coef', 'sigma', 'betweenCov', 'interaction'] as const) {
    const rows = parameters[name];
    if (!rows) continue;
    requireShape(rows, n, name === 'coef' ? n * lags : n, `parameters.${name}`);
    if (name === 'sigma' || name === 'betweenCov') requireCovariance(rows, `parameters.${name}`);
    given[name] = Float64Array.from(rows.flat());
  }
  const radius = parameters.coef && lags > 0 ? companionRoots(parameters.coef)[0].modulus : 0;
  if (radius >= 1 - 1e-9)
    refuse(
      'parameters.coef',
      `is unstable: its largest root has the modulus ${formatNumber(radius)}, and must be below 1.`,
    );
  if (given.sigma && contemporaneous === 'random')
    refuse(
      'parameters.sigma',
      'cannot be given when contemporaneous is random, since each unit then draws its own.',
    );
  const effect = (['main', 'interaction'] as const).find((name) => given[name]);
  if (effect && !moderator) refuse(`parameters.${effect}`, 'needs a moderator.');
  return given;
}

function scaleOf({ ordinal, series }: MlgvarSpec): Scale {
  const {
    levels,
    minLevels = Math.min(3, levels),
    within,
    thresholds = {},
  } = ordinal || ordinalSchema.parse({});
  if (minLevels > levels)
    refuse('ordinal.minLevels', `is ${minLevels}, but cannot be above levels, which is ${levels}.`);
  for (const [name, cuts] of Object.entries(thresholds)) {
    const field = `ordinal.thresholds.${name}`;
    if (!series.includes(name)) refuse(field, `"${name}" is not one of the series.`);
    if (cuts.length !== levels - 1)
      refuse(field, `needs ${counted(levels - 1, 'number')} for ${levels} levels, but has ${cuts.length}.`);
    if (cuts.some((cut, i) => cut <= cuts[i - 1])) refuse(field, 'must rise.');
  }
  return { levels, minLevels, within, thresholds: new Map(Object.entries(thresholds)) };
}

function checkNames({ series, moderator }: MlgvarSpec): void {
  const fields = { series, 'moderator.name': moderator ? [moderator.name] : [] };
  requireDistinct(fields);
  for (const [field, names] of Object.entries(fields)) {
    const taken = names.find((name) => Object.values(PANEL_COLUMNS).includes(name));
    if (taken) refuse(field, `"${taken}" names one of the panel’s own columns. Choose another name.`);
  }
}

/** Values that are given period by period serve one unit. */
function checkGivenPeriods({ spec, n, lengths, shockSkew, moderator }: Setting): void {
  const { innovations, units, paths, burn } = spec;
  for (const [field, rows] of Object.entries({ innovations, 'moderator.values': moderator?.values })) {
    if (!rows) continue;
    if (units > 1) refuse(field, `can be given only for one unit, but units is ${units}.`);
    if (rows.length !== burn + lengths[0])
      refuse(
        field,
        `needs ${burn + lengths[0]} rows (burn ${burn} + length ${lengths[0]}), but has ${rows.length}.`,
      );
  }
  if (!innovations) return;
  requireShape(innovations, innovations.length, n, 'innovations');
  if (paths > 1) refuse('innovations', `can be given only for one path, but paths is ${paths}.`);
  if (shockSkew.some(Boolean))
    refuse('innovations', 'are used as they are, so they cannot be given with innovationSkew.');
}

export function settingOf(spec: MlgvarSpec): Setting {
  const { series, lags, units } = spec;
  const n = series.length;
  const moderator = spec.moderator || undefined;
  checkNames(spec);
  if (n * n * lags > MOST_SLOPES)
    refuse(
      'series',
      `each unit would have ${counted(n * n * lags, 'slope')}, and the limit is ${MOST_SLOPES}. Take fewer series or lags.`,
    );
  if (moderator && lags === 0) refuse('moderator', 'acts through the first lag, but lags is 0.');
  if (!moderator && spec.output === 'moderator')
    refuse('output', 'asks for the moderator, but there is none.');
  const slant = (asked: MlgvarSpec['skew']): number | number[] =>
    typeof asked === 'boolean' ? USUAL_SKEW * Number(asked) : asked;
  const skew = slant(spec.skew);
  const setting = {
    spec,
    n,
    lengths: oneForEach(spec.length, units, 'length', 'unit'),
    shockSd: oneForEach(spec.residualVariance, n, 'residualVariance').map(Math.sqrt),
    meanSkew: oneForEach(skew, n, 'skew'),
    shockSkew: oneForEach(slant(spec.innovationSkew), n, 'innovationSkew'),
    slopeSkew: Array.isArray(skew) ? 0 : skew,
    moderator,
    scale: scaleOf(spec),
    given: givenOf(spec),
  };
  checkGivenPeriods(setting);
  return setting;
}
