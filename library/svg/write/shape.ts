import type { Stroke } from '../../../core/artwork/artwork.ts';
import { networkFromPaths, strokePaths } from '../../../core/artwork/paths.ts';
import { compose, IDENTITY, invert, scaling, stretches } from '../../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { pathsBounds, transformPath, type Path } from '../../../core/geometry/path.ts';
import { fitAffineOver, type AffineFit } from '../../../core/artwork/fit-affine.ts';
import { outlineStroke } from '../../../core/warp/outline.ts';
import { Footprint, penOf } from '../../../core/warp/paint/footprint.ts';
import { MARKER_PROPERTIES } from '../css/properties.ts';
import { parseFraction, splitList } from '../css/values.ts';
import { transformBox } from '../scene/boxes.ts';
import { outerInk } from '../scene/groups.ts';
import type { ShapeNode } from '../scene/nodes.ts';
import { paintsBefore } from '../scene/paints.ts';
import { isFlat } from '../scene/path-data.ts';
import { strokedBounds, strokeLength, strokeOf } from '../scene/stroke.ts';
import type { Overrides } from './attributes.ts';
import { turnedSpace } from './fits.ts';
import { bendPaths, closeBent, formatPaths, readOutline, toOutput, type Outline } from './geometry.ts';
import type { Job, Place } from './job.ts';
import { tidy } from './numbers.ts';
import { carryPaint } from './paints.ts';

/** One <path> of a bent shape. */
export interface Part {
  /** A path that has both counts as a stroke. */
  readonly paints: 'fill' | 'stroke';
  readonly data: string;
  readonly overrides: Overrides;
}

export interface BentShape {
  /** From back to front. There are two where fill and stroke no longer share their geometry. */
  readonly parts: readonly Part[];
  readonly ink: Box | null;
  /** Whether the markers have to be drawn as shapes of their own. */
  readonly looseMarkers: boolean;
}

/** The share of the tolerance that outlining a stroke may use, before the warp stretches it. */
const OUTLINE_SHARE = 0.25;

