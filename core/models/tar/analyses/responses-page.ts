import type { Report } from '#core/analyses/report.ts';
import { countFrom } from '#core/results/quantities.ts';
import type { Controls } from '#core/views/page.ts';
import { fanMarks, toValues, ZERO_LINE, type Summaries } from '#core/views/panels.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { Mark, View } from '#core/views/view.ts';
import type { Structure } from '../structure.ts';

const mostSideBySide = 4;

export function responsesPage(
  report: Report,
  { series, regimes }: Structure,
  { horizon, size }: { horizon: number; size: number },
  controls: Controls,
): View[] {
  const several = regimes.length > 1;
  const names = regimes.map((_, j) => `Regime ${j + 1}`);
  const shown = controls.some('regime', 'Regime', names, true);
  const shocks = controls.some('shock', 'Shock', series, series.length <= mostSideBySide);
  const mirrored = several && controls.toggle('mirror', 'Overlay the opposite shock, mirrored', true);
  const horizons = countFrom(0, horizon);
  const [move, opposite] = size > 0 ? ['rise', 'fall'] : ['fall', 'rise'];
  const pairs = series.flatMap((response) => shocks.map((b) => [response, series[b]]));
  const summaries = (part: string, j: number, pair: string[]): Summaries =>
    horizons.map((h) => report.get(part, [j + 1, ...pair, h]));
  const marksOf = (j: number, pair: string[]): Mark[] => {
    const fan = fanMarks(horizons, summaries('', j, pair), several ? { name: names[j], colour: j } : {});
    const y = toValues(summaries('opposite', j, pair).map((summary) => 0 - (summary?.q50 ?? NaN)));
    const mirror: Mark = {
      kind: 'line',
      name: `${names[j]}, ${opposite} mirrored`,
      colour: j,
      style: 'dashed',
      x: horizons,
      y,
    };
    return mirrored ? [...fan, mirror] : fan;
  };
  const title = `Responses to a ${move} of ${Math.abs(size)} sd${shocks.length === 1 ? ` in ${series[shocks[0]]}` : ''}`;
  const notes = [
    several ? 'Averaged over observed histories in the regime at impact; later the regime may switch.' : '',
    series.length > 1 ? 'Shocks are ordered as the series are.' : '',
    mirrored ? 'Where a dashed line leaves its solid one, rises and falls act differently.' : '',
  ];
  return [
    {
      kind: 'chart',
      id: 'responses',
      title,
      note: notes.filter(Boolean).join(' '),
      columns: shocks.length > 1 ? shocks.length : undefined,
      panels: pairs.map((pair) => ({
        title: `${pair.join(' to ')} shock`,
        x: { title: 'Horizon', integer: true },
        y: {},
        marks: [ZERO_LINE, ...shown.flatMap((j) => marksOf(j, pair))],
      })),
    },
    quantityTable({
      id: 'numbers',
      title: `${title}, in numbers`,
      heading: 'Response',
      figures: ['mean', 'sd', 'q05', 'q16', 'q50', 'q84', 'q95'],
      rows: shown.flatMap((j) =>
        pairs.flatMap((pair) =>
          summaries('', j, pair).map(
            (summary, h) =>
              [`${several ? `${names[j]}: ` : ''}${pair.join(' to ')} shock, horizon ${h}`, summary] as const,
          ),
        ),
      ),
    }),
  ];
}
