import { formatNumber } from '../format.ts';
import type { Mark, Network, NetworkView } from '../view.ts';
import { legendTile, type LegendEntry } from './legend.ts';
import { circle, coordinates, label, path, polygon, type Point, type Shape } from './shapes.ts';
import { fitText, widest } from './text.ts';
import type { Theme } from './theme.ts';
import { shapesOption, type Figure, type Reading, type Room, type Tile } from './tile.ts';

type Edge = Network['edges'][number];

const NODE_RADIUS = 6;
/** From a node's centre to its name, leaving room for a loop. */
const NAME_OFFSET = 22;
/** Keeps a name nearer to its own node than to the next network's. */
const SIDE_MARGIN = 14;
const TITLE_HEIGHT = 22;
const NARROWEST = 210;

function towards([x, y]: Point, [toX, toY]: Point, distance: number): Point {
  const length = Math.hypot(toX - x, toY - y) || 1;
  return [x + ((toX - x) * distance) / length, y + ((toY - y) * distance) / length];
}

/** `point` moved sideways, to the left of the way from `from` to `to`, by a share of that way's length. */
function aside([x, y]: Point, from: Point, to: Point, share: number): Point {
  return [x + (to[1] - from[1]) * share, y - (to[0] - from[0]) * share];
}

/** The shapes of an edge, and the point on it that takes a mark. */
interface Drawn {
  shapes: Shape[];
  middle: Point;
}

interface Stroke {
  stroke: string;
  lineWidth: number;
  lineDash?: number[];
  opacity: number;
}

function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** Arrows bend, so that the two directions between a pair of nodes stay apart. */
function drawEdge(from: Point, to: Point, directed: boolean, paint: Stroke): Drawn {
  const bend = aside(between(from, to, 0.5), from, to, directed ? 0.12 : 0);
  const tip = towards(to, bend, NODE_RADIUS + 2);
  const neck = directed ? towards(tip, bend, 6 + 1.5 * paint.lineWidth) : to;
  const line = path([`M${coordinates(from)}Q${coordinates(bend)} ${coordinates(neck)}`], paint);
  const head = polygon([tip, aside(neck, neck, tip, 0.42), aside(neck, neck, tip, -0.42)]);
  // Short of halfway, where edges cross.
  const middle = between(between(from, bend, 0.35), between(bend, neck, 0.35), 0.35);
  return { shapes: directed ? [line, path([head], { fill: paint.stroke })] : [line], middle };
}

function drawLoop(node: Point, centre: Point, paint: Stroke): Drawn {
  return {
    shapes: [path([circle(towards(node, centre, -9), 8)], paint)],
    middle: towards(node, centre, -17),
  };
}

function readNode(nodes: string[], network: Network, places: Point[], [x, y]: Point): Reading | undefined {
  const node = places.findIndex((place) => Math.hypot(place[0] - x, place[1] - y) <= 2 * NODE_RADIUS);
  if (node < 0) return undefined;
  const edges = network.edges.filter(({ from, to }) => from === node || to === node);
  return {
    heading: nodes[node],
    lines: edges
      .toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
      .slice(0, 14)
      .map(({ from, to, weight }) => ({
        name: `${nodes[from]} ${network.directed ? '→' : '–'} ${nodes[to]}`,
        value: formatNumber(weight),
      })),
  };
}

function colourOf(weight: number, { roles }: Theme): string {
  return weight === 0 ? roles.muted : weight < 0 ? roles.warning : roles.accent;
}

