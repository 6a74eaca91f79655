import { listNames } from '#core/diagnostics/wording.ts';
import { companionRoots } from '#core/linalg/decompositions.ts';
import { countFrom } from '#core/results/quantities.ts';
import { formatPercent } from '#core/views/format.ts';
import type { DrawSource, LinearVar } from '../dynamics.ts';
import { addLags } from './recursion.ts';

const EXPLOSIVE_ROOT = 1.05;
const TOLERATED_SHARE = 0.05;
const DRAWS_SCREENED = 100;
const DRAWS_SOLVED = 1000;
const MOST_WARNINGS = 3;

/**
 * Whether a root lies above 1.05, judged from how fast a disturbance grows in the end. That is good to about
 * 0.005, and far cheaper than the eigenvalues of a large companion matrix.
 */
function isExplosive(system: LinearVar): boolean {
  const { n, p, covariance } = system;
  const span = 100 + 4 * p;
  const rows = new Float64Array((p + 3 * span) * n);
  for (let i = 0; i < n; i++) rows[p * n + i] = Math.cos(i + 1) * Math.sqrt(covariance[i * (n + 1)]);
  addLags(system, rows);
  const sizeOver = (third: number): number =>
    rows
      .subarray((p + third * span) * n, (p + (third + 1) * span) * n)
      .reduce((sum, y) => sum + Math.abs(y), 0);
  const late = sizeOver(2);
  return !Number.isFinite(late) || late > sizeOver(1) * EXPLOSIVE_ROOT ** span;
}

function shareOf<F>(
  source: DrawSource<F, LinearVar>,
  fit: F,
  limit: number,
  test: (system: LinearVar) => boolean,
): number {
  let found = 0;
  source.forEach(fit, (system) => (found += Number(test(system))), limit);
  return found / source.count(fit, limit);
}

/** The share of up to 1000 draws that have a root of modulus 1 or more. */
export function unstableShare<F>(source: DrawSource<F, LinearVar>, fit: F): number {
  return shareOf(source, fit, DRAWS_SOLVED, ({ n, p, coefficients }) => {
    const rows = countFrom(0, n - 1).map((i) => coefficients.subarray(i * n * p, (i + 1) * n * p));
    return p > 0 && companionRoots(rows)[0].modulus >= 1;
  });
}

/** Explosive draws are kept, so the user must know of them. Many units share one warning. */
export class ExplosiveDraws {
  private readonly found: { subject?: string; share: number; single: boolean }[] = [];

  /** `subject` names a unit or a regime. */
  screen<F>(source: DrawSource<F, LinearVar>, fit: F, subject?: string): this {
    const share = shareOf(source, fit, DRAWS_SCREENED, isExplosive);
    if (share > TOLERATED_SHARE) this.found.push({ subject, share, single: source.count(fit) === 1 });
    return this;
  }

  warnings(): string[] {
    const root = `a root above ${EXPLOSIVE_ROOT}`;
    const advice = 'They are kept: read medians and bands, not means.';
    if (this.found.length > MOST_WARNINGS) {
      const worst = this.found
        .toSorted((a, b) => b.share - a.share)
        .map(({ subject, share }) => `${subject} (${formatPercent(share, 0)})`);
      return [`Many draws are explosive (${root}) for ${listNames(worst, 10)}. ${advice}`];
    }
    return this.found.map(({ subject, share, single }) => {
      const prefix = subject === undefined ? '' : `${subject}: `;
      return single
        ? `${prefix}The model is explosive (${root}), so results grow without bound with the horizon.`
        : `${prefix}About ${formatPercent(share, 0)} of the draws are explosive (${root}). ${advice}`;
    });
  }
}

export function explosiveWarnings<F>(source: DrawSource<F, LinearVar>, fit: F): string[] {
  return new ExplosiveDraws().screen(source, fit).warnings();
}
