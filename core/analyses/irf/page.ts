import { countFrom, pointOf, type Findings, type Label, type Summary } from '#core/results/quantities.ts';
import { formatNumber, formatPercent } from '#core/views/format.ts';
import type { Controls } from '#core/views/page.ts';
import { fanMarks, toValues, ZERO_LINE } from '#core/views/panels.ts';
import { quantityTable } from '#core/views/quantity-table.ts';
import type { Mark, Panel, TableView, View } from '#core/views/view.ts';
import { rotationViews } from '../identification/views.ts';
import { Report } from '../report.ts';
import { chooseSystem, responseName, titleFor, type SystemEntry, type SystemsDetail } from '../systems.ts';
import type { BandOptions } from './bands.ts';
import type { Rescaling } from './run.ts';

export interface IrfDetail extends SystemsDetail {
  restricted: { series: number; shock: number; horizon: number }[];
  rescalings: Rescaling[];
  bands?: BandOptions;
}

/** More shocks than this side by side leave the panels too narrow, and more systems overlaid too crowded. */
const MOST_COLUMNS = 4;
const MOST_OVERLAID = 3;
const QUANTILES = ['value', 'q05', 'q16', 'q50', 'q84', 'q95'] as const;

type Shown = (SystemEntry & { report: Report })[];

/** Positions among the series and the shocks. */
type Pair = [series: number, shock: number];

/** `behind` gives the system, such as a unit's group, that one shown alone is drawn over. */
export function irfPage(
  { quantities, detail }: Findings<IrfDetail>,
  controls: Controls,
  behind?: (system: SystemEntry) => SystemEntry | undefined,
): View[] {
  const { systems } = detail;
  const overlaid =
    systems.length > 1 && systems.length <= MOST_OVERLAID && controls.toggle('overlay', 'Overlay', true);
  const opened = (system: SystemEntry): Shown[number] => ({
    ...system,
    report: new Report(quantities, system.name, system.labels),
  });
  const chosen = overlaid ? systems : [chooseSystem(systems, controls)];
  const shown = chosen.map(opened);
  const backdrop = overlaid ? undefined : behind?.(chosen[0]);
  const shocks = controls.some('shock', 'Shock', detail.shocks, detail.shocks.length <= MOST_COLUMNS);
  const responses = controls.some('response', 'Response', detail.series, true);
  const pairs = responses.flatMap((i) => shocks.map((j): Pair => [i, j]));
  const subject =
    shocks.length === 1 ? `Responses to the ${detail.shocks[shocks[0]]} shock` : 'Responses to shocks';
  return [
    {
      kind: 'chart',
      id: 'responses',
      title: titleFor(subject, detail, shown),
      note: noteOf(detail),
      columns: shocks.length > 1 ? shocks.length : undefined,
      panels: pairs.map((pair) => responsePanel(detail, shown, pair, backdrop && opened(backdrop))),
    },
    ...shown.flatMap(({ rotations }, k) => rotationViews(rotations).map((view) => labelled(view, shown, k))),
    ...tables(detail, shown, pairs).filter((table) => table.rows.length > 0),
  ];
}

function labelled(view: View, shown: Shown, k: number): View {
  return shown.length > 1
    ? { ...view, id: `${view.id}-${k + 1}`, title: `${view.title}: ${shown[k].title}` }
    : view;
}

function noteOf({ scheme, rescalings, shocks, series, restricted, bands }: IrfDetail): string {
  const sizes = rescalings.map(
    (scale) =>
      `The ${shocks[scale.shock]} shock is sized to move ${series[scale.series]} by ${formatNumber(scale.impact)} on impact.`,
  );
  const shape = bands?.bands.startsWith('eigen')
    ? [`The dashed curves follow component ${bands.component} of the uncertainty, and may cross.`]
    : [];
  return [
    scheme,
    ...sizes,
    ...(restricted.length > 0 ? ['Restricted horizons are shaded.'] : []),
    ...shape,
  ].join(' ');
}

