import { compose, invert, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide, padBox, type Box } from '../../../core/geometry/box.ts';
import { formatPathData } from '../../../core/geometry/path-data.ts';
import { transformBox } from '../scene/boxes.ts';
import { groupContent, implied, plainShape, rectangleClip, regionCrops } from '../scene/groups.ts';
import { isDrawn, type Clip, type GroupNode, type Mask, type SceneNode, type ShapeNode } from '../scene/nodes.ts';
import { setAttributes, type XmlElement, type XmlNode } from '../xml/element.ts';
import { NO_TRANSFORM, styledCopy } from './attributes.ts';
import { urlOf } from './definitions.ts';
import type { Job, Place } from './job.ts';
import { boxAttributes } from './numbers.ts';

// In all of these, `place` is the user space of the node that is clipped or masked.

const keyOf = (...parts: (Affine | Box | null)[]): string => parts.map((part) => Object.values(part ?? {})).join();

export function bendClip(job: Job, { content }: Clip, { toArt, frame }: Place): string {
  const { source, style, transform } = content;
  const place = { toArt, frame, around: style, window: null, clipping: true };
  const inner = content.clip && bendClip(job, moveClip(transform, content.clip), place);
  const id = job.definitions.version(source, `${keyOf(toArt, frame, transform)} ${inner}`, () => {
    const element = styledCopy(source, style, undefined, { ...NO_TRANSFORM, 'clip-path': inner });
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

/** A clip path cannot hold groups, which is what a <use> and outlined text have become. Nor do filters and masks act in it. */
function clipLeaves(node: SceneNode, toParent: Affine): SceneNode[] {
  const transform = compose(toParent, node.transform);
  if (node.kind !== 'group') return [{ ...node, transform, filter: undefined, mask: undefined }];
  const parts = node.shown ? node.children.filter(isDrawn).flatMap((child) => clipLeaves(child, transform)) : [];
  const leaves = node.words ? joinRuns(parts) : parts;
  const { clip } = node;
  return leaves.map((leaf) =>
    clip ? { ...leaf, clip: leaf.clip ?? moveClip(compose(invert(leaf.transform), transform), clip) } : leaf,
  );
}

/** Chromium unites the shapes of a clip path, and fills the counters of letters if a text comes as several. */
function joinRuns(runs: SceneNode[]): SceneNode[] {
  const shown = runs.filter((run): run is ShapeNode => run.kind === 'shape' && run.shown);
  if (shown.length < 2 || shown.some(({ clip }) => clip)) return runs;
  const paths = shown.flatMap((run) => run.paths);
  return [{ ...shown[0], ...plainShape(formatPathData(paths), paths) }];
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
