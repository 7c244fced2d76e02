import { boxAround } from '../../core/geometry/box.ts';
import { pointAt } from '../../core/geometry/cubic.ts';
import { add, type Point } from '../../core/geometry/point.ts';
import { fitted, isInView, panned, toStage, zoomed, type Camera, type Size } from './camera.ts';
import { heldEdges, heldPoints, type Held } from './held.ts';
import { visibleHandles, type Scene } from './hit-test.ts';

/** A grip nearer than this to the edge of the stage is cut off. */
const GRIP_PX = 8;
const EDGE_SAMPLES = [0.25, 0.5, 0.75];
/** The share of the stage that the farthest grips span, when it is they and not the art that decide the zoom. */
const GRIPS_SHARE = 0.84;

/** Enough points of some paths to frame them by, however they are turned. */
export function outlinePoints(held: Held): Point[] {
  return [...heldPoints(held), ...heldEdges(held).flatMap(({ curve }) => EDGE_SAMPLES.map((t) => pointAt(curve, t)))];
}

/** Everything that can be grabbed. */
export function gripPlaces(scene: Scene): Point[] {
  const points = heldPoints(scene.held);
  return [
    ...points,
    ...visibleHandles(scene).map(({ index, side }) => add(points[index], points[index][side])),
    ...scene.grips.map(({ at }) => at),
    ...(scene.frame ? [scene.frame.knob, ...scene.frame.corners] : []),
  ];
}

export const allInView = (camera: Camera, points: readonly Point[], stage: Size): boolean =>
  points.every((point) => isInView(camera, point, stage, GRIP_PX));

/** Frames the outline, and draws back only if that leaves a grip out of sight. */
export function framing(outline: readonly Point[], grips: readonly Point[], stage: Size, { basis }: Camera): Camera {
  const close = fitted(outline, stage, basis);
  return allInView(close, grips, stage) ? close : fitted([...outline, ...grips], stage, basis, GRIPS_SHARE);
}

/** The least change of view that keeps in sight, on a stage that has become lower, the grips that were. */
export function keepingInView(camera: Camera, grips: readonly Point[], before: Size, after: Size): Camera {
  const seen = boxAround(
    grips.filter((grip) => isInView(camera, grip, before, 0)).map((grip) => toStage(camera, grip)),
  );
  const lowest = after.height - GRIP_PX;
  if (!seen || seen.y + seen.height <= lowest) return camera;
  const shrink = Math.min(1, (lowest - GRIP_PX) / seen.height);
  const foot = { x: seen.x + seen.width / 2, y: seen.y + seen.height };
  return panned(zoomed(camera, camera.zoom * shrink, foot), { x: 0, y: lowest - foot.y });
}
