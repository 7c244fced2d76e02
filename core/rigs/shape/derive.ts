import { WarpError } from '../../errors.ts';
import { longerSide, type Box } from '../../geometry/box.ts';
import { nearestOnCubic } from '../../geometry/cubic.ts';
import { distance, type Point } from '../../geometry/point.ts';
import type { Derived, RigInput } from '../derived.ts';
import { alongRails, evenStops, type Rail } from '../rails.ts';
import { bestLayout, bestPace } from './best-layout.ts';
import { ownCorners, ribbonSide, sharpCorners, uprightness } from './corners.ts';
import { fillOutline } from './fill.ts';
import { evenlyPaced, placeAt, sideLength, sidePlaces, STEPS } from './layout.ts';
import { readOutline, type Outline } from './outline.ts';
import { planEnds, withRungs } from './ribbon-ends.ts';
import { ribbonPlaces } from './ribbon.ts';
import type { Corners, ShapeRig } from './rig.ts';

const SIDES = [0, 1, 2, 3];
/** Of the shape's size: a corner this near an anchor is on it, and needs no point of its own. */
const ON_ANCHOR = 1e-4;
/** Of the outline's length: corners nearer than this leave their side no room. */
const LEAST_SIDE = 1e-3;
/** The search keeps stems upright, which suits only corners that leave the art about upright. */
const UPRIGHT = 0.6;

/** A cage on the art's box, and a pose that is the shape. */
export function deriveShape(rig: ShapeRig, { box }: RigInput): Derived {
  const outline = readOutline(rig.shape);
  const own = ownCorners(outline, box);
  const corners = rig.corners ? placeCorners(outline, rig.corners) : own;
  if (!corners) {
    const layout = bestLayout(outline);
    return fillOutline(
      box,
      outline,
      SIDES.map((side) => sidePlaces(layout, side)),
    );
  }
  const natural = [...(own ?? []), ...sharpCorners(outline)];
  const isNatural = (place: number): boolean =>
    natural.some((other) => Math.abs(place - other - Math.round(place - other)) < LEAST_SIDE);
  const searches = !corners.every(isNatural) && uprightness(outline.track, corners) > UPRIGHT;
  const [paced, long] = [paceSides(outline, corners, searches), ribbonSide(corners)];
  if (long === null) return fillOutline(box, outline, paced);
  const { sides, steps } = planEnds(outline.track, paced, long);
  const rungEnds = steps.flatMap((step) => [sides[long][step], sides[long + 2][STEPS - step]]);
  return withRungs(fillOutline(box, outline, sides, rungEnds), box, long, steps);
}

/** Roughly what `deriveShape` gives, with no search, on a cage that stays the same during a drag. */
export function sketchShape(rig: ShapeRig & { corners: Corners }, box: Box): Derived {
  const outline = readOutline(rig.shape);
  const rails = paceSides(outline, placeCorners(outline, rig.corners), false).map(
    (places): Rail =>
      (share) =>
        outline.track.pointAt(placeAt(places, share * STEPS)),
  );
  return alongRails(box, rails, [32, 12, 32, 12].map(evenStops));
}

/** For each side, the places of even steps along it. */
function paceSides(outline: Outline, corners: readonly number[], searches: boolean): number[][] {
  const long = ribbonSide(corners);
  const layout = long === null && searches ? bestPace(outline, corners) : evenlyPaced(corners);
  const sides = SIDES.map((side) => sidePlaces(layout, side));
  if (long !== null) [sides[long], sides[long + 2]] = ribbonPlaces(outline.track, corners, long);
  return sides;
}

function placeCorners(outline: Outline, points: Corners): number[] {
  const corners = evenlyPaced(points.map(([x, y]) => nearestPlace(outline, { x, y }))).slice(0, 4);
  if (SIDES.every((side) => sideLength(corners, side) >= LEAST_SIDE)) return corners;
  throw new WarpError('The "corners" must be four different places, clockwise round the shape from the top left.');
}

export function nearestPlace({ curves, track, anchors, bounds }: Outline, point: Point): number {
  const anchor = curves.findIndex(([start]) => distance(start, point) <= ON_ANCHOR * longerSide(bounds));
  if (anchor >= 0) return anchors[anchor];
  const { curve, t } = curves
    .map((cubic, i) => ({ curve: i, ...nearestOnCubic(cubic, point) }))
    .reduce((best, next) => (next.distance < best.distance ? next : best));
  return track.placeOf(curve, t) % 1;
}
