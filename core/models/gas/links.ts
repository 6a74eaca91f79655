import type { Range } from '#core/distributions/distribution.ts';
import { logistic, logit } from '#core/special/logistic.ts';

export const linkNames = ['identity', 'log', 'logit'] as const;
export type LinkName = (typeof linkNames)[number];

/** The link that frees a parameter of its range. Only it and the identity suit that parameter. */
export const naturalLink: Record<Range, LinkName> = { real: 'identity', positive: 'log', unit: 'logit' };

/** f = h(θ). */
export function toLink(link: LinkName, theta: number): number {
  if (link === 'identity') return theta;
  return link === 'log' ? Math.log(theta) : logit(theta);
}

export function fromLink(link: LinkName, f: number): number {
  if (link === 'identity') return f;
  return link === 'log' ? Math.exp(f) : logistic(f);
}

/** dθ/df. */
export function linkSlope(link: LinkName, theta: number): number {
  if (link === 'identity') return 1;
  return link === 'log' ? theta : theta * (1 - theta);
}