export function bendShape(job: Job, shape: ShapeNode, place: Place): BentShape {
  const { style } = shape;
  let fitted: AffineFit | undefined;
  const fit = (): AffineFit => (fitted ??= fitAffineOver(networkFromPaths(shape.paths, null), place.toArt, job.map));
  const outline = readOutline(job, shape, place, fit);
  const stroke = place.clipping ? null : strokeOf(shape, shape.paths);
  const outlined = stroke !== null && job.strokes === 'outline';
  const filled = place.clipping || (style.keyword('fill') !== 'none' && !(stroke && shape.paths.every(isFlat)));
  const liveMarkers = !place.clipping && !outlined && markersFollow(job, shape);

  let ink: Box | null = null;
  const write = (bent: readonly Path[], pen: Stroke | null, exactData?: string): string => {
    const paths = toOutput(bent, place);
    const box = pathsBounds(bent);
    ink = uniteBoxes([
      ink,
      pen ? strokedBounds(box, bent, { ...pen, width: pen.width * penScale(shape, place) }) : box,
    ]);
    return exactData ?? formatPaths(job, paths, place);
  };
  let inkedStroke: Outline | undefined;
  const outlineOf = (pen: Stroke): Outline => (inkedStroke ??= strokeOutline(job, shape, outline, pen, place, fit()));
  const footprint = (property: 'fill' | 'stroke'): Footprint => {
    const { paths } = shape;
    if (property === 'fill' || !stroke) {
      const windingRule = style.keyword('fill-rule') === 'evenodd' ? 'EVENODD' : 'NONZERO';
      return new Footprint([{ paths, windingRule }], place.toArt);
    }
    if (outlined) return new Footprint([{ paths: outlineOf(stroke).paths, windingRule: 'NONZERO' }], place.toArt);
    return new Footprint([{ paths }], place.toArt, penOf(stroke, penScale(shape, place)));
  };
  const paint = (property: 'fill' | 'stroke'): Overrides =>
    place.clipping || !/^url\(/i.test(style.get(property))
      ? {}
      : { [property]: carryPaint(job, shape, property, place, fit().map, footprint(property)) };
  const markers = (live: boolean): Overrides =>
    Object.fromEntries(
      MARKER_PROPERTIES.filter((name) => style.get(name) !== 'none').map((name) => [
        name,
        live ? job.definitions.unwarpedUrl(style.get(name), shape.source) : 'none',
      ]),
    );

  const line = filled || !outlined ? bendPaths(job, outline, place) : [];
  const showsFill = filled && (place.clipping || parseFraction(style.get('fill-opacity')) > 0);
  const area = showsFill ? closeBent(job, outline, line, place) : null;
  const looseMarkers = !place.clipping && shape.markers.length > 0 && !(liveMarkers && stroke);
  const markersBetween = paintsBefore(style, 'fill', 'markers') !== paintsBefore(style, 'stroke', 'markers');
  const fillApart = filled && (outlined || area !== null || (shape.markers.length > 0 && markersBetween));
  const fillPart = (): Part => ({
    paints: 'fill',
    data: write(area ?? line, null, outline.exactData),
    overrides: Object.assign(paint('fill'), stroke ? { stroke: 'none' } : {}, markers(false)),
  });
  const strokePart = (pen: Stroke): Part => {
    if (!outlined) {
      const fill = filled && !fillApart ? paint('fill') : style.keyword('fill') === 'none' ? {} : { fill: 'none' };
      const overrides = Object.assign(fill, paint('stroke'), absoluteStroke(shape), markers(liveMarkers));
      return { paints: 'stroke', data: write(line, pen, outline.exactData), overrides };
    }
    const overrides = {
      fill: paint('stroke').stroke ?? style.themed('stroke') ?? style.get('stroke'),
      'fill-opacity': style.get('stroke-opacity'),
      'fill-rule': 'nonzero',
      stroke: 'none',
      ...markers(false),
    };
    return { paints: 'stroke', data: write(bendPaths(job, outlineOf(pen), place), null), overrides };
  };

  const parts = [...(!stroke || fillApart ? [fillPart()] : []), ...(stroke ? [strokePart(stroke)] : [])];
  if (!paintsBefore(style, 'fill', 'stroke')) parts.reverse();
  for (const box of looseMarkers ? [] : shape.markers.map(outerInk)) {
    if (box) ink = uniteBoxes([ink, transformBox(turnedSpace(box, place.toArt, job.map), box)]);
  }
  return { parts, ink, looseMarkers };
}

const isHairline = ({ style }: ShapeNode): boolean => style.keyword('vector-effect') === 'non-scaling-stroke';
const penScale = (shape: ShapeNode, { frame }: Place): number => (isHairline(shape) ? 1 : stretches(frame)[0]);

/**
 * Arrowheads that turn with the ends of their path can stay markers. Any other would not turn with the art, or would
 * be repeated at each anchor that the warp adds.
 */
function markersFollow({ scene: { document } }: Job, { source, style, markers }: ShapeNode): boolean {
  if (markers.length === 0) return false;
  const [start, mid, end] = MARKER_PROPERTIES.map((name) => document.findUrl(style.get(name), source, 'marker'));
  return !mid && [start, end].every((marker) => !marker || marker.attributes.get('orient')?.startsWith('auto'));
}

/** Percentages are of the view, which may be about to grow. */
function absoluteStroke(shape: ShapeNode): Overrides {
  const relative = ['stroke-width', 'stroke-dasharray', 'stroke-dashoffset'].filter((name) =>
    shape.style.get(name).includes('%'),
  );
  const absolute = (name: string): string =>
    splitList(shape.style.get(name))
      .map((text) => tidy(strokeLength(shape, text) ?? 0))
      .join(' ');
  return Object.fromEntries(relative.map((name) => [name, absolute(name)]));
}

function strokeOutline(
  { scene }: Job,
  shape: ShapeNode,
  { paths, tolerance }: Outline,
  stroke: Stroke,
  place: Place,
  fit: AffineFit,
): Outline {
  // A non-scaling stroke is drawn in the pixels of the page.
  const toPen = isHairline(shape) ? compose(scaling(scene.pixelsPerUnit), place.toArt) : IDENTITY;
  const fromPen = invert(toPen);
  const network = networkFromPaths(
    paths.map((path) => transformPath(toPen, path)),
    null,
  );
  const inked = outlineStroke(
    network,
    stroke,
    (OUTLINE_SHARE * tolerance) / stretches(compose(place.toArt, fromPen))[0] / Math.max(1, stretches(fit.map)[0]),
  );
  return {
    paths: strokePaths(inked).map((path) => transformPath(fromPen, path)),
    tolerance: (1 - OUTLINE_SHARE) * tolerance,
  };
}
