import { artworkBounds } from '../../core/artwork/bounds.ts';
import { boxCage, mapCagePoints } from '../../core/cage/cage.ts';
import { padBox } from '../../core/geometry/box.ts';
import { restingState, type WarpState } from '../../core/state/warp-state.ts';
import type { Behaviours } from '../../simulator/figma/behaviours.ts';
import { newFile, runPlugin, type HeadlessPlugin } from '../support/headless.ts';

export const RED = { r: 0.875, g: 0.25, b: 0.25 };
export const GREEN = { r: 0.125, g: 0.625, b: 0.375 };
export const BLUE = { r: 0.125, g: 0.375, b: 0.875 };
export const GOLD = { r: 1, g: 0.75, b: 0.125 };
export const INK = { r: 0.125, g: 0.125, b: 0.25 };

export const solid = (color: object) => [{ type: 'SOLID', color }];

/** A new file, and short ways to draw in it. Nodes are typed loosely, as a test knows what it made. */
export function newDrawing(behaviours?: Partial<Behaviours>) {
  const { user, file } = newFile({ behaviours });
  const figma: any = user.figma;

  function shape(kind: string, name: string, [x, y, width, height]: number[], properties: object = {}) {
    const node = figma[`create${kind}`]();
    node.resize(width, height);
    return Object.assign(
      node,
      { name, x, y },
      kind !== 'Line' && 'fills' in node && { fills: solid(BLUE) },
      properties,
    );
  }

  function text(characters: string, [x, y]: number[], properties: object = {}) {
    const fontName = { family: 'Inter', style: 'Black' };
    return Object.assign(
      figma.createText(),
      { fontName, fontSize: 56, characters, x, y, fills: solid(INK) },
      properties,
    );
  }

  function filled(parent: any, ...children: any[]) {
    for (const child of children) parent.appendChild(child);
    return parent;
  }

  const group = (name: string, ...nodes: any[]) => Object.assign(figma.group(nodes, figma.currentPage), { name });
  const path = (name: string, data: string, properties: object): any => user.drawPath(data, { name, ...properties });
  const part = (role: string) => figma.currentPage.findOne((node: any) => node.getSharedPluginData('cagewarp', role));
  const within = (role: string) => (name: string) => part(role).findOne((node: any) => node.name === name);

  async function open(...nodes: any[]) {
    user.select(...nodes);
    return runPlugin(user);
  }

  const [source, result] = [within('contents'), within('result')];
  return { user, file, figma, shape, text, filled, group, path, part, source, result, open };
}

export type Drawing = ReturnType<typeof newDrawing>;

export const restingOn = (plugin: HeadlessPlugin) => restingState(boxCage(padBox(artworkBounds(plugin.artwork())!, 6)));

/** A box cage with its top and bottom edges arched. */
export function arched(state: WarpState, rise = 0.2): WarpState {
  const width = state.cage[0][1].x - state.cage[0][0].x;
  const pose = mapCagePoints(state.cage, (point, i) => {
    const handle = { x: (i === 0 || i === 3 ? width : -width) / 3, y: -rise * width };
    return { ...point, [i % 2 === 0 ? 'handleOut' : 'handleIn']: handle };
  });
  return { ...state, pose };
}

export const namesIn = (node: any): unknown[] =>
  node.children.map((child: any) => ('children' in child ? { [child.name]: namesIn(child) } : child.name));

/** What a layer draws on the page, to a hundredth of a pixel. */
export function drawnBy(user: Drawing['user'], node: any): string {
  const svg = user.toSvg(node, { box: { x: 0, y: 0, width: 1, height: 1 } });
  return svg.replace(/-?\d+\.\d+(e-?\d+)?/g, (number) => String(Math.round(100 * Number(number)) / 100 + 0));
}

export const SHADOW = {
  type: 'DROP_SHADOW',
  color: { ...INK, a: 0.5 },
  offset: { x: 0, y: 2 },
  radius: 4,
  visible: true,
  blendMode: 'NORMAL',
};

export const ramp = (from: object, to: object) => [
  {
    type: 'GRADIENT_LINEAR',
    gradientTransform: [
      [1, 0, 0],
      [0, 1, 0],
    ],
    gradientStops: [from, to].map((color, position) => ({ position, color: { ...color, a: 1 } })),
  },
];
