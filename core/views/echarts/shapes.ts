import { FONT_FAMILY, FONT_SIZE } from './text.ts';

export type Point = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

interface Paint {
  fill?: string;
  stroke?: string;
  lineWidth?: number;
  lineDash?: number[];
  opacity?: number;
}

interface Lettering {
  fill: string;
  align?: 'left' | 'center' | 'right';
  fontSize?: number;
  fontWeight?: 600;
  /** Anticlockwise, in radians. */
  rotation?: number;
}

/** An element of an ECharts custom series, in pixels. */
export type Shape =
  | { type: 'path'; shape: { pathData: string }; style: Paint & { lineJoin: 'round' } }
  | {
      type: 'text';
      x: number;
      y: number;
      rotation: number;
      style: Omit<Lettering, 'rotation'> & { text: string; fontFamily: string; verticalAlign: 'middle' };
    };

/** Many pieces make one element, which keeps a chart of ten thousand points quick and its file small. */
export function path(pieces: string[], paint: Paint): Shape {
  return {
    type: 'path',
    shape: { pathData: pieces.join('') },
    style: { fill: 'none', lineJoin: 'round', ...paint },
  };
}

export function label(text: string, [x, y]: Point, { rotation = 0, ...lettering }: Lettering): Shape {
  const style = {
    text,
    fontFamily: FONT_FAMILY,
    fontSize: FONT_SIZE,
    verticalAlign: 'middle' as const,
    ...lettering,
  };
  return { type: 'text', x, y, rotation, style };
}

export function coordinates([x, y]: Point): string {
  return `${Math.round(x * 100) / 100} ${Math.round(y * 100) / 100}`;
}

export function polyline(points: Point[]): string {
  return points.map((point, i) => (i === 0 ? 'M' : 'L') + coordinates(point)).join('');
}

export function polygon(points: Point[]): string {
  return `${polyline(points)}Z`;
}

/** From two opposite corners. */
export function rectangle([x0, y0]: Point, [x1, y1]: Point): string {
  return polygon([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);
}

export function circle([x, y]: Point, radius: number): string {
  const half = (to: number): string => `A${radius} ${radius} 0 1 0 ${coordinates([to, y])}`;
  return `M${coordinates([x - radius, y])}${half(x + radius)}${half(x - radius)}Z`;
}
