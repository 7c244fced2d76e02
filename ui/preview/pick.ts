import { transformPoint } from '../../core/geometry/affine.ts';
import { boxCorners } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import { polygonContains } from '../../core/geometry/polygon.ts';
import { inkBox, posedFrame, trace, type PosedScene } from '../scene/posed-scene.ts';
import { sceneLeaves, type SceneLeaf, type SceneNode } from '../scene/scene.ts';
import type { Surface } from '../scene/surface.ts';

/** Figma's selection blue, over a halo that sets it off from art of any colour. In CSS pixels. */
const MARKING = [
  { color: '#fff', width: 4 },
  { color: '#0d99ff', width: 2 },
];

/** Outlined strokes and copies along a path extend the key of the layer that they come from. */
const layerKey = ({ key }: SceneLeaf): string => key.split(/[/*]/)[0];

const cornersOf = (posed: PosedScene, { frame }: Extract<SceneLeaf, { kind: 'placeholder' }>): Point[] =>
  boxCorners({ x: 0, y: 0, width: 1, height: 1 }).map((unit) => transformPoint(posedFrame(posed, frame), unit));

let probe: CanvasRenderingContext2D | undefined;

/** The key of the frontmost layer that has ink at a place, or a stroke within `slack` of it. */
export function layerAt(posed: PosedScene, at: Point, slack: number): string | null {
  const context = (probe ??= document.createElement('canvas').getContext('2d')!);
  function find(node: SceneNode): SceneLeaf | null {
    const box = inkBox(posed, node);
    const beyond = Math.max(box.x - at.x, at.x - box.x - box.width, box.y - at.y, at.y - box.y - box.height);
    if (node.kind !== 'placeholder' && !(beyond <= slack)) return null;
    if (node.kind === 'placeholder') return polygonContains(cornersOf(posed, node), at) ? node : null;
    if (node.kind === 'group') {
      if (node.mask && !find(node.mask.node)) return null;
      return node.children.reduceRight<SceneLeaf | null>((found, child) => found ?? find(child), null);
    }
    for (const { outline, rule, inks } of node.areas) {
      trace(context, posed, outline);
      if (inks.length > 0 && context.isPointInPath(at.x, at.y, rule)) return node;
    }
    if (!node.line) return null;
    trace(context, posed, node.line.outline);
    context.lineWidth = Math.max(node.line.width, 2 * slack);
    return context.isPointInStroke(at.x, at.y) ? node : null;
  }
  const leaf = posed.scene.nodes.reduceRight<SceneLeaf | null>((found, node) => found ?? find(node), null);
  return leaf && layerKey(leaf);
}

/** Outlines the layers with these keys. */
export function markLayers({ context, toPixels }: Surface, posed: PosedScene, keys: ReadonlySet<string>): void {
  const pixel = devicePixelRatio / Math.sqrt(Math.abs(toPixels[0] * toPixels[3] - toPixels[1] * toPixels[2]));
  const leaves = sceneLeaves(posed.scene.nodes).filter((leaf) => keys.has(layerKey(leaf)));
  context.setTransform(...toPixels);
  context.setLineDash([]);
  Object.assign(context, { lineJoin: 'round', globalAlpha: 1, globalCompositeOperation: 'source-over' });
  for (const { color, width } of MARKING) {
    Object.assign(context, { strokeStyle: color, lineWidth: width * pixel });
    for (const leaf of leaves) {
      if (leaf.kind === 'placeholder') {
        context.beginPath();
        for (const { x, y } of cornersOf(posed, leaf)) context.lineTo(x, y);
        context.closePath();
        context.stroke();
        continue;
      }
      for (const { outline } of leaf.line ? [leaf.line] : leaf.areas) {
        trace(context, posed, outline);
        context.stroke();
      }
    }
  }
}
