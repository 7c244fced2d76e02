import type { Layer, VectorLayer } from '../artwork/artwork.ts';
import type { Network, Vertex } from '../artwork/network.ts';
import type { Paint } from '../artwork/paint.ts';
import { sketchOf, topologyOf } from '../artwork/sketch.ts';
import { spelledOut } from '../artwork/spell-out.ts';
import { digest } from '../digest.ts';
import { packNetworks, unpackNetworks, type PackedNetworks } from './packed-networks.ts';

/** A result layer, with all that can be worked out about it before it reaches the sandbox's slow engine. */
export interface ReadyLayer {
  readonly layer: Layer;
  /** A digest of what is set on the layer besides geometry, but for what `paints` covers. */
  readonly style: string;
  /** A digest of the fills and strokes that are laid out in its box, and so change with a gesture. Empty if none is. */
  readonly paints: string;
  /** For a vector: the topology, and the x and y of the sketch, that its network should read back with. */
  readonly forecast?: readonly [topology: number, x: number, y: number];
}

export interface ResultPage {
  /**
   * The `ReadyLayer`s as JSON, which the sandbox parses sooner than it is handed objects. Groups come without children,
   * and vectors without their vertices and segments.
   */
  readonly layers: string;
  readonly networks: PackedNetworks;
  /** A PNG for each image hash that the warp made up. */
  readonly images: Readonly<Record<string, Uint8Array>>;
}

export function packResultPage(layers: readonly Layer[], images: ResultPage['images']): ResultPage {
  const networks: Network[] = [];
  const ready = layers.map((layer): ReadyLayer => {
    if (layer.kind !== 'vector') return { layer, style: digest(commonStyle(layer)), paints: '' };
    const network = spelledOut(layer);
    const { x, y } = sketchOf(network);
    // With no stroke, the layer's cap and join are the plain ones too, so naming them would only cost time.
    networks.push(layer.stroke ? network : { ...network, vertices: network.vertices.map(withoutPlainEnds) });
    return {
      layer: { ...layer, network: { vertices: [], segments: [], regions: network.regions } },
      ...vectorStyle(layer, network),
      forecast: [topologyOf(network), x, y],
    };
  });
  return { layers: JSON.stringify(ready), networks: packNetworks(networks), images };
}

/** Each call gives the next layer whole, and undefined after the last. */
export function unpackResultPage({ layers, networks }: ResultPage): () => ReadyLayer | undefined {
  const all = JSON.parse(layers) as ReadyLayer[];
  const nextNetwork = unpackNetworks(networks);
  let next = 0;
  return () => {
    const ready = all[next++] as ReadyLayer | undefined;
    if (ready?.layer.kind === 'vector') Object.assign(ready.layer.network, nextNetwork());
    return ready;
  };
}

export const isLaidOutInBox = (paints: readonly Paint[]): boolean => paints.some(({ type }) => type !== 'SOLID');

const withoutPlainEnds = (vertex: Vertex): Vertex =>
  vertex.strokeCap === 'NONE' && vertex.strokeJoin === 'MITER'
    ? { ...vertex, strokeCap: undefined, strokeJoin: undefined }
    : vertex;

function commonStyle({ name, visible, locked, opacity, blendMode, effects, mask, carried }: Layer): unknown {
  return [name, visible, locked, opacity, blendMode, effects, mask, carried];
}

function vectorStyle(layer: VectorLayer, { vertices, regions = [] }: Network): Pick<ReadyLayer, 'style' | 'paints'> {
  const { fills, fillStyleId, stroke } = layer;
  const lists = [fills, stroke?.paints ?? []];
  const laidOut = lists.filter(isLaidOutInBox);
  // A layer reports one cap, join and radius if its vertices agree, and else that they are mixed.
  const shared = (['strokeCap', 'strokeJoin', 'cornerRadius'] as const).map((field) => {
    const value = vertices[0]?.[field] || 0;
    return vertices.every((vertex) => (vertex[field] || 0) === value) ? value : null;
  });
  const style = digest([
    commonStyle(layer),
    lists.map((paints) => (isLaidOutInBox(paints) ? paints.map(({ type }) => type) : paints)),
    fillStyleId,
    stroke && { ...stroke, paints: undefined, outline: undefined },
    regions.map((region) => region.fills !== undefined),
    shared,
  ]);
  return { style, paints: laidOut.length > 0 ? digest(laidOut) : '' };
}
