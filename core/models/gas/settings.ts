// Reads the spec's fields that are given by parameter.
import { listNames } from '#core/diagnostics/wording.ts';
import type { Parameter } from '#core/distributions/distribution.ts';
import { refuse } from '#core/errors.ts';
import { requireDistinct } from '#core/models/shared/columns.ts';
import { naturalLink, type LinkName } from './links.ts';
import type { ByParameter, GivenRecursion, ModelFields } from './spec.ts';

/** All that the spec says of one parameter of the distribution. */
export interface Setting extends Parameter {
  moves: boolean;
  link: LinkName;
  scoreLags: number;
  lags: number;
  regressors: string[];
  initial?: number;
  given?: number | GivenRecursion;
}

/** `variance` for `variance.DAX`. */
export function groupOf(name: string): string {
  return name.split('.', 1)[0];
}

const covers = (key: string, name: string): boolean => key === name || key === groupOf(name);

function requireKnown(key: string, names: readonly string[], field: string): void {
  if (names.some((name) => covers(key, name))) return;
  const valid = [...new Set([...names.map(groupOf), ...names])];
  refuse(field, `"${key}" is not a parameter of this distribution, which has ${listNames(valid, 20)}.`);
}

/** Gives each parameter's value: its own, its group's, or the one for all. */
function lookup<Value>(
  given: ByParameter<Value> | undefined,
  names: readonly string[],
  field: string,
  moving = names,
): (name: string) => Value | undefined {
  if (typeof given !== 'object' || Array.isArray(given)) return () => given as Value | undefined;
  const values = new Map(Object.entries(given as Record<string, Value>));
  for (const [key, value] of values) {
    requireKnown(key, names, field);
    const idle = Array.isArray(value) ? value.length === 0 : value === 0 && field !== 'initial';
    if (!idle && !moving.some((name) => covers(key, name)))
      refuse(field, `"${key}" does not move. List it in dynamic.`);
  }
  return (name) => values.get(name) ?? values.get(groupOf(name));
}

function checkSetting(
  { name, range, link, moves, regressors, given }: Setting,
  exogenous: readonly string[],
): void {
  if (link !== 'identity' && link !== naturalLink[range]) {
    const suited = [...new Set(['identity', naturalLink[range]])].join(' or ');
    refuse('link', `${link} does not suit "${name}". Use ${suited}.`);
  }
  requireDistinct({ regressors });
  const stray = regressors.find((column) => !exogenous.includes(column));
  if (stray !== undefined) {
    refuse(
      'regressors',
      `"${stray}" is not in exogenous, which has ${listNames(exogenous, 20) || 'no columns'}.`,
    );
  }
  if (moves && typeof given === 'number') {
    refuse(
      `parameters.${name}`,
      'moves, so it takes omega, alpha and phi. For one number, leave it out of dynamic.',
    );
  }
  if (!moves && typeof given === 'object') {
    refuse(`parameters.${name}`, 'is static, so it takes one number. For it to move, list it in dynamic.');
  }
}

export function settingsOf(spec: ModelFields, parameters: readonly Parameter[]): Setting[] {
  const names = parameters.map(({ name }) => name);
  const dynamic = spec.dynamic ?? [groupOf(names[0])];
  for (const key of dynamic) requireKnown(key, names, 'dynamic');
  const moving = names.filter((name) => dynamic.some((key) => covers(key, name)));
  const link = lookup(spec.link, names, 'link');
  const given = lookup<number | GivenRecursion>(spec.parameters, names, 'parameters');
  const scoreLags = lookup(spec.scoreLags, names, 'scoreLags', moving);
  const lags = lookup(spec.lags, names, 'lags', moving);
  const regressors = lookup(spec.regressors, names, 'regressors', moving);
  const initial = lookup(spec.initial, names, 'initial', moving);
  return parameters.map((parameter) => {
    const { name, range } = parameter;
    const moves = moving.includes(name);
    const setting: Setting = {
      ...parameter,
      moves,
      link: link(name) ?? (moves ? naturalLink[range] : 'identity'),
      scoreLags: moves ? (scoreLags(name) ?? 1) : 0,
      lags: moves ? (lags(name) ?? 1) : 0,
      regressors: moves ? (regressors(name) ?? spec.exogenous) : [],
      initial: moves ? initial(name) : undefined,
      given: given(name),
    };
    checkSetting(setting, spec.exogenous);
    return setting;
  });
}

/** The fields given by parameter, with every default written out. */
export function filledFields(settings: readonly Setting[]): Partial<ModelFields> {
  const moving = settings.filter(({ moves }) => moves);
  const each = <Field extends keyof Setting>(
    listed: readonly Setting[],
    field: Field,
  ): Record<string, Setting[Field]> =>
    Object.fromEntries(listed.map((setting) => [setting.name, setting[field]]));
  return {
    dynamic: moving.map(({ name }) => name),
    scoreLags: each(moving, 'scoreLags'),
    lags: each(moving, 'lags'),
    regressors: each(moving, 'regressors'),
    link: each(settings, 'link'),
  };
}
