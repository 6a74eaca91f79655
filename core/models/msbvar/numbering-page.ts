import { kernelDensity } from '#core/diagnostics/density.ts';
import type { Controls } from '#core/views/page.ts';
import { toValues } from '#core/views/panels.ts';
import type { Mark, TextView, View } from '#core/views/view.ts';
import { keyDraws, overlapWarning, usualKeys } from './keys.ts';
import { describeKey } from './order.ts';
import type { OrderKey } from './problem.ts';
import { regimeStyle } from './regimes-page.ts';
import type { MsbvarRun } from './summary.ts';

const pointsShown = 400;

function titleOf(key: OrderKey): string {
  const words = describeKey(key);
  return words[0].toUpperCase() + words.slice(1);
}

function advice({ problem, results }: MsbvarRun, chosen: OrderKey[]): TextView {
  const { overlap } = results.detail;
  const used = describeKey(problem.spec.order);
  const offered = new Map(
    [...(overlap?.better ? [overlap.better] : []), ...chosen].map((key) => [describeKey(key), key]),
  );
  offered.delete(used);
  return {
    kind: 'text',
    id: 'numbering',
    title: 'How the regimes are numbered',
    tone: overlap ? 'warning' : undefined,
    paragraphs: [
      `Each draw’s regimes are numbered by the ${used}, lowest first.`,
      overlap
        ? overlapWarning(problem, overlap)
        : 'Their 90% intervals for it do not overlap, so it tells them apart.',
    ],
    actions: [...offered].map(([words, order]) => ({
      label: `Number by the ${words}`,
      link: { variant: { order } },
    })),
  };
}

export function numberingViews(run: MsbvarRun, controls: Controls): View[] {
  const { problem, draws } = run;
  const { order } = problem.spec;
  const others: OrderKey[] = [...usualKeys(problem), { by: 'persistence' }];
  const keys = [order, ...others.filter((key) => titleOf(key) !== titleOf(order))];
  const titles = keys.map(titleOf);
  const pick = (id: string, label: string, initial: string): OrderKey =>
    keys[titles.indexOf(controls.select(id, label, titles, { initial }))];
  const chosen = [pick('across', 'Across', titles[0]), pick('up', 'Up', titles[1])];
  const [used] = keyDraws(problem, draws, [order]);
  const [across, up] = keyDraws(problem, draws, chosen, pointsShown);
  const densities = used.map((column, r): Mark => ({
    kind: 'line',
    ...regimeStyle(r),
    ...kernelDensity(column),
  }));
  const points = across.map((column, r): Mark => ({
    kind: 'points',
    ...regimeStyle(r),
    x: [...column],
    y: toValues(up[r]),
  }));
  return [
    advice(run, chosen),
    {
      kind: 'chart',
      id: 'keys',
      title: 'What tells the regimes apart',
      note: 'Choose a numbering along which the clouds of draws lie apart. A cloud in two colours is a regime that the present numbering splits.',
      panels: [
        {
          title: 'The present numbering',
          x: { title: titles[0] },
          y: { title: 'Density', min: 0 },
          marks: densities,
        },
        { title: 'Draws', x: { title: titleOf(chosen[0]) }, y: { title: titleOf(chosen[1]) }, marks: points },
      ],
    },
  ];
}
