import { compose, invert, isInvertible, type Affine } from '../../../core/geometry/affine.ts';
import { parseTransform } from '../css/transform.ts';
import { parseUrl } from '../css/values.ts';
import { overlap, transformBox } from '../scene/boxes.ts';
import { readFlood } from '../scene/floods.ts';
import { clipBy, outerInk, rectangleClip } from '../scene/groups.ts';
import type { SceneNode } from '../scene/nodes.ts';
import { setAttributes } from '../xml/element.ts';
import { NO_TRANSFORM } from './attributes.ts';
import { groupBody, seenPart, shapeBody, wholeBody } from './bodies.ts';
import { bendClip, bendMask } from './covers.ts';
import { moveFilter } from './filter.ts';
import { isUneven, placeAlike, turnedSpace } from './fits.ts';
import { writeFlood } from './flood.ts';
import { moveWhole } from './image.ts';
import type { Job, Place, Written } from './job.ts';
import { formatTransform } from './numbers.ts';

/** Writes a node in its place, with its transform, clip, mask and filter. */
export function writeNode(job: Job, node: SceneNode, outer: Place): Written {
  const { source, style, mask, filter } = node;
  const toArt = compose(outer.toArt, node.transform);
  const id = job.definitions.idOfDrawn(source, outer.inPlace === true);
  if (!isInvertible(toArt)) {
    // Flattened to nothing, so there is nothing to bend.
    return {
      element: setAttributes(job.definitions.frozen(source, style, outer.around), { id }),
      ink: null,
      seen: null,
    };
  }

  const flood = readFlood(job.scene.document, node);
  if (flood) {
    const { element, box, ink } = writeFlood(job, node, flood, outer, id);
    return { element, ink, seen: seenPart(job, box, ink, { ...outer, toArt }) };
  }

  const moved = node.kind === 'image' || node.kind === 'rigid' ? moveWhole(job, node, toArt) : undefined;
  const carried = compose(outer.frame, node.transform);
  const frame = moved?.frame ?? frameOf(job, node, toArt, carried);
  const filtered = filter && moveFilter(job, node, filter, { toArt, frame, window: null });
  const clip = filtered?.crop ? clipBy(rectangleClip(filtered.crop), node.clip) : node.clip;
  let window = node.shown ? outer.window : null;
  if (clip) window = overlap(window, transformBox(toArt, outerInk(clip.content)));
  if (mask) window = overlap(window, transformBox(toArt, overlap(mask.region, outerInk(mask.content))));
  const inPlace = outer.inPlace && source.name !== 'use';
  const clippedBy = clip ? { clip, toArt, frame } : node.filter ? undefined : outer.clippedBy;
  const place: Place = { toArt, frame, around: style, window, clipping: outer.clipping, clippedBy, inPlace };

  const body =
    node.kind === 'group'
      ? groupBody(job, node, place, outer)
      : node.kind === 'shape'
        ? shapeBody(job, node, place, outer)
        : wholeBody(job, node, place, outer, moved?.redrawn);
  const isRoot = node === job.scene.root;
  const overrides: Record<string, string | undefined> = Object.assign({}, isRoot ? {} : NO_TRANSFORM);
  if (clip) overrides['clip-path'] = bendClip(job, clip, place);
  if (mask) overrides[style.own.has('mask-image') ? 'mask-image' : 'mask'] = bendMask(job, mask, node, place);
  if (filtered) overrides.filter = `${filtered.url} ${parseUrl(style.get('filter'))?.rest}`.trim();
  const element = body.build(overrides);
  setAttributes(element, { id });
  if (!isRoot) {
    const transform = frame === carried ? asWritten(node) : formatTransform(compose(invert(outer.frame), frame));
    setAttributes(element, { transform });
  }

  if (!filtered) return { element, ink: node.shown ? body.ink : null, seen: body.seen };
  const ink = transformBox(frame, filtered.region);
  return { element, ink: node.shown ? ink : null, seen: seenPart(job, filter.region, ink, place) };
}

function frameOf(job: Job, node: SceneNode, toArt: Affine, carried: Affine): Affine {
  const extent = node.ink ?? node.filter?.region;
  if (!extent || !hasDirection(job, node, toArt)) return carried;
  // In a mirrored space, Chromium lights a surface from behind.
  const isLit = node.filter?.steps.some(({ source }) => source.name.endsWith('Lighting'));
  const turned = turnedSpace(extent, toArt, job.map, !isLit);
  return placeAlike(extent, turned, carried) ? carried : turned;
}

/** Whether a node would look wrong if its user space did not turn with the art: a shadow, a flattened pen. */
function hasDirection({ scene, strokes }: Job, node: SceneNode, toArt: Affine): boolean {
  if (node === scene.root) return false;
  if (node.filter || node.style.keyword('filter').includes('drop-shadow')) return true;
  return node.kind === 'shape' && strokes === 'keep' && node.style.keyword('stroke') !== 'none' && isUneven(toArt);
}

/** The node's transform, in the words of the file where they say all of it. */
function asWritten({ source, transform, viewport }: SceneNode): string | undefined {
  const text = source.attributes.get('transform');
  const same = text !== undefined && parseTransform(text, viewport)?.every((entry, i) => entry === transform[i]);
  return same ? text : formatTransform(transform);
}
