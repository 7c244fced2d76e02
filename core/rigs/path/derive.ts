import type { Copies } from '../../artwork/copies.ts';
import { WarpError } from '../../errors.ts';
import type { Box } from '../../geometry/box.ts';
import { controlLength, reverseCubic } from '../../geometry/cubic.ts';
import { pathCurves, type Path } from '../../geometry/path.ts';
import { add, distance, lerp, scale } from '../../geometry/point.ts';
import { checkLimit, LIMITS } from '../../limits.ts';
import type { Derived, RigInput } from '../derived.ts';
import { alongRails, evenStops, refineStops, type Rail } from '../rails.ts';
import { readRigPaths } from '../rig-format.ts';
import { PATH_DEFAULTS, type PathRig } from './rig.ts';
import { Spine } from './spine.ts';

// The art's top and bottom are laid along the path, each point at its share of the path's length. Under Local a box
// with straight ends is the ruled surface between those two, so every column of the art lies on its rib.

/** Of the length that the art covers: 0.05 px in 1,000. */
const TOLERANCE = 5e-5;
/** Of the path's length: a shorter curve is a point drawn twice, and has no direction. */
const NO_LENGTH = 1e-7;
/** At most this many of the path's anchors become cage points, the sharpest first. */
const MOST_JOINTS = 150;
const SKETCH_EDGES = 64;
/** How far down the art the path runs. */
const LEVELS = { top: 0, middle: 0.5, bottom: 1 };

/** The stretch of the path that the art covers. */
interface Course {
  readonly from: number;
  readonly length: number;
  readonly copies?: Copies;
}

export function derivePath(rig: PathRig, { box }: RigInput): Derived {
  const { rails, joints, cageBox, length, copies } = layAlong(rig, box);
  for (let tolerance = TOLERANCE * Math.max(length, box.height); ; tolerance *= 2) {
    const top = refineStops(rails[0], joints, tolerance);
    const bottom = refineStops(rails[2], joints.map((share) => 1 - share).reverse(), tolerance);
    if (top.length + bottom.length > LIMITS.cagePoints.most) continue;
    return { ...alongRails(cageBox, rails, [top, [0, 1], bottom, [0, 1]]), ...(copies && { copies }) };
  }
}

/** Nearly what `derivePath` gives, on a cage that stays the same while the path is dragged, and so is bound once. */
export function sketchPath(rig: PathRig, box: Box): Derived {
  const { rails, cageBox, copies } = layAlong(rig, box);
  const stops = evenStops(SKETCH_EDGES);
  return { ...alongRails(cageBox, rails, [stops, [0, 1], stops, [0, 1]]), ...(copies && { copies }) };
}

/** The rig's one path. One whose ends meet is closed. */
export function pathOf(rig: PathRig): Path {
  const paths = readRigPaths(rig.path, 'path');
  if (paths.length > 1) {
    throw new WarpError(`The path to follow is in ${paths.length} separate parts. Join them, or keep only one.`);
  }
  if (paths.length === 0 || pathCurves(paths[0]).every((curve) => controlLength(curve) === 0)) {
    throw new WarpError('The path to follow has no length. Move its ends apart.');
  }
  return paths[0];
}

function layAlong(rig: PathRig, box: Box): Course & { rails: Rail[]; joints: number[]; cageBox: Box } {
  const { align = PATH_DEFAULTS.align, taper: [first, last] = PATH_DEFAULTS.taper, upright } = rig;
  if (first === 0 && last === 0) throw new WarpError('The "taper" leaves the art no height. Make one end above zero.');
  const level = LEVELS[align];
  const spine = spineOf(rig, box.height * Math.max(level, 1 - level) * Math.max(first, last));
  const course = courseOf(rig, spine, box);

  const row =
    (depth: number): Rail =>
    (share) => {
      const { at, down } = spine.ribAt(course.from + share * course.length);
      const height = box.height * (first + share * (last - first));
      return add(at, scale(upright ? { x: 0, y: 1 } : down, (depth - level) * height));
    };
  const [top, bottom] = [row(0), row(1)];
  const rails: Rail[] = [
    top,
    (share) => lerp(top(1), bottom(1), share),
    (share) => bottom(1 - share),
    (share) => lerp(bottom(0), top(0), share),
  ];
  const { count, step } = course.copies ?? { count: 1, step: 0 };
  const spare = spine.closed && course.copies ? step - box.width : 0;
  const cageBox = { ...box, x: box.x - spare / 2, width: box.width + (count - 1) * step + spare };
  return { ...course, rails, joints: jointShares(spine, course), cageBox };
}

function spineOf(rig: PathRig, reach: number): Spine {
  const path = pathOf(rig);
  const all = pathCurves(path);
  const least = NO_LENGTH * all.reduce((sum, curve) => sum + controlLength(curve), 0);
  const curves = all.filter((curve) => controlLength(curve) > least);
  const closed = path.closed || distance(curves[0][0], curves[curves.length - 1][3]) <= least;
  return new Spine(rig.flip ? curves.map(reverseCubic).reverse() : curves, closed, reach);
}

function courseOf(rig: PathRig, { length: whole, closed }: Spine, { width, height }: Box): Course {
  const { fit = PATH_DEFAULTS.fit, slide = PATH_DEFAULTS.slide, gap = PATH_DEFAULTS.gap } = rig;
  const length = fit === 'keep' ? width : whole;
  // Flipped art stays where it was on the path.
  const share = rig.flip ? 1 - slide : slide;
  const from = closed ? share * whole - length / 2 : share * (whole - length);
  if (fit !== 'repeat') return { from, length };

  // Whole copies only, stretched a little to fit.
  const step = width + gap * height;
  const count = Math.max(1, Math.round((whole + (closed ? 0 : step - width)) / step));
  checkLimit('copies', count);
  return { from, length, copies: { count, step } };
}

/** Both ends of the course, and the path's anchors between them, as shares of its length. */
function jointShares({ joints, length: whole, closed }: Spine, { from, length }: Course): number[] {
  const laps = closed ? [-1, 0, 1] : [0];
  const shares = laps
    .flatMap((lap) => joints.map(({ along, turn }) => ({ share: (along + lap * whole - from) / length, turn })))
    .filter(({ share }) => share > 0 && share < 1)
    .sort((a, b) => Math.abs(b.turn) - Math.abs(a.turn))
    .slice(0, MOST_JOINTS)
    .map(({ share }) => share)
    .sort((a, b) => a - b);
  // Two cage points may not lie on each other.
  const apart = 1e-4;
  return [0, ...shares.filter((share, i) => share - (shares[i - 1] ?? 0) > apart && share < 1 - apart), 1];
}
