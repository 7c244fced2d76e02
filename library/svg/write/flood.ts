import { fitAffineOver } from '../../../core/artwork/fit-affine.ts';
import { networkFromPaths } from '../../../core/artwork/paths.ts';
import { about, compose, invert, isInvertible, scaling, type Affine } from '../../../core/geometry/affine.ts';
import { boxCentre, boxCorners, type Box } from '../../../core/geometry/box.ts';
import { corner, pathsBounds, transformPath, type Path } from '../../../core/geometry/path.ts';
import { PAINT_REMARKS, PaintFollower } from '../../../core/warp/paint/follow.ts';
import { Footprint } from '../../../core/warp/paint/footprint.ts';
import { parseFraction } from '../css/values.ts';
import { encloses, transformBox } from '../scene/boxes.ts';
import type { Flood } from '../scene/floods.ts';
import { rectangleClip } from '../scene/groups.ts';
import { drawnChildren, type SceneNode } from '../scene/nodes.ts';
import { childElements, createElement, setAttributes, type XmlElement } from '../xml/element.ts';
import { bendClip } from './covers.ts';
import { noteFloodMove } from './figma-twins.ts';
import { mappedBounds } from './fits.ts';
import type { Job, Place } from './job.ts';
import { formatTransform, tidy } from './numbers.ts';
import { pictureElement } from './picture.ts';

/** A kept flood grows by this much more than it needs to, so that its clip alone makes the edge. */
const SPARE = 1.02;

/** Writes an angular or diamond gradient so that it fills all of its bent shape. `ink` is in the warped art's space. */
export function writeFlood(
  job: Job,
  node: SceneNode,
  flood: Flood,
  outer: Place,
  id: string | undefined,
): { element: XmlElement; box: Box; ink: Box | null } {
  const toArt = compose(outer.toArt, node.transform);
  const clipped = clipWithin(flood.box, toArt, outer);
  const paths = clipped ?? [{ anchors: boxCorners(flood.box).map(corner), closed: true }];
  const box = pathsBounds(paths) ?? flood.box;
  const fit = fitAffineOver(networkFromPaths(paths, null), toArt, job.map).map;
  const follower = new PaintFollower(job, new Footprint([{ paths, windingRule: 'NONZERO' }], toArt), fit);
  const gradient = { shading: flood.shading, toArt: compose(toArt, flood.toUser), opacity: flood.opacity };
  const fate = follower.fateOf(gradient);
  if (fate !== 'fitted') job.scene.document.warn(node.source, PAINT_REMARKS[fate]);

  let element: XmlElement;
  if (fate === 'redrawn') {
    const opacity = tidy(flood.opacity * parseFraction(node.style.get('opacity')));
    const blend = node.style.get('mix-blend-mode');
    element = setAttributes(pictureElement(follower.drawGradient(gradient)), {
      transform: formatTransform(invert(outer.frame)),
      opacity: opacity < 1 ? opacity : undefined,
      style: blend ? `mix-blend-mode:${blend}` : undefined,
    });
  } else {
    const frame = isInvertible(fit) ? compose(fit, toArt) : toArt;
    const needed = follower.isAffine ? null : mappedBounds(box, toArt, job.map, invert(frame));
    element = enlarged(job, node, flood, outer, frame, needed ? Math.max(1, SPARE * reachOf(needed, flood.box)) : 1);
  }
  noteFloodMove(element, fate === 'redrawn' ? null : fit, outer.clippedBy);
  setAttributes(element, { id });

  if (!clipped && !follower.isAffine) {
    const ownEdge = bendClip(job, rectangleClip(flood.box), { ...outer, toArt });
    element = createElement('g', { 'clip-path': ownEdge }, [element]);
  }
  return { element, box, ink: mappedBounds(box, toArt, job.map) };
}

/** The outline of the clip over a flood, in its user space, if the flood fills all of that. */
function clipWithin(box: Box, toArt: Affine, { clippedBy }: Place): Path[] | null {
  const outlineOf = (node: SceneNode, fromParent: Affine): Path[] => {
    const map = compose(fromParent, node.transform);
    if (node.kind === 'group') return drawnChildren(node).flatMap((child) => outlineOf(child, map));
    if (node.kind === 'shape') return node.paths.map((path) => transformPath(map, path));
    return [{ anchors: boxCorners(transformBox(map, node.box)).map(corner), closed: true }];
  };
  const paths = clippedBy ? outlineOf(clippedBy.clip.content, compose(invert(toArt), clippedBy.toArt)) : [];
  return paths.length > 0 && encloses(box, pathsBounds(paths)) ? paths : null;
}

/** How many times its size a box must grow, about its centre, to hold another. */
function reachOf(needed: Box, box: Box): number {
  const centre = boxCentre(box);
  const reaches = boxCorners(needed).map(({ x, y }) => [(x - centre.x) / box.width, (y - centre.y) / box.height]);
  return 2 * Math.max(...reaches.flat().map(Math.abs));
}

/** The flood's own elements in the user space `frame`, covering more ground with the same colours. */
function enlarged(job: Job, node: SceneNode, flood: Flood, outer: Place, frame: Affine, factor: number): XmlElement {
  const placing = { transform: undefined, 'transform-origin': undefined, 'transform-box': undefined };
  const element = job.definitions.frozen(node.source, node.style, outer.around, placing);
  const isAngular = flood.shading.type === 'GRADIENT_ANGULAR';
  // An angular gradient looks the same at any scale. A diamond's quarters must grow under theirs.
  const grown = isAngular ? compose(frame, about(boxCentre(flood.box), scaling(factor))) : frame;
  const size = { width: tidy((factor * flood.box.width) / 2), height: tidy((factor * flood.box.height) / 2) };
  for (const quarter of childElements(element)) if (quarter.name === 'rect') setAttributes(quarter, size);
  return setAttributes(element, { transform: formatTransform(compose(invert(outer.frame), grown)) });
}