/** The nodes stand on a circle, clockwise from the top. `largest` is the weight of the widest line. */
function networkTile(
  view: NetworkView,
  network: Network,
  width: number,
  largest: number,
  theme: Theme,
): Tile {
  const count = view.nodes.length;
  const names = view.nodes.map((name) => fitText(name, Math.min(140, width / 5)));
  // Many names lie along the spokes; few are level.
  const spokes = count > 14;
  const reach = widest(names) + NAME_OFFSET + 8;
  const radius = Math.max(30, Math.min(width / 2 - reach - SIDE_MARGIN, 90 + 6 * count, 240));
  const top = network.title ? TITLE_HEIGHT : 0;
  const height = top + Math.ceil(2 * (radius + (spokes ? reach : NAME_OFFSET + 12)));
  const centre: Point = [width / 2, (top + height) / 2];
  const angles = names.map((_, i) => (2 * Math.PI * i) / count);
  const places = angles.map((angle): Point => [
    centre[0] + radius * Math.sin(angle),
    centre[1] - radius * Math.cos(angle),
  ]);

  function edgeShapes({ from, to, weight, marked }: Edge): Shape[] {
    const lineWidth = 0.6 + (3.4 * Math.abs(weight)) / (largest || 1);
    const paint = {
      stroke: colourOf(weight, theme),
      lineWidth,
      opacity: 0.75,
      ...(weight < 0 && { lineDash: [6, 3] }),
    };
    const { shapes, middle } =
      from === to
        ? drawLoop(places[from], centre, paint)
        : drawEdge(places[from], places[to], network.directed, paint);
    return marked ? [...shapes, path([circle(middle, 3)], { fill: theme.roles.data })] : shapes;
  }

  function nameShape(name: string, i: number): Shape {
    const right = angles[i] < Math.PI;
    const onAxis = !spokes && Math.abs(Math.sin(angles[i])) < 0.01;
    return label(name, towards(places[i], centre, -NAME_OFFSET - (onAxis ? 4 : 0)), {
      fill: theme.text,
      align: onAxis ? 'center' : right ? 'left' : 'right',
      rotation: spokes ? (right ? 0.5 : 1.5) * Math.PI - angles[i] : 0,
    });
  }

  const option = (): ReturnType<typeof shapesOption> =>
    shapesOption([
      label(network.title ?? '', [width / 2, top / 2], {
        fill: theme.text,
        align: 'center',
        fontWeight: 600,
      }),
      ...network.edges.flatMap(edgeShapes),
      path(
        places.map((place) => circle(place, NODE_RADIUS)),
        { fill: theme.roles.data },
      ),
      ...names.map(nameShape),
    ]);
  const read: Tile['read'] = (pointer) => readNode(view.nodes, network, places, pointer);
  return { width, height, label: network.title ?? view.title, option, read };
}

function legendOf({ marks }: NetworkView, edges: Edge[], largest: number, theme: Theme): LegendEntry[] {
  const line = (name: string, sign: number): LegendEntry[] => {
    const mark: Mark = { kind: 'line', x: [], y: [], style: sign < 0 ? 'dashed' : 'solid' };
    return edges.some(({ weight }) => Math.sign(weight) === sign)
      ? [{ name, keys: [{ mark, colour: colourOf(sign, theme) }] }]
      : [];
  };
  const dot: Mark = { kind: 'points', x: [], y: [] };
  return [
    ...line('Positive', 1),
    ...line('Negative', -1),
    ...line('Zero', 0),
    ...(marks && edges.some(({ marked }) => marked)
      ? [{ name: marks, keys: [{ mark: dot, colour: theme.roles.data }] }]
      : []),
    ...(largest > 0 ? [{ name: `Widest line: ${formatNumber(largest, 3)}`, keys: [] }] : []),
  ];
}

/** An edge's width shows its size, and its colour and dashes its sign. Networks stand side by side if they fit. */
export function networkFigure(view: NetworkView, { width }: Room, theme: Theme): Figure {
  const edges = view.networks.flatMap((network) => network.edges);
  const largest = edges.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
  const share = Math.floor(width / view.networks.length);
  const beside = share >= Math.max(NARROWEST, 24 * view.nodes.length);
  const tiles = view.networks.map((network) =>
    networkTile(view, network, beside ? share : width, largest, theme),
  );
  return {
    width,
    legend: legendTile(legendOf(view, edges, largest, theme), width, theme),
    rows: beside ? [tiles] : tiles.map((tile) => [tile]),
  };
}
