import { transformPoint } from '../../core/geometry/affine.ts';
import { boxAround, boxCorners } from '../../core/geometry/box.ts';
import { lineCubic, type Cubic } from '../../core/geometry/cubic.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Fringe } from '../../core/holds/fringe.ts';
import { rigidMotion } from '../../core/holds/rigid-motion.ts';
import { outsideCurves, underlies } from '../../core/holds/stay.ts';
import {
  CURVE,
  LINE,
  MOVE,
  sceneLeaves,
  type IndexRange,
  type Outline,
  type Scene,
  type SceneLeaf,
} from '../scene/scene.ts';

/** Takes a scene's points as the bare warp poses them, and gives them with what holds still put back. */
export type Holding = (posed: Float32Array) => Float32Array;

/** `fringe` is given under Stay. The array that a holding returns is the same each time, overwritten. */
export function createHolding(scene: Scene, fringe: Fringe | null): Holding {
  if (!fringe && scene.bodies.length === 0) return (posed) => posed;
  const { points } = scene;
  const { shares, touching } = fringe ? stayShares(scene, fringe) : { shares: null, touching: null };
  const moves = scene.bodies.map(
    ({ spans }) =>
      !touching || touching.some(({ first }) => spans.some((span) => first >= span.first && first < span.end)),
  );
  const held = new Float32Array(points.length);

  return (posed) => {
    if (!shares) held.set(posed);
    else
      for (let at = 0; at < held.length; at++)
        held[at] = shares[at >> 1] > 0 ? points[at] + shares[at >> 1] * (posed[at] - points[at]) : points[at];
    scene.bodies.forEach(({ spans, samples }, i) => {
      const [from, to] = moves[i] ? [2 * samples.first, 2 * samples.end] : [0, 0];
      const [a, b, c, d, e, f] = rigidMotion(points.subarray(from, to), held.subarray(from, to));
      for (const { first, end } of spans) {
        for (let at = 2 * first; at < 2 * end; at += 2) {
          held[at] = a * points[at] + c * points[at + 1] + e;
          held[at + 1] = b * points[at] + d * points[at + 1] + f;
        }
      }
    });
    return held;
  };
}

/** How much of the warp each point takes, and the points of the leaves that touch the cage. */
function stayShares(scene: Scene, fringe: Fringe): { shares: Float32Array; touching: IndexRange[] } {
  const { points } = scene;
  const shares = new Float32Array(points.length / 2).map((_, i) => fringe.share(points[2 * i], points[2 * i + 1]));
  const touching: IndexRange[] = [];
  for (const leaf of sceneLeaves(scene.nodes)) {
    const { curves, spans } = curvesOf(scene, leaf);
    const outside = outsideCurves(curves, fringe);
    const isPicture = leaf.kind === 'shape' && leaf.areas.some(({ inks }) => inks.some(({ kind }) => kind === 'image'));
    if (outside.includes(false)) touching.push(leaf.span);
    else if (!isPicture || !underlies(boxAround(curves.flat())!, fringe))
      shares.fill(0, leaf.span.first, leaf.span.end);
    spans.forEach(({ first, end }, i) => outside[i] && shares.fill(0, first, end));
  }
  return { shares, touching };
}

/** A leaf's curves at rest, and the points that each is drawn from. */
function curvesOf({ points, verbs }: Scene, leaf: SceneLeaf): { curves: Cubic[]; spans: IndexRange[] } {
  if (leaf.kind === 'placeholder') {
    const corners = boxCorners({ x: 0, y: 0, width: 1, height: 1 }).map((unit) =>
      transformPoint(leaf.frame.unitToArt, unit),
    );
    return { curves: corners.map((from, i) => lineCubic(from, corners[(i + 1) % 4])), spans: [] };
  }
  const point = (i: number): Point => ({ x: points[2 * i], y: points[2 * i + 1] });
  const [curves, spans]: [Cubic[], IndexRange[]] = [[], []];
  const outlines = new Set<Outline>([...leaf.areas, ...(leaf.line ? [leaf.line] : [])].map(({ outline }) => outline));
  for (const outline of outlines) {
    for (let i = outline.first, at = outline.firstPoint; i < outline.end; i++) {
      if (verbs[i] === MOVE) at++;
      if (verbs[i] !== CURVE && verbs[i] !== LINE) continue;
      const first = at - 1;
      if (verbs[i] === LINE) curves.push(lineCubic(point(first), point(at++)));
      else curves.push([point(first), point(at++), point(at++), point(at++)]);
      spans.push({ first, end: at });
    }
  }
  return { curves, spans };
}
