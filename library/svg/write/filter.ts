import { compose, invert, stretches, transformPacked, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide, padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { parseNumbers } from '../css/values.ts';
import { encloses, hasArea, overlap, transformBox } from '../scene/boxes.ts';
import { REGION_ATTRIBUTES } from '../scene/filters.ts';
import type { Filter, FilterStep, SceneNode } from '../scene/nodes.ts';
import { allElements, childElements, formatXml, hrefOf, setAttributes, type XmlElement } from '../xml/element.ts';
import { urlOf } from './definitions.ts';
import { fitOverBox, mappedBounds } from './fits.ts';
import type { Job, Place } from './job.ts';
import { boxAttributes, tidy } from './numbers.ts';

// A filter acts on the bent art, in a user space that has moved and turned with it but kept its size. Its regions can
// only be upright boxes there, so each becomes the box around its bent self.

export interface MovedFilter {
  readonly url: string;
  /** In the output's user space. */
  readonly region: Box;
  /** A box of the source's user space whose edge shows, and so has to be drawn by a clip that can bend. */
  readonly crop: Box | null;
}

/** A box whose place is off by more than this share of its size looks wrong. */
const VISIBLE_SHARE = 0.005;

/** `place` is the user space of the node that is filtered. */
export function moveFilter(job: Job, node: SceneNode, filter: Filter, place: Place): MovedFilter {
  const { source, region, steps } = filter;
  const output = overlap(region, steps.at(-1)?.region ?? region);
  const edgeShows = output && (filter.flooded || !encloses(output, node.ink));
  const crop = edgeShows && strayOf(job, output, place).fromUpright > job.tolerance ? output : null;

  const moved = moveRegion(job, region, crop ? null : node.ink, place);
  const copy = job.definitions.frozen(source);
  const primitives = childElements(copy).filter(({ name }) => name.startsWith('fe'));
  steps.forEach((step, i) => {
    toUserUnits(primitives[i], filter.toUser);
    moveLights(job, primitives[i], filter.toUser, place);
    if (!REGION_ATTRIBUTES.some((name) => step.source.attributes.has(name))) return;
    const subregion = isTile(step, steps) ? step.region : moveRegion(job, step.region, crop ? null : node.ink, place);
    setAttributes(primitives[i], boxAttributes(subregion));
  });
  setAttributes(copy, { ...boxAttributes(moved), filterUnits: 'userSpaceOnUse', primitiveUnits: undefined });
  warnOfUnbent(job, node, filter, output, place);
  // The ids inside a copy are its own, and tell nothing about what it does.
  const key = formatXml(copy).replace(/ id="[^"]*"/g, '');
  return { url: urlOf(job.definitions.version(source, key, () => copy)), region: moved, crop };
}

/** Blurs and shadows keep their size, so where the warp shrinks a region, it keeps the room that it left around `ink`. */
function moveRegion({ map, tolerance }: Job, region: Box, ink: Box | null, { toArt, frame }: Place): Box {
  if (!hasArea(region)) return region;
  const moved = mappedBounds(region, toArt, map, invert(frame)) ?? region;
  if (!ink || !encloses(region, ink)) return moved;
  const fit = fitOverBox(region, toArt, map);
  if (fit.error <= tolerance && stretches(fit.map)[1] >= 1 - 1e-6) return moved;
  const room = Math.min(
    ink.x - region.x,
    ink.y - region.y,
    region.x + region.width - ink.x - ink.width,
    region.y + region.height - ink.y - ink.height,
  );
  return uniteBoxes([moved, padBox(mappedBounds(ink, toArt, map, invert(frame)) ?? ink, room)]) ?? moved;
}

/** What is tiled keeps its size, as noise does. */
const isTile = (step: FilterStep, steps: readonly FilterStep[]): boolean =>
  steps.slice(steps.indexOf(step) + 1).some(({ source }) => source.name === 'feTile');

/** How far a bent box is from the upright box around it, and from where it was, in the art's units. */
function strayOf({ map }: Job, box: Box, { toArt, frame }: Place): { fromUpright: number; fromOld: number } {
  const around = mappedBounds(box, toArt, map, invert(frame)) ?? box;
  const shares = [0, 0.25, 0.5, 0.75, 1].flatMap((u, _, all) => all.flatMap((v) => [u, v]));
  const over = ({ x, y, width, height }: Box, space: Affine): Float64Array =>
    transformPacked(compose(space, [width, 0, 0, height, x, y]), Float64Array.from(shares));
  const bent = map(over(box, toArt));
  const farthest = (other: Float64Array): number => Math.max(...bent.map((value, i) => Math.abs(value - other[i])));
  return { fromUpright: farthest(over(around, frame)), fromOld: farthest(over(box, frame)) };
}

function warnOfUnbent(job: Job, node: SceneNode, { steps, region }: Filter, output: Box | null, place: Place): void {
  for (const step of steps) {
    const { name, attributes } = step.source;
    const shown = overlap(step.region, region);
    const ownEdge =
      REGION_ATTRIBUTES.some((attribute) => attributes.has(attribute)) &&
      !encloses(step.region, output) &&
      (step.floods || !encloses(step.region, node.ink));
    if (!hasArea(shown) || !(name === 'feImage' || (ownEdge && !isTile(step, steps)))) continue;
    const { fromUpright, fromOld } = strayOf(job, shown, place);
    const stray = name === 'feImage' && hrefOf(step.source)?.startsWith('#') ? fromOld : fromUpright;
    if (stray <= Math.max(job.tolerance, VISIBLE_SHARE * longerSide(transformBox(place.toArt, shown)))) continue;
    const what = name === 'feImage' ? 'draws a picture' : 'is cut to a box of its own';
    job.scene.document.warn(node.source, `has a filter whose <${name}> ${what}, which is moved but not bent.`);
  }
}

/** The lengths that `primitiveUnits` governs, each with the axes of its numbers. */
const LENGTHS = Object.entries({
  dx: 'x',
  dy: 'y',
  scale: 'x',
  stdDeviation: 'xy',
  radius: 'xy',
  kernelUnitLength: 'xy',
});

/** Shares of the art's box become user units, since that box is about to change. */
function toUserUnits({ attributes }: XmlElement, [width, , , height]: Affine): void {
  for (const [name, axes] of width === 1 && height === 1 ? [] : LENGTHS) {
    const [first, second = first] = parseNumbers(attributes.get(name));
    const scaled = [...axes].map((axis, i) => tidy((i === 0 ? first : second) * (axis === 'x' ? width : height)));
    if (first !== undefined) attributes.set(name, scaled.join(' '));
  }
}

/** A lamp stays over the spot of the art that it lit. */
function moveLights({ map }: Job, primitive: XmlElement, toUser: Affine, { toArt, frame }: Place): void {
  const heightUnit = Math.hypot(toUser[0], toUser[3]) / Math.SQRT2;
  for (const light of allElements(primitive).filter(({ name }) => /^fe(Point|Spot)Light$/.test(name))) {
    const places = [
      ['x', 'y', 'z'],
      ...(light.name === 'feSpotLight' ? [['pointsAtX', 'pointsAtY', 'pointsAtZ']] : []),
    ];
    for (const names of places) {
      const [x, y, z] = names.map((name) => parseNumbers(light.attributes.get(name))[0] ?? 0);
      const [u, v] = transformPacked(
        invert(frame),
        map(transformPacked(compose(toArt, toUser), Float64Array.of(x, y))),
      );
      [u, v, z * heightUnit].forEach((value, i) => light.attributes.set(names[i], String(tidy(value))));
    }
  }
}
