import { poolOf } from '#core/compare/find/family.ts';
import { refuse } from '#core/errors.ts';
import { bvar } from './bvar/index.ts';
import { calibratedVar } from './calibrated-var/index.ts';
import type { Family } from './family.ts';
import { gas } from './gas/index.ts';
import { garch } from './garch/index.ts';
import { glm } from './glm/index.ts';
import { midas } from './midas/index.ts';
import { mlgvar } from './mlgvar/index.ts';
import { msbvar } from './msbvar/index.ts';
import { panel } from './panel/index.ts';
import { poissonVar } from './poisson-var/index.ts';
import { ptsr } from './ptsr/index.ts';
import { tar } from './tar/index.ts';
import { tvp } from './tvp/index.ts';

const singleModels: readonly Family[] = [
  bvar,
  tar,
  tvp,
  msbvar,
  panel,
  poissonVar,
  midas,
  garch,
  gas,
  ptsr,
  glm,
  calibratedVar,
  mlgvar,
];

/** In the order in which the window offers them. */
export const families: readonly Family[] = [...singleModels, poolOf(singleModels)];

export function familyNamed(name: unknown): Family {
  const family = families.find((candidate) => candidate.name === name);
  if (family) return family;
  const known = `Choose one of ${families.map((candidate) => candidate.name).join(', ')}.`;
  return refuse(
    'model',
    name === undefined ? `is needed. ${known}` : `${JSON.stringify(name)} is unknown. ${known}`,
  );
}
