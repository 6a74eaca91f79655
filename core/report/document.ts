import type { DrawnView, TableView, Tone, View } from '#core/views/view.ts';

export interface Entry {
  view: View;
  /** The author's own words, printed under the view. */
  annotation?: string;
}

export interface Section {
  title?: string;
  /** Printed under the title. */
  text?: string;
  entries: Entry[];
}

/** What a report says, in no format yet. */
export interface Report {
  title: string;
  subtitle?: string;
  sections: Section[];
}

/** `label` numbers a figure or a table: "Figure 2". */
export type Block =
  | { kind: 'heading'; level: 1 | 2; text: string; tone?: Tone }
  | { kind: 'paragraph'; text: string; tone?: Tone | 'faint'; keep?: 'whole' | 'with-next' }
  | { kind: 'figure'; label: string; view: DrawnView }
  | { kind: 'table'; label: string; view: TableView };

export type Exhibit = Extract<Block, { label: string }>;

/** In characters: a line, and about a third of a page. */
const LINE = 90;
const SHORT_TEXT = 2000;

/** Colours of text on paper. */
export const INK = {
  plain: '#1c2330',
  faint: '#566072',
  good: '#0b6b4f',
  warning: '#8a5200',
  bad: '#b3261e',
  rule: '#9aa3b2',
  faintRule: '#e1e5eb',
} as const;

/** `part` counts the pieces of an exhibit that is too large for one page, from 0. */
export function captionOf({ label, view }: Exhibit, part = 0): string {
  return `${label}. ${view.title}${part > 0 ? ' (continued)' : ''}`;
}

function paragraphs(text: string | undefined, tone?: Tone | 'faint'): Block[] {
  const lines = (text ?? '').split(/[\r\n]+/).filter((line) => line.trim() !== '');
  return lines.map((line) => ({ kind: 'paragraph', text: line, tone }));
}

/** A short text stays on one page, so that a line or two of it never has a page to itself. */
function keptTogether(blocks: Block[]): Block[] {
  const length = blocks.reduce(
    (sum, block) => sum + Math.max(LINE, 'text' in block ? block.text.length : 0),
    0,
  );
  if (length > SHORT_TEXT) return blocks;
  return blocks.map((block, i) =>
    block.kind === 'paragraph' ? { ...block, keep: i < blocks.length - 1 ? 'with-next' : 'whole' } : block,
  );
}

/** The report as the one run of blocks that every format prints, so that their order and numbers agree. */
export function outline(report: Report): Block[] {
  let [figures, tables] = [0, 0];
  function viewBlocks(view: View, section: Section): Block[] {
    if (view.kind === 'table') return [{ kind: 'table', label: `Table ${++tables}`, view }];
    if (view.kind !== 'text') return [{ kind: 'figure', label: `Figure ${++figures}`, view }];
    const titled =
      view.title !== '' && view.title !== section.title && !section.title?.endsWith(`: ${view.title}`);
    const text = paragraphs(view.paragraphs.join('\n'), titled ? undefined : view.tone);
    return titled
      ? [{ kind: 'heading', level: section.title ? 2 : 1, text: view.title, tone: view.tone }, ...text]
      : text;
  }
  return report.sections.flatMap((section): Block[] => [
    ...(section.title ? [{ kind: 'heading', level: 1, text: section.title } as const] : []),
    ...paragraphs(section.text),
    ...section.entries.flatMap(({ view, annotation }) => [
      ...keptTogether([...viewBlocks(view, section), ...paragraphs(view.note, 'faint')]),
      ...paragraphs(annotation),
    ]),
  ]);
}
