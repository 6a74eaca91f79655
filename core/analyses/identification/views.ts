import { listNames } from '#core/diagnostics/wording.ts';
import { formatFixed, formatNumber } from '#core/views/format.ts';
import type { Colour, View } from '#core/views/view.ts';
import type { RotationReport } from './rotations.ts';
import type { Scheme } from './scheme.ts';

/** One sentence for the note under a chart. */
export function describeScheme(scheme: Scheme): string {
  const ordered = (order: number[]): string => order.map((j) => scheme.shocks[j]).join(', ');
  switch (scheme.kind) {
    case 'cholesky':
      return `Shocks are recursive, in the order ${ordered(scheme.order)}: none moves an earlier series on impact.`;
    case 'long-run':
      return `Shocks are in the order ${ordered(scheme.order)}: none has a lasting effect on the sum of an earlier series.`;
    case 'model':
      return 'The shocks are the model’s own.';
    case 'reduced-form':
      return 'Each shock is a move of one unit in one equation’s error.';
    case 'sign':
      return `Sign restrictions identify ${listNames(scheme.shocks)}.`;
  }
}

export function rotationViews(rotations: RotationReport | undefined): View[] {
  if (!rotations) return [];
  const { acceptance, triesPerDraw, draws, effectiveDraws, stopped } = rotations;
  return [
    {
      kind: 'table',
      id: 'restrictions',
      title: 'Restrictions',
      note:
        `${formatNumber(100 * acceptance, 3)}% of the rotations met them all, with ${formatFixed(triesPerDraw, 0)} tried for each of ` +
        `${formatFixed(draws, 0)} draws. That leaves ${formatFixed(effectiveDraws, 0)} effective draws. ` +
        'A try may break several restrictions. Zeros are imposed, so they stop none.',
      columns: [{ title: 'Restriction' }, { title: 'Tries stopped', format: 'percent' }],
      rows: stopped.map(({ restriction, share }) => ({ cells: [restriction, share] })),
    },
  ];
}

/** Named shocks take the palette in turn, and the rest are grey. */
export function causeColour(cause: number, shocks: readonly string[]): Colour {
  return cause < shocks.length ? cause : 'muted';
}
