import type { WarpSettings } from '../../../../core/state/warp-state.ts';
import type { Board } from '../board.ts';
import { AREA } from '../protocol.ts';

export interface Specimen {
  readonly kind: string;
  /** Draws within 200 × 120, and gives the layer to warp, or why there can be none. */
  draw(kit: Kit): SceneNode | string | Promise<SceneNode | string>;
  /** Part of it keeps its size or form under a bend, by design, so only the turn has an expected picture. */
  readonly stiff?: boolean;
  /** The editor may list it as something that cannot bend in full. */
  readonly listed?: boolean;
  /** By layer name, what no picture shows and the result must have as the source does. */
  readonly keeps?: Readonly<Record<string, readonly string[]>>;
  readonly settings?: Partial<WarpSettings>;
}

export const TEAL: RGB = { r: 0, g: 0.55, b: 0.6 };
export const CORAL: RGB = { r: 0.95, g: 0.35, b: 0.25 };
export const AMBER: RGB = { r: 1, g: 0.75, b: 0.1 };
export const NAVY: RGB = { r: 0.1, g: 0.1, b: 0.35 };

export const solid = (color: RGB): SolidPaint[] => [{ type: 'SOLID', color }];
export const pen = (strokeWeight: number): object => ({ strokes: solid(NAVY), strokeWeight });

export function gradient(type: GradientPaint['type'], ...colors: RGBA[]): GradientPaint[] {
  const gradientStops = colors.map((color, i) => ({ color, position: i / (colors.length - 1) }));
  const gradientTransform: Transform = [
    [0.95, 0.25, -0.1],
    [-0.25, 0.95, 0.15],
  ];
  return [{ type, gradientStops, gradientTransform }];
}

export type Bounds = readonly [x: number, y: number, width: number, height: number];

export const WHOLE: Bounds = [0, 0, 200, 120];
export const quarter = (i: number): Bounds => [104 * (i % 2), 64 * (i >> 1), 96, 56];

interface Shapes {
  Rectangle: RectangleNode;
  Ellipse: EllipseNode;
  Star: StarNode;
  Polygon: PolygonNode;
  Line: LineNode;
  Frame: FrameNode;
  Component: ComponentNode;
  Slice: SliceNode;
}

const FONT = { family: 'Inter', style: 'Bold' };

/** Short ways to draw on a board. */
export class Kit {
  constructor(
    readonly board: Board,
    /** A PNG whose left half is red and whose right half is blue. */
    readonly picture: () => Promise<Uint8Array>,
  ) {}

  shape<Kind extends keyof Shapes>(kind: Kind, [x, y, width, height]: Bounds, properties: object = {}): Shapes[Kind] {
    const node = this.board.place(figma[`create${kind}`]() as Shapes[Kind], x, y);
    node.resize(width, height);
    return Object.assign(node, kind !== 'Line' && kind !== 'Slice' && { fills: solid(TEAL) }, properties);
  }

  async vector(network: VectorNetwork, properties: object): Promise<VectorNode> {
    const node = Object.assign(this.board.place(figma.createVector(), 0, 0), { strokes: [] }, properties);
    await node.setVectorNetworkAsync(network);
    return node;
  }

  /** A line through the vertices, without a fill. */
  polyline(vertices: VectorVertex[], properties: object): Promise<VectorNode> {
    return this.vector({ vertices, segments: vertices.slice(1).map((_, i) => ({ start: i, end: i + 1 })) }, properties);
  }

  wave(y: number, properties: object): Promise<VectorNode> {
    const segment = { start: 0, end: 1, tangentStart: { x: 60, y: -30 }, tangentEnd: { x: -60, y: 30 } };
    return this.vector({ vertices: [10, 190].map((x) => ({ x, y })), segments: [segment] }, properties);
  }

  async write<Node extends TextNode | TextPathNode>(node: Node, characters: string, fontSize: number): Promise<Node> {
    // A new text is in Inter Regular, which must be loaded before it can be given another font.
    await Promise.all([FONT, { ...FONT, style: 'Regular' }].map((font) => figma.loadFontAsync(font)));
    return Object.assign(node, { fontName: FONT, characters, fontSize, fills: solid(NAVY) });
  }

  async text(characters: string): Promise<TextNode> {
    return this.board.place(await this.write(figma.createText(), characters, 60), 6, 20);
  }

  group(...nodes: SceneNode[]): GroupNode {
    return figma.group(nodes, this.board.frame);
  }

  /** Gives a frame children, whose places are then taken from its own corner. */
  fill<Parent extends FrameNode | ComponentNode | SlotNode>(parent: Parent, ...children: SceneNode[]): Parent {
    for (const child of children) {
      const [x, y] = [child.x - AREA.x, child.y - AREA.y];
      parent.appendChild(child);
      Object.assign(child, { x, y });
    }
    return parent;
  }
}
