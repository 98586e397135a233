// Pictures of the input: the structure, and its loads.
import type { Arrays, Model } from '../model.ts';
import { formatNumber } from '../tables.ts';
import { Canvas, moved, type Point } from './canvas.ts';

const [RIGHT, DOWN, LEFT, UP]: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const FORCE_LENGTH = 44;

export const amount = (value: number): string => formatNumber(value, 4);
const opposite = ([x, y]: Point): Point => [-x, -y];

/** Points given across and along `direction`, from a node. */
function beside(node: Point, direction: Point, ...offsets: readonly Point[]): Point[] {
  return offsets.map(([across, along]) => moved(moved(node, direction, along), [direction[1], -direction[0]], across));
}

function drawGround(canvas: Canvas, node: Point, direction: Point, distance: number): void {
  canvas.line('support', ...beside(node, direction, [-11, distance], [11, distance]));
  for (const x of [-7, -1, 5, 11])
    canvas.line('support', ...beside(node, direction, [x, distance], [x - 4, distance + 5]));
}

function drawSupport(canvas: Canvas, node: Point, [ux, uz, ry]: readonly number[]): void {
  const direction = uz === 1 || ux !== 1 ? DOWN : LEFT;
  if (ry === 1) canvas.area('support solid', ...beside(node, DOWN, [-4.5, -4.5], [4.5, -4.5], [4.5, 4.5], [-4.5, 4.5]));
  if (ry < 0)
    canvas.line(
      'support',
      ...Array.from({ length: 40 }, (_, i) => moved(node, [Math.cos(i / 3), Math.sin(i / 3)], 2 + i / 4)),
    );
  if (ux === 1 || uz === 1) {
    if (ry !== 1) canvas.area('support', ...beside(node, direction, [0, 0], [-7, 12], [7, 12]));
    drawGround(canvas, node, direction, (ry === 1 ? 4.5 : 12) + (ux === uz ? 0 : 4));
  }
  for (const [stiffness, along] of [
    [ux, LEFT],
    [uz, DOWN],
  ] as const) {
    if (stiffness >= 0) continue;
    canvas.line(
      'support',
      ...beside(node, along, [0, 0], [0, 6], [5, 8], [-5, 12], [5, 16], [-5, 20], [0, 22], [0, 26]),
    );
    drawGround(canvas, node, along, 26);
  }
}

/** The members, hinges and supports, which every picture starts with. */
export function drawFrame(model: Model, style = 'member'): Canvas {
  const canvas = new Canvas(model);
  const isFrame = model.kind === 'frame';
  for (const [node, ux, uz, ry] of model.input.SUPP ?? [])
    drawSupport(canvas, canvas.nodes[node - 1], [ux, uz, isFrame ? ry : 0]);
  for (const { start, end } of canvas.bars) canvas.line(style, start, end);
  if (!isFrame) for (const node of canvas.nodes) canvas.circle('hinge', node, 2.5);
  for (const [member, atStart, atEnd] of (isFrame && model.input.MREL) || []) {
    const { start, end, x } = canvas.bars[member - 1];
    if (atStart) canvas.circle('hinge', moved(start, x, 6), 3.5);
    if (atEnd) canvas.circle('hinge', moved(end, x, -6), 3.5);
  }
  return canvas;
}

export function structureFigure(model: Model): string {
  const canvas = drawFrame(model);
  for (const [i, node] of canvas.nodes.entries()) canvas.label('node', `${i + 1}`, moved(node, [3, -2]), [1, -1]);
  for (const [i, bar] of canvas.bars.entries()) {
    canvas.arrowhead('direction', moved(bar.at(bar.length / 2), bar.x, 4), bar.x);
    canvas.label('number', `${i + 1}`, bar.at(bar.length / 2), bar.z);
  }
  return canvas.toFigure('Nodes in black, members in grey. Arrows run from Ni to Nj; X points right and Z down.');
}

