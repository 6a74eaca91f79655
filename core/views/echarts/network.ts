import { formatNumber } from '../format.ts';
import type { NetworkView } from '../view.ts';
import { legendTile, type LegendEntry } from './legend.ts';
import { circle, coordinates, label, path, polygon, type Point, type Shape } from './shapes.ts';
import { fitText, widest } from './text.ts';
import type { Theme } from './theme.ts';
import { shapesOption, type Figure, type Reading, type Room } from './tile.ts';

type Edge = NetworkView['edges'][number];

const NODE_RADIUS = 6;
/** From a node's centre to its name, leaving room for a loop. */
const NAME_OFFSET = 22;

function towards([x, y]: Point, [toX, toY]: Point, distance: number): Point {
  const length = Math.hypot(toX - x, toY - y) || 1;
  return [x + ((toX - x) * distance) / length, y + ((toY - y) * distance) / length];
}

/** `point` moved sideways, to the left of the way from `from` to `to`, by a share of that way's length. */
function aside([x, y]: Point, from: Point, to: Point, share: number): Point {
  return [x + (to[1] - from[1]) * share, y - (to[0] - from[0]) * share];
}

/** Arrows bend, so that the two directions between a pair of nodes stay apart. */
function drawEdge(from: Point, to: Point, directed: boolean, stroke: string, lineWidth: number): Shape[] {
  const bend = aside([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], from, to, directed ? 0.12 : 0);
  const tip = towards(to, bend, NODE_RADIUS + 2);
  const neck = directed ? towards(tip, bend, 6 + 1.5 * lineWidth) : to;
  const line = path([`M${coordinates(from)}Q${coordinates(bend)} ${coordinates(neck)}`], {
    stroke,
    lineWidth,
    opacity: 0.75,
  });
  const head = polygon([tip, aside(neck, neck, tip, 0.42), aside(neck, neck, tip, -0.42)]);
  return directed ? [line, path([head], { fill: stroke })] : [line];
}

function readNode(view: NetworkView, places: Point[], [x, y]: Point): Reading | undefined {
  const node = places.findIndex((place) => Math.hypot(place[0] - x, place[1] - y) <= 2 * NODE_RADIUS);
  if (node < 0) return undefined;
  const edges = view.edges.filter(({ from, to }) => from === node || to === node);
  return {
    heading: view.nodes[node],
    lines: edges
      .toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
      .slice(0, 14)
      .map(({ from, to, weight }) => ({
        name: `${view.nodes[from]} ${view.directed ? '→' : '–'} ${view.nodes[to]}`,
        value: formatNumber(weight),
      })),
  };
}

/** The nodes stand on a circle, clockwise from the top. An edge's width shows its size and its colour its sign. */
export function networkFigure(view: NetworkView, { width }: Room, theme: Theme): Figure {
  const count = view.nodes.length;
  const names = view.nodes.map((name) => fitText(name, Math.min(140, width / 5)));
  // Many names lie along the spokes; few are level.
  const spokes = count > 14;
  const reach = widest(names) + NAME_OFFSET + 4;
  const radius = Math.max(30, Math.min(width / 2 - reach, 90 + 6 * count, 240));
  const height = Math.ceil(2 * (radius + (spokes ? reach : NAME_OFFSET + 12)));
  const centre: Point = [width / 2, height / 2];
  const angles = names.map((_, i) => (2 * Math.PI * i) / count);
  const places = angles.map((angle): Point => [
    centre[0] + radius * Math.sin(angle),
    centre[1] - radius * Math.cos(angle),
  ]);
  const largest = view.edges.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
  const colourOf = (weight: number): string => (weight < 0 ? theme.roles.warning : theme.roles.accent);

  function edgeShapes({ from, to, weight }: Edge): Shape[] {
    const [stroke, lineWidth] = [colourOf(weight), 0.6 + (3.4 * Math.abs(weight)) / (largest || 1)];
    if (from !== to) return drawEdge(places[from], places[to], view.directed, stroke, lineWidth);
    return [path([circle(towards(places[from], centre, -9), 8)], { stroke, lineWidth, opacity: 0.75 })];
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

  const entry = (name: string, sign: number): LegendEntry[] =>
    view.edges.some(({ weight }) => Math.sign(weight) === sign)
      ? [{ name, keys: [{ mark: { kind: 'line', x: [], y: [] }, colour: colourOf(sign) }] }]
      : [];
  const scaleNote = largest > 0 ? [{ name: `Widest line: ${formatNumber(largest, 3)}`, keys: [] }] : [];
  const option = (): ReturnType<typeof shapesOption> =>
    shapesOption([
      ...view.edges.flatMap(edgeShapes),
      path(
        places.map((place) => circle(place, NODE_RADIUS)),
        { fill: theme.roles.data },
      ),
      ...names.map(nameShape),
    ]);
  return {
    width,
    legend: legendTile([...entry('Positive', 1), ...entry('Negative', -1), ...scaleNote], width, theme),
    rows: [
      [{ width, height, label: view.title, option, read: (pointer) => readNode(view, places, pointer) }],
    ],
  };
}
