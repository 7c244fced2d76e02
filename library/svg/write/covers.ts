import { compose, invert, stretches, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide, padBox, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { encloses, transformBox } from '../scene/boxes.ts';
import { groupContent, implied, rectangleClip, regionCrops } from '../scene/groups.ts';
import { isDrawn, type Clip, type Filter, type GroupNode, type Mask, type SceneNode } from '../scene/nodes.ts';
import { setAttributes, type XmlElement, type XmlNode } from '../xml/element.ts';
import { styledCopy } from './attributes.ts';
import { urlOf } from './definitions.ts';
import { fitOverBox, mappedBounds } from './fits.ts';
import type { Job, Place } from './job.ts';
import { boxAttributes } from './numbers.ts';

// In all of these, `place` is the user space of the node that is clipped, masked or filtered.

const keyOf = (...parts: (Affine | Box | null)[]): string => parts.map((part) => Object.values(part ?? {})).join();

export function bendClip(job: Job, { content }: Clip, { toArt, frame }: Place): string {
  const { source, style, transform } = content;
  const key = keyOf(toArt, frame, transform, content.clip?.content.transform ?? null);
  const id = job.definitions.version(source, key, () => {
    const place = { toArt, frame, around: style, window: null, clipping: true };
    const inner = content.clip && bendClip(job, moveClip(transform, content.clip), place);
    const element = styledCopy(source, style, undefined, { transform: undefined, 'clip-path': inner });
    element.children = content.children.flatMap((child): XmlNode[] =>
      isDrawn(child)
        ? clipLeaves(child, transform).map((leaf) => job.write(leaf, place).element)
        : [job.definitions.undrawn(child.node)],
    );
    return setAttributes(element, { clipPathUnits: undefined });
  });
  return urlOf(id);
}

const moveClip = (map: Affine, { content }: Clip): Clip => ({
  content: { ...content, transform: compose(map, content.transform) },
});

/** A clip path cannot hold groups, which is what a <use> and outlined text have become. */
function clipLeaves(node: SceneNode, toParent: Affine): SceneNode[] {
  const transform = compose(toParent, node.transform);
  if (node.kind !== 'group') return [{ ...node, transform }];
  const leaves = node.shown ? node.children.filter(isDrawn).flatMap((child) => clipLeaves(child, transform)) : [];
  const { clip } = node;
  return leaves.map((leaf) =>
    clip ? { ...leaf, clip: leaf.clip ?? moveClip(compose(invert(leaf.transform), transform), clip) } : leaf,
  );
}

export function bendMask(job: Job, mask: Mask, masked: SceneNode, { toArt, frame }: Place): string {
  const { content, region } = mask;
  const { source, style, transform } = content;
  // The region can only be an upright rectangle, so where it crops anything, a clip that can bend takes over.
  const crops = regionCrops(mask, masked);
  const id = job.definitions.version(source, keyOf(toArt, frame, transform, crops ? region : null), () => {
    const placed: GroupNode = { ...content, ...implied('g', content, transform) };
    const cropped: GroupNode = { ...implied('g', content), ...groupContent([placed]), clip: rectangleClip(region) };
    const { element, ink } = job.write(crops ? cropped : placed, { toArt, frame, around: style, window: null });
    const reach = transformBox(invert(frame), ink) ?? region;
    const copy = styledCopy(source, style, undefined);
    copy.children = unwrap(element);
    const attributes = { ...boxAttributes(padBox(reach, longerSide(reach) / 20)), maskUnits: 'userSpaceOnUse' };
    return setAttributes(copy, { ...attributes, maskContentUnits: undefined });
  });
  return urlOf(id);
}

const unwrap = (group: XmlElement): XmlNode[] => (group.attributes.size === 0 ? group.children : [group]);

/** A filter acts on the bent art. Its region follows, and keeps the room that it left around the art. */
export function moveFilter(
  job: Job,
  { source, region }: Filter,
  box: Box | null,
  ink: Box | null,
  { toArt, frame }: Place,
): { url: string; region: Box } {
  const fromArt = invert(frame);
  let moved = mappedBounds(region, toArt, job.map, fromArt) ?? region;
  const fit = fitOverBox(region, toArt, job.map);
  const shrinks = fit.error > job.tolerance || stretches(fit.map)[1] < 1 - 1e-6;
  const art = transformBox(fromArt, ink);
  if (shrinks && box && art && encloses(region, box)) {
    const room = Math.min(
      box.x - region.x,
      box.y - region.y,
      region.x + region.width - box.x - box.width,
      region.y + region.height - box.y - box.height,
    );
    moved = uniteBoxes([moved, padBox(art, room)]) ?? moved;
  }
  const attributes = { ...boxAttributes(moved), filterUnits: 'userSpaceOnUse' };
  const id = job.definitions.version(source, JSON.stringify(attributes), () =>
    setAttributes(job.definitions.frozen(source), attributes),
  );
  return { url: urlOf(id), region: moved };
}
