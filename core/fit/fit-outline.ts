import type { Artwork, RigidLayer, VectorLayer } from '../artwork/artwork.ts';
import { layerCorners, shownLayers } from '../artwork/bounds.ts';
import { bakeCorners } from '../artwork/corners.ts';
import { movingLayers } from '../artwork/modes.ts';
import { transformNetwork, type Network } from '../artwork/network.ts';
import { fillAreas, strokePaths } from '../artwork/paths.ts';
import { WarpError } from '../errors.ts';
import { compose, invert, scaling, stretches, transformPoint, translation, type Affine } from '../geometry/affine.ts';
import { boxAround, boxCentre, boxCorners, longerSide, padBox, uniteBoxes, type Box } from '../geometry/box.ts';
import { flattenPath } from '../geometry/path.ts';
import { distance, lerp, type Point } from '../geometry/point.ts';
import type { LayerModes } from '../settings.ts';
import { outlineStroke } from '../warp/outline.ts';
import { polygonCage, type Cage } from '../cage/cage.ts';
import { bridgePatches } from './bridges.ts';
import { padOutward, simplifyOutward } from './hull.ts';
import { inkLine, inkPolygons, joinCorners, spread, traceBoundary, type Stencil } from './stencil.ts';
import { makeSymmetric, mirrorRightHalf } from './symmetry.ts';
import { cageFault } from '../cage/validate.ts';

export interface OutlineOptions {
  /** From 0 (a loose hull) to 1 (every notch). */
  readonly detail: number;
  /** In the art's units. It gives way where it would close a gap. */
  readonly padding: number;
  /** Still layers are left out. */
  readonly layers?: LayerModes;
}

/** Along the art's longer side. A gap narrower than about four cells is not seen. */
const CELLS = 800;
const MARGIN = 6;
/** These two are shares of the art's longer side, at the least and at the most detail. */
const STRAY = [0.09, 0.008];
const LONGEST_EDGE = [0.6, 0.11];
const MOST_POINTS = 200;
/** In cells: how closely curves are followed, and the widest stroke that the spread of the ink covers anyway. */
const FLATNESS = 0.2;
const HAIRLINE = 0.6;

/** One straight-edged outline that hugs the visible art, strokes included. It contains the art and never crosses itself. */
export function fitOutline(artwork: Artwork, { detail, padding, layers }: OutlineOptions): Cage {
  const shown = shownLayers(movingLayers(artwork.layers, layers)).map(({ layer, box }) => ({
    layer,
    box: padBox(box, strokeReach(layer)),
  }));
  const bounds = uniteBoxes(shown.map(({ box }) => box));
  if (!bounds || !(longerSide(bounds) > 0))
    throw new WarpError('There is no visible art to fit a cage to. Show a layer first.');

  const density = CELLS / longerSide(bounds);
  const [width, height] = [bounds.width, bounds.height].map((side) => Math.ceil(side * density) + 2 * MARGIN);
  const centre = boxCentre(bounds);
  const toCells = compose(translation(width / 2, height / 2), scaling(density), translation(-centre.x, -centre.y));
  const stencil = { width, height, cells: new Uint8Array(width * height) };
  for (const { layer, box } of shown) {
    const clip = boxAround(boxCorners(box).map((point) => transformPoint(toCells, point))) ?? box;
    inkLayer(stencil, layer, toCells, padBox(clip, 0.5));
  }
  if (!stencil.cells.includes(1)) throw new WarpError('All the art is hidden by its masks. Move it into view first.');
  const symmetric = makeSymmetric(stencil);
  spread(stencil);
  bridgePatches(stencil);
  joinCorners(stencil);

  const byDetail = ([least, most]: number[]): number =>
    CELLS * least * (most / least) ** Math.min(Math.max(detail, 0), 1);
  const simple = simplifyOutward(traceBoundary(stencil), byDetail(STRAY), MOST_POINTS);
  const hull = padOutward(simple, Math.max(padding, 0) * density);
  const even = symmetric ? mirrorRightHalf(hull, width / 2, byDetail(STRAY) / 2) : null;
  const outline = even && !cageFault(polygonCage(even), 'lbc') ? even : hull;
  const toArt = invert(toCells);
  return polygonCage(withJoints(outline, byDetail(LONGEST_EDGE)).map((point) => transformPoint(toArt, point)));
}

/** Long edges get points along them, so that a limb can bend in the middle. */
function withJoints(polygon: readonly Point[], longest: number): Point[] {
  const jointed = polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const parts = Math.ceil(distance(from, to) / longest);
    return Array.from({ length: parts }, (_, part) => lerp(from, to, part / parts));
  });
  return jointed.length <= MOST_POINTS ? jointed : [...polygon];
}

/** The most by which a stroke can reach past its layer's geometry, at a miter or an arrowhead. */
function strokeReach(layer: VectorLayer | RigidLayer): number {
  if (layer.kind === 'rigid' || !layer.stroke?.paints.some((paint) => paint.visible !== false)) return 0;
  const { width, align, miterLimit, outline } = layer.stroke;
  const radius = align === 'CENTER' ? width / 2 : width;
  return stretches(layer.transform)[0] * radius * (outline ? 10 : Math.min(Math.max(miterLimit, 1.5), 10));
}

function inkLayer(stencil: Stencil, layer: VectorLayer | RigidLayer, toCells: Affine, clip: Box): void {
  if (layer.kind === 'rigid') {
    return inkPolygons(stencil, [layerCorners(layer).map((point) => transformPoint(toCells, point))], 'NONZERO', clip);
  }
  const place = compose(toCells, layer.transform);
  const inkAreas = (network: Network): void => {
    for (const { paths, windingRule } of fillAreas(network)) {
      inkPolygons(
        stencil,
        paths.map((path) => flattenPath(path, FLATNESS)),
        windingRule,
        clip,
      );
    }
  };
  const network = transformNetwork(place, bakeCorners(layer.network));
  if (layer.fills.length > 0 || network.regions?.some((region) => region.fills?.length)) inkAreas(network);
  for (const path of strokePaths(network)) {
    const line = flattenPath(path, FLATNESS);
    for (let i = path.closed ? 0 : 1; i < line.length; i++)
      inkLine(stencil, line[i], line[(i || line.length) - 1], clip);
  }

  const { stroke } = layer;
  const [cellsPerUnit] = stretches(place);
  if (!stroke || strokeReach(layer) === 0) return;
  const width = stroke.align === 'OUTSIDE' ? 2 * stroke.width : stroke.width;
  if (!stroke.outline && width * cellsPerUnit <= HAIRLINE) return;
  const outline =
    stroke.outline ?? outlineStroke(layer.network, { ...stroke, width, dashes: [] }, FLATNESS / cellsPerUnit);
  inkAreas(transformNetwork(place, outline));
}
