import { modeNamed } from '../../../core/artwork/modes.ts';
import { compose, IDENTITY, transformPacked, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners, intersectBoxes, longerSide, padBox } from '../../../core/geometry/box.ts';
import type { Cubic } from '../../../core/geometry/cubic.ts';
import { corner, pathCurves, transformPath } from '../../../core/geometry/path.ts';
import type { Confines } from '../../../core/geometry/point-map.ts';
import { motionUnder } from '../../../core/holds/rigid-motion.ts';
import { underlies } from '../../../core/holds/stay.ts';
import type { LayerMode, LayerModes } from '../../../core/settings.ts';
import { transformBox } from '../scene/boxes.ts';
import { layerName } from '../scene/document.ts';
import { drawnChildren, type SceneNode } from '../scene/nodes.ts';
import { isElement, setAttributes, type XmlElement } from '../xml/element.ts';
import type { Job, Place } from './job.ts';

// What does not bend goes through the same writers as the rest, in a job whose map is its one motion. Elements that
// can stand by themselves are copied as they are, so that text stays text and a circle a circle.

const BASIC_SHAPES = ['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'];
/** Of a box's length. A line's own box would not tell how the plane turns across it. */
const LEAST_DEPTH = 1e-3;

const namesOf = ({ source }: SceneNode): (string | undefined)[] => [source.attributes.get('id'), layerName(source)];
const childrenOf = (node: SceneNode): SceneNode[] => (node.kind === 'group' ? drawnChildren(node) : []);

/** The job to write a node with, and the node to write. */
export function holdNode(job: Job, node: SceneNode, outer: Place): [Job, SceneNode] {
  const bending = job.held?.bending ?? job;
  const { layers, map } = bending;
  if (!layers && !map.confines) return [job, node];
  const toArt = compose(outer.toArt, node.transform);
  const own = modeNamed(layers, namesOf(node));
  const stays = (): boolean => !job.held && !!map.confines && isOutside(node, toArt, map.confines);

  let holding = job;
  if (own === 'rigid' && job.held?.mode !== own) {
    holding = movedBy(motionUnder(map, movingCurves(node, toArt, layers)), own, bending);
  } else if (own === 'still' || stays()) holding = movedBy(IDENTITY, 'still', bending);
  if (!holding.held || outer.clipping || !standsAlone(node, holding.held.mode, layers)) return [holding, node];
  const box = node.ink ?? node.box;
  if (!box) return [holding, node];
  const deep = box.width > 0 && box.height > 0 ? box : padBox(box, LEAST_DEPTH * longerSide(box));
  return [holding, { ...node, kind: 'rigid', box: deep, reason: '' }];
}

function movedBy(motion: Affine, mode: LayerMode, bending: Job): Job {
  const map = (points: Float64Array): Float64Array => transformPacked(motion, points);
  return {
    ...bending,
    map,
    strokes: 'keep',
    definitions: bending.definitions.apart(String(motion)),
    held: { mode, bending },
  };
}

function standsAlone(node: SceneNode, mode: LayerMode, layers: LayerModes | undefined): boolean {
  if (node.kind === 'shape') return BASIC_SHAPES.includes(node.source.name);
  if (node.kind !== 'group') return true;
  const agrees = (inner: SceneNode): boolean =>
    (modeNamed(layers, namesOf(inner)) ?? mode) === mode && childrenOf(inner).every(agrees);
  return ['text', 'use'].includes(node.source.name) && childrenOf(node).every(agrees);
}

function ownCurves(node: SceneNode, toArt: Affine): Cubic[] {
  if (node.kind === 'group') return [];
  const paths = node.kind === 'shape' ? node.paths : [{ anchors: boxCorners(node.box).map(corner), closed: true }];
  return paths.flatMap((path) => pathCurves(transformPath(toArt, path)));
}

function movingCurves(node: SceneNode, toArt: Affine, layers: LayerModes | undefined): Cubic[] {
  const moving = childrenOf(node).filter((child) => modeNamed(layers, namesOf(child)) !== 'still');
  const shown = moving.some((child) => child.shown) ? moving.filter((child) => child.shown) : moving;
  return ownCurves(node, toArt).concat(
    shown.flatMap((child) => movingCurves(child, compose(toArt, child.transform), layers)),
  );
}

function isOutside(node: SceneNode, toArt: Affine, confines: Confines): boolean {
  if (node.kind === 'image' && underlies(transformBox(toArt, node.box), confines)) return false;
  const box = transformBox(toArt, node.ink);
  if (box && node.kind !== 'group' && !intersectBoxes(box, confines.bounds)) return true;
  return (
    !ownCurves(node, toArt).some((curve) => confines.touches(curve)) &&
    childrenOf(node).every((child) => isOutside(child, compose(toArt, child.transform), confines))
  );
}

/** Gives the runs of a copied text their ids back: they were set aside for outlines, which are not written. */
export function keepIds(source: XmlElement, copy: XmlElement): void {
  source.children.forEach((child, i) => {
    const twin = copy.children[i];
    if (!isElement(child) || !isElement(twin) || !['tspan', 'textPath'].includes(twin.name)) return;
    keepIds(child, setAttributes(twin, { id: child.attributes.get('id') }));
  });
}

/** The names in a recipe's `layers` that nothing drawn has. */
export function unmatchedNames(roots: readonly SceneNode[], layers: LayerModes = {}): string[] {
  const wanted = new Set(Object.keys(layers));
  const seen = new Set(roots);
  for (const node of seen) {
    if (wanted.size === 0) break;
    for (const name of namesOf(node)) wanted.delete(name!);
    for (const child of childrenOf(node)) seen.add(child);
  }
  return [...wanted];
}
