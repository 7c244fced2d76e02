import { compose, invert, translation, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide, padBox, uniteBoxes } from '../../../core/geometry/box.ts';
import type { AffineFit } from '../../../core/artwork/fit-affine.ts';
import { transformBox } from '../scene/boxes.ts';
import type { ShapeNode } from '../scene/nodes.ts';
import { paintOf, patternTiles, type Gradient, type Pattern } from '../scene/paints.ts';
import { createElement, setAttributes, type XmlElement } from '../xml/element.ts';
import { urlOf } from './definitions.ts';
import { mappedBounds } from './fits.ts';
import type { Job, Place } from './job.ts';
import { boxAttributes, formatTransform, formatViewBox, tidy } from './numbers.ts';

/** The value of a bent shape's fill or stroke. `fit` gives the affine map that is most like the warp over the shape. */
export function carryPaint(
  job: Job,
  shape: ShapeNode,
  property: 'fill' | 'stroke',
  place: Place,
  fit: () => AffineFit,
): string {
  const paint = paintOf(job.scene.document, shape, property);
  if (paint.kind === 'plain') return paint.value;
  const toOutput = compose(invert(place.frame), fit().map, place.toArt, paint.toUser);
  if (paint.kind === 'gradient') return urlOf(movedGradient(job, paint, toOutput));
  const bent = fit().error > job.tolerance ? bentPattern(job, paint, shape, place) : null;
  return urlOf(bent ?? movedPattern(job, paint, toOutput));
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
    const gradient = definitions.frozen(setAttributes(alone, attributes), scene.document.styleOf(source));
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
    setAttributes(definitions.frozen(source), attributes),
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
