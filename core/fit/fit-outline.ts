import type { Artwork } from '../artwork/artwork.ts';
import { shownLayers } from '../artwork/bounds.ts';
import { movingLayers } from '../artwork/modes.ts';
import { polygonCage, type Cage } from '../cage/cage.ts';
import { cageFault } from '../cage/validate.ts';
import { WarpError } from '../errors.ts';
import { compose, invert, scaling, transformPoint, translation } from '../geometry/affine.ts';
import { boxAround, boxCentre, boxCorners, longerSide, padBox, uniteBoxes } from '../geometry/box.ts';
import type { Line } from '../geometry/crossing.ts';
import type { Point } from '../geometry/point.ts';
import type { LayerModes } from '../settings.ts';
import { BLOCK, bridgePatches } from './bridges.ts';
import { fillStairs, padOutward, simplifyOutward } from './hull.ts';
import { inkLayer, strokeReach } from './ink.ts';
import { withJoints } from './joints.ts';
import { measureRing, tracePatches, type Ring } from './rings.ts';
import type { Stencil } from './stencil.ts';
import { axisWalls, makeSymmetric, mirrorRings } from './symmetry.ts';

export interface OutlineOptions {
  /** From 0 (a loose hull) to 1 (every notch). */
  readonly detail: number;
  /** In the art's units. It gives way where it would close a gap. */
  readonly padding: number;
  /** Still layers are left out. */
  readonly layers?: LayerModes;
}

/** Along the art's longer side. A gap narrower than three or four cells is taken for a seam between two colours. */
const CELLS = 2000;
/** These two are shares of the art's longer side, at the least and at the most detail. */
const STRAY = [0.09, 0.008];
const LONGEST_EDGE = [0.6, 0.11];
const MOST_POINTS = 200;
/** The least hole that is kept, in multiples of the stray. */
const LEAST_HOLE = { length: 3, breadth: 0.2 };
const MOST_HOLES = 16;

/**
 * A straight-edged outline that hugs the visible art, strokes included, and after it those of the art's holes.
 * The cage contains the art and never crosses itself.
 */
export function fitOutline(artwork: Artwork, { detail, padding, layers }: OutlineOptions): Cage {
  const moving = shownLayers(movingLayers(artwork.layers, layers));
  const shown = moving.map(({ layer, box }) => ({ layer, box: padBox(box, strokeReach(layer)) }));
  const bounds = uniteBoxes(shown.map(({ box }) => box));
  if (moving.length === 0 && shownLayers(artwork.layers).length > 0)
    throw new WarpError('Every layer is Still, so there is nothing to fit a cage to. Let one bend first.');
  if (!bounds || !(longerSide(bounds) > 0))
    throw new WarpError('There is no visible art to fit a cage to. Show a layer first.');

  const density = CELLS / longerSide(bounds);
  const [width, height] = [bounds.width, bounds.height].map((side) => Math.ceil(side * density) + 2 * BLOCK);
  const centre = boxCentre(bounds);
  const toCells = compose(translation(width / 2, height / 2), scaling(density), translation(-centre.x, -centre.y));
  const stencil = { width, height, cells: new Uint8Array(width * height) };
  for (const { layer, box } of shown) {
    const clip = boxAround(boxCorners(box).map((point) => transformPoint(toCells, point))) ?? box;
    inkLayer(stencil, layer, toCells, padBox(clip, 0.5));
  }
  if (!stencil.cells.includes(1)) throw new WarpError('All the art is hidden by its masks. Move it into view first.');
  const symmetric = makeSymmetric(stencil);
  const patch = onePatch(stencil);

  const byDetail = ([least, most]: number[]): number =>
    CELLS * least * (most / least) ** Math.min(Math.max(detail, 0), 1);
  const stray = byDetail(STRAY);
  const depth = Math.max(padding, 0) * density;
  const walls = (margin: number): Line[] => (symmetric ? axisWalls(stencil, margin) : []);
  const smooth = fillStairs([patch.corners, ...holesToKeep(patch, stray)], walls(stray));
  const rough = simplifyOutward(smooth, walls(stray), stray, Infinity);
  // The points at the mouth of a filled crack can go only once its depth is forgotten.
  const simple = simplifyOutward(rough, walls(stray), stray / 2, MOST_POINTS);
  const hull = padOutward(simple, walls(stray + 2 * depth), depth);
  const even = symmetric ? mirrorRings(hull, width / 2, stray / 2) : null;
  const rings = even && !cageFault(polygonCage(...even), 'lbc') ? even : hull;
  const jointed = withJoints(rings, byDetail(LONGEST_EDGE), CELLS);
  const toArt = invert(toCells);
  const fitted = jointed.flat().length <= MOST_POINTS ? jointed : rings;
  return polygonCage(...fitted.map((ring) => ring.map((point) => transformPoint(toArt, point))));
}

function onePatch(stencil: Stencil): Ring {
  const patches = tracePatches(stencil);
  if (patches.length === 1) return patches[0];
  bridgePatches(stencil, patches);
  return tracePatches(stencil)[0];
}

/** A hole with art in it, such as a face drawn in lines, is part of the figure. */
function holesToKeep(patch: Ring, stray: number): Point[][] {
  return patch.inside
    .filter(({ inside }) => inside.length === 0)
    .map(({ corners }) => ({ corners, ...measureRing(corners) }))
    .filter(({ length, breadth }) => length > LEAST_HOLE.length * stray && breadth > LEAST_HOLE.breadth * stray)
    .sort((a, b) => b.length * b.breadth - a.length * a.breadth)
    .slice(0, MOST_HOLES)
    .map(({ corners }) => corners);
}