function responsePanel(detail: IrfDetail, shown: Shown, [i, j]: Pair, backdrop?: Shown[number]): Panel {
  const { bands } = detail;
  const horizons = countFrom(0, detail.horizon);
  const labels = horizons.map((h) => [detail.series[i], detail.shocks[j], h]);
  const spans = detail.restricted
    .filter(({ series, shock, horizon }) => series === i && shock === j && horizon <= detail.horizon)
    .map(({ horizon }): [number, number] => [horizon, horizon]);
  const marks = shown.flatMap(({ report, title }, k): Mark[] => {
    const style = shown.length > 1 ? { name: title, colour: k } : { colour: 'accent' as const };
    const fan = fanMarks(
      horizons,
      labels.map((label) => report.get('', label)),
      style,
    );
    if (!bands || (bands.bands === 'percentile' && bands.level === 0.68)) return fan;
    const ends = ['low', 'high'].map((end): Mark => ({
      kind: 'line',
      name: `${formatPercent(bands.level, 0)} ${bands.bands} band, ${end}`,
      colour: shown.length > 1 ? k : 'data',
      style: 'dashed',
      x: horizons,
      y: toValues(labels.map((label) => pointOf(report.get(end, label)))),
    }));
    return [...fan, ...ends];
  });
  const shade: Mark[] =
    spans.length > 0 ? [{ kind: 'shade', name: 'Restricted', colour: 'muted', spans }] : [];
  return {
    title: `${responseName(detail, i)} to ${detail.shocks[j]} shock`,
    x: { title: 'Horizon', integer: true },
    y: {},
    marks: [...shade, ZERO_LINE, ...(backdrop ? backdropMarks(backdrop, horizons, labels) : []), ...marks],
  };
}

/** A dashed median in its inner band. */
function backdropMarks({ report, title }: Shown[number], horizons: number[], labels: Label[][]): Mark[] {
  const summaries = labels.map((label) => report.get('', label));
  return fanMarks(horizons, summaries, { name: title, colour: 'muted' })
    .slice(-2)
    .map((mark) => (mark.kind === 'line' ? { ...mark, style: 'dashed' } : mark));
}

function tables(detail: IrfDetail, shown: Shown, pairs: Pair[]): TableView[] {
  /** `endings` are what follows a pair in each row: in its name, and among its labels. */
  const rowsOf = (part: string, endings: [string, number[]][]): [string, Summary | undefined][] =>
    shown.flatMap(({ report, title }) =>
      pairs.flatMap(([i, j]) => {
        const labels = [detail.series[i], detail.shocks[j]];
        const name = `${shown.length > 1 ? `${title}: ` : ''}${labels.join(' to ')} shock`;
        return endings.map(([words, last]): [string, Summary | undefined] => [
          name + words,
          report.get(part, [...labels, ...last]),
        ]);
      }),
    );
  const numbered = (word: string, first: number, last: number): [string, number[]][] =>
    countFrom(first, last).map((k) => [`, ${word} ${k}`, [k]]);
  const longRun = rowsOf('longRun', [['', []]]);
  const areDrawn = longRun.some(([, summary]) => summary?.q50 !== undefined);
  return [
    {
      id: 'numbers',
      title: 'Responses in numbers',
      figures: [...QUANTILES, 'mean', 'sd'] as const,
      rows: rowsOf('', numbered('horizon', 0, detail.horizon)),
    },
    {
      id: 'long-run',
      title: 'Long-run responses',
      note: `The sum over all horizons, if the model is stable.${areDrawn ? ' Draws near a unit root make a mean useless, so none is shown.' : ''}`,
      figures: QUANTILES,
      rows: longRun,
    },
    {
      id: 'components',
      title: 'Components of the uncertainty',
      note: 'Each component’s share of the variance of the response’s path.',
      // They explain only bands that were made from a component.
      rows: detail.bands?.bands.startsWith('eigen') ? rowsOf('share', numbered('component', 1, 3)) : [],
    },
  ].map((table) =>
    quantityTable({ ...table, heading: 'Response', title: titleFor(table.title, detail, shown) }),
  );
}
