import type { Artwork, Layer, VectorLayer } from '../../core/artwork/artwork.ts';
import type { Network } from '../../core/artwork/network.ts';
import type { Paint } from '../../core/artwork/paint.ts';
import * as schemas from './api/schemas.ts';
import { check } from './api/schemas.ts';
import type { FigmaFile } from './model/file.ts';
import type { Props, SimNode } from './model/node.ts';
import { refitted } from './model/vectors.ts';

const checkPaints = (paints: readonly Paint[]): Paint[] => check(schemas.paints, paints) as Paint[];

function vectorProps({ network, transform, fills, stroke }: VectorLayer): Partial<Props> {
  return {
    ...refitted(check(schemas.network, network) as Network, transform),
    fills: checkPaints(fills),
    strokes: checkPaints(stroke?.paints ?? []),
    ...(stroke && {
      strokeWeight: Math.fround(stroke.width),
      strokeAlign: stroke.align,
      strokeCap: stroke.cap,
      strokeJoin: stroke.join,
      strokeMiterLimit: Math.fround(stroke.miterLimit),
      dashPattern: stroke.dashes.map(Math.fround),
    }),
  };
}

function groupOf(file: FigmaFile, layers: readonly Layer[], props: Partial<Props>): SimNode | null {
  const children = layers.flatMap((layer) => nodeOf(file, layer) ?? []);
  if (children.length === 0) return null;
  const group = file.create('GROUP', props);
  group.children = children.map((child) => Object.assign(child, { parent: group }));
  return group;
}

function nodeOf(file: FigmaFile, layer: Layer): SimNode | null {
  const { name, visible, locked, opacity, blendMode, effects, mask } = layer;
  const props = {
    ...{ name, visible, locked, blendMode, opacity: Math.fround(opacity) },
    effects: check(schemas.effects, effects) as Props['effects'],
    ...(mask && { isMask: true, maskType: mask }),
  };
  if (layer.kind === 'group') return groupOf(file, layer.children, props);
  return layer.kind === 'vector' ? file.create('VECTOR', { ...props, ...vectorProps(layer) }) : null;
}

/** The artwork as one group that is not yet in the document. A rigid layer has nothing to draw, and is left out. */
export function artworkNode(file: FigmaFile, artwork: Artwork, name: string): SimNode {
  const group = groupOf(file, artwork.layers, { name });
  if (!group) throw new Error(`"${name}" has no shapes to place.`);
  return group;
}
