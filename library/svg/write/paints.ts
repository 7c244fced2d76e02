import { compose, invert, translation, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide, padBox, uniteBoxes } from '../../../core/geometry/box.ts';
import { PAINT_REMARKS, PaintFollower } from '../../../core/warp/paint/follow.ts';
import type { Footprint } from '../../../core/warp/paint/footprint.ts';
import { parseFraction } from '../css/values.ts';
import { transformBox } from '../scene/boxes.ts';
import type { ShapeNode } from '../scene/nodes.ts';
import { paintOf, patternTiles, type Gradient, type Pattern } from '../scene/paints.ts';
import { readShading } from '../scene/shading.ts';
import { createElement, formatXml, setAttributes, type XmlElement } from '../xml/element.ts';
import { NO_TRANSFORM } from './attributes.ts';
import { urlOf } from './definitions.ts';
import { mappedBounds } from './fits.ts';
import type { Job, Place } from './job.ts';
import { boxAttributes, formatTransform, formatViewBox, tidy } from './numbers.ts';
import { picturePattern } from './picture.ts';

/** The value of a bent shape's fill or stroke. `fit` is the affine map that is most like the warp along the shape. */
export function carryPaint(
  job: Job,
  shape: ShapeNode,
  property: 'fill' | 'stroke',
  place: Place,
  fit: Affine,
  footprint: Footprint,
): string {
  const { document } = job.scene;
  const paint = paintOf(document, shape, property);
  if (paint.kind === 'plain') return paint.value;
  const toOutput = compose(invert(place.frame), fit, place.toArt, paint.toUser);
  const follower = new PaintFollower(job, footprint, fit);
  if (paint.kind === 'pattern') {
    const bent = follower.isAffine ? null : bentPattern(job, paint, shape, place);
    return urlOf(bent ?? movedPattern(job, paint, toOutput));
  }

  const { shading, toUser } = readShading(document, paint);
  const opacity = parseFraction(shape.style.get(`${property}-opacity`));
  const gradient = { shading, toArt: compose(place.toArt, toUser), opacity };
  const fate = shape.shown ? follower.fateOf(gradient) : 'fitted';
  if (fate !== 'fitted') document.warn(shape.source, PAINT_REMARKS[fate]);
  if (fate !== 'redrawn') return urlOf(movedGradient(job, paint, toOutput));
  const pattern = picturePattern(follower.drawGradient(gradient), place.frame);
  return urlOf(job.definitions.version(paint.source, formatXml(pattern), () => pattern));
}

function movedGradient(
  { definitions, scene }: Job,
  { source, coordinates, spread, stops }: Gradient,
  toOutput: Affine,
): string {
  const attributes = {
    ...Object.fromEntries(Object.entries(coordinates).map(([name, value]) => [name, tidy(value)])),
    ...(coordinates.fr === 0 && { fr: undefined }),
    gradientUnits: 'userSpaceOnUse',
    gradientTransform: formatTransform(toOutput),
    spreadMethod: spread === 'pad' ? undefined : spread,
    href: undefined,
    'xlink:href': undefined,
  };
  // Each version carries its own stops: the gradient that lent them may itself have been moved.
  return definitions.version(source, JSON.stringify(attributes), () => {
    const lent = stops[0]?.parent !== source;
    const alone: XmlElement = {
      ...source,
      attributes: new Map(source.attributes),
      children: lent ? [] : source.children,
    };
    const gradient = definitions.frozen(
      setAttributes(alone, attributes),
      scene.document.styleOf(source),
      undefined,
      NO_TRANSFORM,
    );
    if (lent) gradient.children = stops.map((stop) => setAttributes(definitions.frozen(stop), { id: undefined }));
    return gradient;
  });
}

function movedPattern({ definitions }: Job, { source, tile, toTile }: Pattern, toOutput: Affine): string {
  const attributes = {
    ...boxAttributes(tile),
    patternUnits: 'userSpaceOnUse',
    patternTransform: formatTransform(toOutput) ?? 'scale(1)',
    viewBox: formatViewBox(transformBox(invert(toTile), { ...tile, x: 0, y: 0 })),
    preserveAspectRatio: 'none',
  };
  return definitions.version(source, JSON.stringify(attributes), () =>
    setAttributes(definitions.frozen(source, undefined, undefined, NO_TRANSFORM), attributes),
  );
}

/** A pattern of one large tile, which holds the shape's many small ones, bent. */
function bentPattern(job: Job, pattern: Pattern, shape: ShapeNode, place: Place): string | null {
  const tiles = patternTiles(job.scene, pattern, shape);
  if (!tiles) {
    job.scene.document.warn(shape.source, 'has a pattern of too many tiles to bend. It follows the shape by best fit.');
    return null;
  }
  const key = [place.toArt, place.frame, Object.values(shape.ink ?? {}), Object.values(pattern.tile)].join();
  const make = (): XmlElement => {
    const around = job.scene.document.styleOf(pattern.source.parent ?? pattern.source);
    const { element, ink } = job.write(tiles, { toArt: place.toArt, frame: place.frame, around, window: null });
    // The tile must reach past the shape too, or the next tile would show in it.
    const reach =
      uniteBoxes([
        transformBox(invert(place.frame), ink),
        shape.ink && mappedBounds(shape.ink, place.toArt, job.map, invert(place.frame)),
      ]) ?? pattern.tile;
    const tile = padBox(reach, longerSide(reach) / 10);
    const content = setAttributes(createElement('g', {}, [element]), {
      transform: formatTransform(translation(-tile.x, -tile.y)),
    });
    return createElement('pattern', { ...boxAttributes(tile), patternUnits: 'userSpaceOnUse' }, [content]);
  };
  return job.scene.entering(pattern.holder, () => job.definitions.version(pattern.source, key, make));
}
