import { boxAround, boxCorners, padBox, type Box } from '../../core/geometry/box.ts';
import { add } from '../../core/geometry/point.ts';
import { fitted, isInView, type Camera, type Size } from './camera.ts';
import { visibleHandles, type Scene } from './hit-test.ts';
import { heldPoints, type Held } from './held.ts';

/** A grip nearer than this to the edge of the stage is cut off. */
const GRIP_PX = 8;

/** The cage or the pose, what is held, and the handles that show whatever is selected. */
function reachOf(bounds: Box, held: Held): Box {
  const points = heldPoints(held);
  const tips = visibleHandles({ held, selection: [], lone: false }).map(({ index, side }) =>
    add(points[index], points[index][side]),
  );
  return boxAround([...boxCorners(bounds), ...tips])!;
}

/** Whether what is held, its handles and the knob that turns the selection can all be reached. */
export function gripsInView(camera: Camera, stage: Size, bounds: Box, { held, frame }: Scene): boolean {
  return (
    isInView(camera, reachOf(bounds, held), stage) &&
    (!frame || isInView(camera, padBox({ ...frame.knob, width: 0, height: 0 }, GRIP_PX / camera.zoom), stage))
  );
}

/** Frames the bounds, and draws back only if that leaves a handle out of sight. */
export function fittedToHeld(bounds: Box, held: Held, stage: Size): Camera {
  const [close, reach] = [fitted(bounds, stage), reachOf(bounds, held)];
  return isInView(close, padBox(reach, GRIP_PX / close.zoom), stage) ? close : fitted(reach, stage);
}
