import type { Layer, VectorLayer } from '../artwork/artwork.ts';
import type { Network, Region, Vertex } from '../artwork/network.ts';
import type { Paint } from '../artwork/paint.ts';
import { sketchOf, topologyOf } from '../artwork/sketch.ts';
import { spelledOut } from '../artwork/spell-out.ts';
import { digest } from '../digest.ts';
import type { Affine } from '../geometry/affine.ts';
import {
  packNetworks,
  packNumbers,
  Spares,
  unpackNetworks,
  unpackNumbers,
  type PackedNetworks,
} from './packed-networks.ts';
import { cornersIn, shorten } from './placing.ts';

// All that can be worked out about a result layer is, before it reaches the sandbox's slow engine.

/** What it takes to give a vector a new shape. Most gestures need no more of most layers. */
export interface Brief {
  /** A digest of what is set on the layer besides geometry, but for what `paints` covers. */
  readonly style: string;
  /** A digest of the fills and strokes that are laid out in its box, and so change with a gesture. Empty if none is. */
  readonly paints: string;
  /** With the layer's fills named on each. Null unless those are plain colours, and the layer's own. */
  readonly regions: readonly Region[] | null;
  readonly regionCount: number;
  /** What its network should read back with: the topology, and the layer's width and height and its sketch's x and y. */
  readonly topology: number;
  readonly extent: readonly number[];
  readonly transform: Affine;
  /** The extent and the corners, shortened and in JSON: the sandbox is slow to print numbers. */
  readonly extentText: string;
  readonly cornersText: string;
}

/** A result layer in full. */
export interface ReadyLayer extends Pick<Brief, 'style' | 'paints'> {
  readonly layer: Layer;
  /** For a vector. */
  readonly brief?: Brief;
}

export interface ResultPage {
  /**
   * A line of JSON for each layer, which the sandbox parses only if it must. Groups come without children, and vectors
   * without their vertices and segments.
   */
  readonly layers: string;
  /** In JSON, which the sandbox parses sooner than it is handed objects: a `BriefText` for each layer. */
  readonly briefs: string;
  /** `BRIEF_NUMBERS` for each layer: its extent, then its transform. */
  readonly numbers: Uint8Array;
  /** One for each layer, and empty for those that are no vectors. */
  readonly networks: PackedNetworks;
  /** A PNG for each image hash that the warp made up. */
  readonly images: Readonly<Record<string, Uint8Array>>;
}

type BriefText =
  | readonly [style: string]
  | readonly [
      style: string,
      paints: string,
      regions: Brief['regions'],
      regionCount: number,
      topology: number,
      extent: string,
      corners: string,
    ];

const BRIEF_NUMBERS = 10;
const NO_LINES = { vertices: [], segments: [] };

export function packResultPage(layers: readonly Layer[], images: ResultPage['images']): ResultPage {
  const [networks, briefs, numbers] = [[] as Network[], [] as BriefText[], [] as number[]];
  const lines = layers.map((layer): string => {
    if (layer.kind !== 'vector') {
      networks.push(NO_LINES);
      briefs.push([digest(commonStyle(layer))]);
      numbers.push(...Array<number>(BRIEF_NUMBERS).fill(0));
      return JSON.stringify(layer);
    }
    const { transform, width, height, fills } = layer;
    const network = spelledOut(layer);
    const [{ regions = [] }, { x, y }, { style, paints }] = [network, sketchOf(network), vectorStyle(layer, network)];
    // With no stroke, the layer's cap and join are the plain ones too, so naming them would only cost time.
    networks.push(layer.stroke ? network : { ...network, vertices: network.vertices.map(withoutPlainEnds) });
    const isPlain = !paints && !layer.fillStyleId && !layer.carried && regions.every((region) => !region.fills);
    const filled = isPlain ? regions.map(({ windingRule, loops }) => ({ windingRule, loops, fills })) : null;
    const [extent, corners] = [shorten([width, height, x, y]), cornersIn(transform, width, height)];
    briefs.push([
      style,
      paints,
      filled,
      regions.length,
      topologyOf(network),
      JSON.stringify(extent),
      JSON.stringify(corners),
    ]);
    numbers.push(width, height, x, y, ...transform);
    return JSON.stringify({ ...layer, network: { ...NO_LINES, regions } });
  });
  return {
    layers: lines.join('\n'),
    briefs: JSON.stringify(briefs),
    numbers: packNumbers(numbers),
    networks: packNetworks(networks),
    images,
  };
}

/** Unpacks as much of a page as is asked for. Layers go by their place in it. */
export class PageReader {
  private readonly briefs: readonly BriefText[];
  private readonly numbers: Float64Array;
  readonly lines: ReturnType<typeof unpackNetworks>;
  private layers?: readonly string[];

  constructor(private readonly page: ResultPage) {
    this.briefs = JSON.parse(page.briefs) as BriefText[];
    this.numbers = unpackNumbers(page.numbers);
    this.lines = unpackNetworks(page.networks);
  }

  /** Nothing for a layer that is no vector. */
  brief(index: number): Brief | undefined {
    const text = this.briefs[index];
    if (text.length === 1) return undefined;
    const { numbers } = this;
    const at = BRIEF_NUMBERS * index;
    return {
      style: text[0],
      paints: text[1],
      regions: text[2],
      regionCount: text[3],
      topology: text[4],
      extentText: text[5],
      cornersText: text[6],
      extent: [numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]],
      transform: [numbers[at + 4], numbers[at + 5], numbers[at + 6], numbers[at + 7], numbers[at + 8], numbers[at + 9]],
    };
  }

  /** Its network is made of the `spares`. */
  whole(index: number, spares: Spares = new Spares()): ReadyLayer {
    const layer = JSON.parse((this.layers ??= this.page.layers.split('\n'))[index]) as Layer;
    if (layer.kind === 'vector') Object.assign(layer.network, this.lines(index, spares));
    const brief = this.brief(index);
    return { layer, style: this.briefs[index][0], paints: brief?.paints ?? '', brief };
  }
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
