import type { Colour, Mark, Palette } from '../view.ts';

export type ThemeName = 'light' | 'dark';

export interface Theme {
  background: string;
  text: string;
  faintText: string;
  axis: string;
  grid: string;
  roles: Record<Exclude<Colour, number>, string>;
  /** Okabe and Ito's colours, then some of Paul Tol's: both sets are safe for colour-blind readers. */
  palette: string[];
  scales: Record<Palette, { sequential: string[]; diverging: string[] }>;
}

function scales(sequential: string, diverging: string): Theme['scales'][Palette] {
  return { sequential: sequential.split(' '), diverging: diverging.split(' ') };
}

export const THEMES: Record<ThemeName, Theme> = {
  light: {
    background: '#ffffff',
    text: '#1c2330',
    faintText: '#566072',
    axis: '#9aa3b2',
    grid: '#e9ecf1',
    roles: { data: '#1c2330', accent: '#0072b2', muted: '#7b8494', warning: '#d55e00' },
    palette:
      '#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #332288 #999933 #882255 #44aa99 #aa4499 #777777'.split(
        ' ',
      ),
    scales: {
      'blue-orange': scales('#f4f8fc #9ecae1 #3b8bc2 #08306b', '#08519c #7db8da #f7f7f7 #f4a261 #a63603'),
      'purple-green': scales('#f8f5fa #c2a5cf #8e5ba6 #40004b', '#5b2182 #b79bcc #f7f7f7 #86c48a #14602e'),
      grey: scales('#f7f7f7 #1c1c1c', '#ffffff #141414'),
    },
  },
  dark: {
    background: '#171b22',
    text: '#e6e9ef',
    faintText: '#a3acbb',
    axis: '#626c7d',
    grid: '#2a303b',
    roles: { data: '#e6e9ef', accent: '#56b4e9', muted: '#8f98a8', warning: '#f5894a' },
    palette:
      '#56b4e9 #f5894a #2fc79b #e29ac2 #f0c642 #4f86e0 #a99cf0 #bbcc33 #ee6677 #99ddcc #cc66bb #aaaaaa'.split(
        ' ',
      ),
    scales: {
      'blue-orange': scales('#1e2530 #1f5582 #4a9fd4 #d3ebfa', '#8fd0f5 #2f74a8 #252a33 #b0602a #fbb982'),
      'purple-green': scales('#241f30 #5b3a85 #a37fd0 #eadcf7', '#d5b6f2 #7a52a8 #252a33 #3a8549 #a6e3a9'),
      grey: scales('#20242b #eeeeee', '#0c0e12 #f4f4f4'),
    },
  },
};

export function colourOf(colour: Colour, theme: Theme): string {
  return typeof colour === 'number' ? theme.palette[colour % theme.palette.length] : theme.roles[colour];
}

/** Gives each name one colour throughout a view, avoiding the colours that its marks ask for themselves. */
export function markColours(marks: Mark[], theme: Theme): (mark: Mark) => string {
  const isGuide = (mark: Mark): boolean =>
    mark.kind === 'rule' || (mark.kind === 'shade' && mark.name === undefined);
  const taken = new Set(marks.map(({ colour }) => (colour === undefined ? '' : colourOf(colour, theme))));
  const untaken = theme.palette.filter((colour) => !taken.has(colour));
  const free = untaken.length > 0 ? untaken : theme.palette;
  const byName = new Map<string | undefined, string>();
  for (const mark of marks) {
    if (mark.colour === undefined && !isGuide(mark) && !byName.has(mark.name)) {
      byName.set(mark.name, free[byName.size % free.length]);
    }
  }
  return (mark) => {
    if (mark.colour !== undefined) return colourOf(mark.colour, theme);
    return byName.get(isGuide(mark) ? '' : mark.name) ?? theme.roles.muted;
  };
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** The colour at `share` (0 to 1) of the way through evenly spaced stops. */
export function blend(stops: string[], share: number): string {
  const place = Math.min(1, Math.max(0, share)) * (stops.length - 1);
  const below = Math.min(stops.length - 2, Math.floor(place));
  const to = channels(stops[below + 1]);
  const mixed = channels(stops[below]).map((from, i) => Math.round(from + (to[i] - from) * (place - below)));
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** Black or white, whichever reads better on a fill. */
export function inkOn(fill: string): string {
  const [red, green, blue] = channels(fill);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 135 ? '#10141b' : '#ffffff';
}
