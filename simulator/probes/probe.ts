import type { Caller } from '../../core/protocol/channel.ts';
import type { WindowApi } from './protocol.ts';

export interface Probe {
  readonly fact: string;
  readonly unknown?: string;
  /** Whether the fact holds, or why it could not be tried. Layers that it leaves on the page are removed for it. */
  holds(window: Caller<WindowApi>): boolean | string | Promise<boolean | string>;
}

export const RED: SolidPaint = { type: 'SOLID', color: { r: 1, g: 0, b: 0 } };
export const BLUE: SolidPaint = { type: 'SOLID', color: { r: 0, g: 0, b: 1 } };
export const NAMESPACE = 'cagewarpprobes';

export const near = (a: number, b: number): boolean => Math.abs(a - b) < 0.01;
export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Layers that this client makes share the first half of their id, which tells them from a teammate's. */
export function ownIdPrefix(): string {
  const node = figma.createRectangle();
  const prefix = `${node.id.split(':')[0]}:`;
  node.remove();
  return prefix;
}

export async function throws(work: () => unknown): Promise<boolean> {
  try {
    await work();
    return false;
  } catch {
    return true;
  }
}

export function rectangle(x = 0, y = 0, width = 40, height = 20): RectangleNode {
  const node = Object.assign(figma.createRectangle(), { x, y, fills: [RED] });
  node.resize(width, height);
  return node;
}

export const group = (...nodes: SceneNode[]): GroupNode => figma.group(nodes, figma.currentPage);

/** A vector through the points, at the page's origin. Without `loops` it is left open. */
export async function vector(points: number[][], ...loops: number[][]): Promise<VectorNode> {
  const node = Object.assign(figma.createVector(), { x: 0, y: 0, fills: [RED] });
  const segments = points.map((_, i) => ({ start: i, end: (i + 1) % points.length }));
  await node.setVectorNetworkAsync({
    vertices: points.map(([x, y]) => ({ x, y })),
    segments: loops.length > 0 ? segments : segments.slice(0, -1),
    regions: loops.map((loop) => ({ windingRule: 'NONZERO', loops: [loop] })),
  });
  return node;
}

export const SQUARE = [
  [0, 0],
  [40, 0],
  [40, 40],
  [0, 40],
];

export async function text(characters: string): Promise<TextNode> {
  const fontName = { family: 'Inter', style: 'Regular' };
  await figma.loadFontAsync(fontName);
  return Object.assign(figma.createText(), { fontName, characters, fontSize: 40 });
}

export const NO_MISSING_FONT = 'This page has no text in a missing font.';

export const textInMissingFont = (): TextNode | undefined =>
  figma.currentPage.findAllWithCriteria({ types: ['TEXT'] }).find((node) => node.hasMissingFont);

/** The least and greatest of one coordinate, over the points and handles of the paths. */
export function extent(paths: VectorPaths, axis: 'x' | 'y'): [number, number] {
  const numbers =
    paths
      .map(({ data }) => data)
      .join(' ')
      .match(/-?[\d.]+(e[-+]?\d+)?/g) ?? [];
  const values = numbers.map(Number).filter((_, i) => i % 2 === (axis === 'x' ? 0 : 1));
  return [Math.min(...values), Math.max(...values)];
}

/** Which colour Figma's own export of the node has at a point. */
export async function colourAt(window: Caller<WindowApi>, node: SceneNode, x: number, y: number): Promise<string> {
  const [red, green, blue] = await window('pixel', { svg: await node.exportAsync({ format: 'SVG_STRING' }), x, y });
  return green > 64 || Math.abs(red - blue) < 128 ? 'other' : red > blue ? 'red' : 'blue';
}

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Starts to gather the page's changes. The returned function stops, and gives them. */
export function watchPage(): () => NodeChange[] {
  const changes: NodeChange[] = [];
  const listener = ({ nodeChanges }: NodeChangeEvent): number => changes.push(...nodeChanges);
  figma.currentPage.on('nodechange', listener);
  return () => {
    figma.currentPage.off('nodechange', listener);
    return changes;
  };
}