/** Forces along two axes, and a moment, at one point. */
function drawPointLoad(
  canvas: Canvas,
  point: Point,
  axes: readonly Point[],
  [fx, fz, moment]: readonly number[],
  style = 'load',
): void {
  for (const [i, force] of [fx, fz].entries()) {
    if (!force) continue;
    const direction = force > 0 ? axes[i] : opposite(axes[i]);
    const tail = moved(point, direction, -FORCE_LENGTH);
    canvas.line(style, tail, point);
    canvas.arrowhead(style, point, direction);
    canvas.label(style, amount(Math.abs(force)), tail, opposite(direction));
  }
  if (!moment) return;
  const turn = Math.sign(moment);
  const arc = Array.from({ length: 19 }, (_, i) =>
    moved(point, [turn * Math.cos((i - 3) * 0.24), -Math.sin((i - 3) * 0.24)], 16),
  );
  canvas.line(style, ...arc);
  canvas.arrowhead(style, moved(arc[18], [turn * 0.3, 0.95], 4), [turn * 0.3, 0.95]);
  canvas.label(style, amount(Math.abs(moment)), moved(point, [12, -14]), [1, -1]);
}

function drawDistributed(canvas: Canvas, { MLX = [], MLZ = [] }: Arrays): void {
  const largest = [...MLX, ...MLZ].reduce((most, [, w1, w2]) => Math.max(most, Math.abs(w1), Math.abs(w2)), 0);
  for (const load of [...MLZ, ...MLX]) {
    const [member, w1, w2, d1, d2] = load;
    if (!w1 && !w2) continue;
    const bar = canvas.bars[member - 1];
    const isAxial = MLX.includes(load);
    const span = (d2 || bar.length) - d1;
    const count = Math.max(1, Math.round((span * canvas.scale) / 20));
    const steps = Array.from({ length: count + 1 }, (_, i) => ({
      foot: bar.at(d1 + (span * i) / count),
      w: w1 + ((w2 - w1) * i) / count,
    }));
    const tops = steps.map(({ foot, w }) => moved(foot, bar.z, isAxial ? 9 : (-0.7 * canvas.reach * w) / largest));
    if (!isAxial) canvas.area('load wash', steps[0].foot, ...tops, steps[count].foot);
    for (const [i, { foot, w }] of steps.entries()) {
      const direction = w > 0 ? (isAxial ? bar.x : bar.z) : opposite(isAxial ? bar.x : bar.z);
      if (!isAxial && (0.7 * canvas.reach * Math.abs(w)) / largest < 7) continue;
      canvas.line('load', tops[i], isAxial ? moved(tops[i], direction, -13) : foot);
      canvas.arrowhead('load', isAxial ? tops[i] : foot, direction);
    }
    for (const i of w1 === w2 ? [count >> 1] : [0, count]) {
      if (steps[i].w)
        canvas.label(
          'load',
          amount(Math.abs(steps[i].w)),
          tops[i],
          isAxial || steps[i].w < 0 ? bar.z : opposite(bar.z),
        );
    }
  }
}

export function loadsFigure(model: Model, loads: Arrays): string {
  const canvas = drawFrame(model);
  drawDistributed(canvas, loads);
  for (const [node, ...forces] of loads.NLF ?? []) drawPointLoad(canvas, canvas.nodes[node - 1], [RIGHT, DOWN], forces);
  for (const [member, fx, fz, my, distance] of loads.MLC ?? []) {
    const bar = canvas.bars[member - 1];
    drawPointLoad(canvas, bar.at(distance), [bar.x, bar.z], [fx, fz, my]);
  }
  for (const [node, ...movements] of model.input.NLD ?? [])
    drawPointLoad(canvas, canvas.nodes[node - 1], [RIGHT, DOWN], movements, 'imposed');
  for (const [member, uniform, difference] of loads.MLT ?? []) {
    const bar = canvas.bars[member - 1];
    canvas.label(
      'load',
      `T ${amount(uniform)}, ΔT ${amount(difference)}`,
      moved(bar.at(bar.length / 2), bar.z, 6),
      bar.z,
    );
  }
  const path = model.moving && canvas.bars[(model.moving.members[0] ?? 1) - 1];
  if (model.moving && path) {
    const first = Math.min(...model.moving.loads.map((load) => load[3]));
    for (const load of model.moving.loads)
      drawPointLoad(
        canvas,
        moved(path.at(path.length / 4 + load[3] - first), UP, model.input.MLZ ? 0.5 * canvas.reach : 2),
        [path.x, path.z],
        load,
        'imposed',
      );
  }
  const notes = [model.input.NLD && 'imposed displacements', model.moving && 'the moving load at one place'].filter(
    Boolean,
  );
  return canvas.toFigure(`Loads${notes.length ? `; in green, ${notes.join(' and ')}` : ''}.`);
}
