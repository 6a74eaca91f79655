import { z } from 'zod';
import { PALETTES, type Axis, type ChartView, type HeatmapView, type Panel, type View } from './view.ts';

const words = z.string().max(500).optional();

/** On an axis of periods a limit is a period, so that it keeps its meaning when the data grow. */
const limit = z.union([z.number(), z.string().max(40)]).optional();

const axisEdits = z.object({ title: words, min: limit, max: limit }).optional();

/** `of` is the panel's own title. Without it, the edits are for every panel. */
const panelEdits = z.object({ of: words, title: words, x: axisEdits, y: axisEdits });

/** What the user has changed in a view's looks. Whatever no longer fits the view is ignored. */
export const editsSchema = z.object({
  title: words,
  panels: z.array(panelEdits).max(1000).optional(),
  rowTitle: words,
  columnTitle: words,
  palette: z.enum(PALETTES).optional(),
  reversed: z.boolean().optional(),
  levels: z.number().optional(),
  max: z.number().optional(),
});

export type ViewEdits = z.output<typeof editsSchema>;
export type PanelEdits = z.output<typeof panelEdits>;
export type AxisEdits = NonNullable<PanelEdits['x']>;

function editAxis<Edited extends Panel['x']>(axis: Edited, edits: AxisEdits = {}): Edited {
  const place = (end: 'min' | 'max'): Axis['min'] => {
    const asked = edits[end];
    if (!axis.periods) return typeof asked === 'number' ? asked : axis[end];
    const found = axis.periods.indexOf(String(asked));
    return found < 0 ? axis[end] : found;
  };
  const [min, max] = [place('min'), place('max')];
  const ordered = (min ?? -Infinity) < (max ?? Infinity);
  return { ...axis, title: edits.title ?? axis.title, ...(ordered && { min, max }) };
}

function editChart(view: ChartView, edits: PanelEdits[] = []): ChartView {
  const edit = (panel: Panel, { title = panel.title, x, y }: PanelEdits = {}): Panel => ({
    ...panel,
    title,
    x: editAxis(panel.x, x),
    y: editAxis(panel.y, y),
  });
  const byPanel = new Map(edits.map((each) => [each.of, each]));
  const panels = view.panels.map((panel) =>
    edit(edit(panel, byPanel.get(undefined)), byPanel.get(panel.title)),
  );
  const ownLimits = edits.some(({ of, y }) => of !== undefined && (y?.min ?? y?.max) !== undefined);
  return { ...view, panels, sharedY: view.sharedY && !ownLimits };
}

function editHeatmap(view: HeatmapView, edits: ViewEdits): HeatmapView {
  const { rowTitle = view.rowTitle, columnTitle = view.columnTitle, palette = view.palette } = edits;
  const { reversed = view.reversed, levels = view.levels, max = view.max } = edits;
  return { ...view, rowTitle, columnTitle, palette, reversed, levels, max };
}

export function applyEdits<Edited extends View>(view: Edited, edits?: ViewEdits): Edited {
  if (!edits) return view;
  const looks =
    view.kind === 'chart'
      ? editChart(view, edits.panels)
      : view.kind === 'heatmap' && editHeatmap(view, edits);
  return { ...view, ...looks, title: edits.title ?? view.title };
}
