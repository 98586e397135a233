// An SVG picture in the structure's own axes: X to the right and Z down, as on a screen.
import type { Model } from '../model.ts';

export type Point = readonly [number, number];

const WIDTH = 760;
const MAX_HEIGHT = 520;
const MARGIN = 84;

export const escapeHtml = (text: string): string => text.replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);

export const moved = ([x, y]: Point, [dx, dy]: Point, by = 1): Point => [x + dx * by, y + dy * by];

const coordinates = (points: readonly Point[]): string =>
  points.map((point) => point.map((value) => value.toFixed(1)).join(',')).join(' ');

/** A member in the picture. */
export interface Bar {
  readonly start: Point;
  readonly end: Point;
  /** Unit vectors of its local axes. */
  readonly x: Point;
  readonly z: Point;
  /** In the model's units. */
  readonly length: number;
  /** The point at a distance from Ni, in the model's units. */
  at(distance: number): Point;
}

export class Canvas {
  readonly nodes: readonly Point[];
  readonly bars: readonly Bar[];
  /** Pixels for a unit of length. */
  readonly scale: number;
  readonly #height: number;
  readonly #shapes: string[] = [];
  readonly #labels: string[] = [];
  /** Left, top, right and bottom of each label. */
  readonly #taken: (readonly number[])[] = [];

  constructor({ input: { NODE = [], MEMB = [] } }: Model) {
    const [[left, width], [top, height]] = [0, 1].map((axis) => {
      const values = NODE.map((node) => node[axis]);
      return [Math.min(...values), Math.max(...values) - Math.min(...values)];
    });
    const scale = Math.min((WIDTH - 2 * MARGIN) / width, (MAX_HEIGHT - 2 * MARGIN) / height);
    this.scale = scale;
    this.#height = Math.ceil(height * scale + 2 * MARGIN);
    this.nodes = NODE.map(([x, z]) => [(x - left - width / 2) * scale + WIDTH / 2, (z - top) * scale + MARGIN]);
    this.bars = MEMB.map(([i, j]) => {
      const [start, end] = [this.nodes[i - 1], this.nodes[j - 1]];
      const pixels = Math.hypot(end[0] - start[0], end[1] - start[1]);
      const x: Point = [(end[0] - start[0]) / pixels, (end[1] - start[1]) / pixels];
      return {
        start,
        end,
        x,
        z: [-x[1], x[0]],
        length: pixels / scale,
        at: (distance) => moved(start, x, distance * scale),
      };
    });
  }

  /** How far a diagram or load may stand off its member, in pixels. */
  get reach(): number {
    const lengths = this.bars.map(({ length }) => length * this.scale).sort((a, b) => a - b);
    return Math.min(56, Math.max(8, 0.4 * lengths[lengths.length >> 1]));
  }

  line(style: string, ...points: readonly Point[]): void {
    this.#shapes.push(`<polyline class="${style}" points="${coordinates(points)}"/>`);
  }

  area(style: string, ...points: readonly Point[]): void {
    this.#shapes.push(`<polygon class="${style}" points="${coordinates(points)}"/>`);
  }

  circle(style: string, [x, y]: Point, radius: number): void {
    this.#shapes.push(`<circle class="${style}" cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius}"/>`);
  }

  arrowhead(style: string, tip: Point, [dx, dy]: Point): void {
    const base = moved(tip, [dx, dy], -7);
    this.area(`${style} solid`, tip, moved(base, [-dy, dx], 2.6), moved(base, [-dy, dx], -2.6));
  }

  /** Text beyond `point` in the direction `away`. It is left out where it would cover an earlier label. */
  label(style: string, text: string, point: Point, [dx, dy]: Point = [0, 0]): void {
    const [halfWidth, halfHeight] = [3.3 * text.length + 1, 6.5];
    const x = Math.min(WIDTH - halfWidth, Math.max(halfWidth, point[0] + dx * (halfWidth + 3)));
    const y = point[1] + dy * (halfHeight + 3);
    const box = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
    if (
      this.#taken.some(
        ([left, top, right, bottom]) => box[0] < right && left < box[2] && box[1] < bottom && top < box[3],
      )
    )
      return;
    this.#taken.push(box);
    this.#labels.push(
      `<text class="${style}" x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}">${escapeHtml(text)}</text>`,
    );
  }

  toFigure(caption: string): string {
    const svg = `<svg viewBox="0 0 ${WIDTH} ${this.#height}" role="img" aria-label="${escapeHtml(caption)}">${[...this.#shapes, ...this.#labels].join('')}</svg>`;
    return `<figure>${svg}<figcaption>${escapeHtml(caption)}</figcaption></figure>`;
  }
}
