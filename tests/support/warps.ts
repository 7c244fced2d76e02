import { expect } from 'vitest';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { mapCagePoints } from '../../core/cage/cage.ts';
import { defaultCage } from '../../core/cage/default.ts';
import { flattenPath, type Path } from '../../core/geometry/path.ts';
import { distanceToSegment } from '../../core/geometry/polygon.ts';
import { restingState, type WarpState } from '../../core/state/warp-state.ts';
import { CONTRARY, LIKELY } from '../../simulator/figma/behaviours.ts';
import type { User } from '../../simulator/figma/user.ts';
import { runPlugin, type HeadlessPlugin } from './headless.ts';

export const NAMESPACE = 'cagewarp';
export const WORLDS = [
  { world: 'likely', behaviours: LIKELY },
  { world: 'contrary', behaviours: CONTRARY },
];

const fills = [{ type: 'SOLID', color: { r: 0.9, g: 0.3, b: 0.2 } }];

export function box(user: User, name: string, x: number, y: number, width = 40, height = 30): any {
  return user.step(() => {
    const node = Object.assign(user.figma.createRectangle(), { name, x, y, fills });
    node.resize(width, height);
    return node;
  });
}

export function frame(user: User, name: string, children: any[], properties: object = {}): any {
  return user.step(() => {
    const node = Object.assign(user.figma.createFrame(), { name });
    node.resize(400, 300);
    for (const child of children) node.appendChild(child);
    return Object.assign(node, properties);
  });
}

export function group(user: User, name: string, children: any[]): any {
  return user.step(() => Object.assign(user.figma.group(children, children[0].parent), { name }));
}

export function word(user: User, characters: string, x: number, y: number): any {
  return user.step(() => Object.assign(user.figma.createText(), { characters, fontSize: 32, x, y, name: 'Word' }));
}

/** A group named "Art", of a curved shape and a bar. */
export function drawArt(user: User, more: any[] = []): any {
  const leaf = user.drawPath('M100 100C140 60 200 80 260 120L180 180Z', { name: 'Leaf', fills });
  return group(user, 'Art', [leaf, box(user, 'Bar', 110.25, 190, 140, 20), ...more]);
}

export const stateOf = (plugin: HeadlessPlugin): WarpState =>
  plugin.view.state ?? restingState(defaultCage(artworkBounds(plugin.artwork())!));

/** The state with one point of the pose moved. */
export const dragged = (state: WarpState, index = 2, dx = 50, dy = 30): WarpState => ({
  ...state,
  pose: mapCagePoints(state.pose, (point, i) => (i === index ? { ...point, x: point.x + dx, y: point.y + dy } : point)),
});

export async function open(user: User, ...nodes: any[]) {
  user.select(...nodes);
  return runPlugin(user);
}

/** Selects the nodes and drags a corner. The plugin is left open. */
export async function warpNodes(user: User, ...nodes: any[]) {
  const plugin = await open(user, ...nodes);
  expect(await plugin.save(dragged(stateOf(plugin)))).toEqual({ status: 'done' });
  return { plugin, shell: user.figma.currentPage.selection[0] as any };
}

export async function warpAndClose(user: User, ...nodes: any[]) {
  const { plugin, shell } = await warpNodes(user, ...nodes);
  await plugin.close();
  return shell;
}

export async function act(plugin: HeadlessPlugin, name: any, argument?: any): Promise<any> {
  const answer = await plugin.call(name, argument);
  await plugin.settle();
  return answer;
}

export const part = (shell: any, name: string): any => shell.children.find((child: any) => child.name === name);
export const names = (parent: any): string[] => parent.children.map((child: any) => child.name);

export function editSettings(user: User, shell: any, edit: (settings: any) => object) {
  const source = part(shell, 'Source');
  const settings = JSON.parse(source.getSharedPluginData(NAMESPACE, 'source'));
  user.step(() => source.setSharedPluginData(NAMESPACE, 'source', JSON.stringify(edit(settings))));
}

/** Matches the data to within the rounding of Figma's 32-bit floats, which moving a group brings to its layers. */
export function nearly(data: any): any {
  if (typeof data === 'number') return expect.closeTo(data, 4);
  if (Array.isArray(data)) return data.map(nearly);
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, nearly(value)]));
}

/** The farthest that a point of either drawing lies from the other. */
export function gapBetween(a: Path[], b: Path[]): number {
  const lines = (paths: Path[]) =>
    paths
      .map((path) => flattenPath(path, 0.01))
      .map((points, i) => (paths[i].closed ? [...points, points[0]] : points));
  const reach = (from: Path[], to: Path[]) => {
    const pieces = lines(to).flatMap((line) => line.slice(1).map((end, i) => [line[i], end]));
    const gaps = lines(from)
      .flat()
      .map((point) => pieces.reduce((least, [p, q]) => Math.min(least, distanceToSegment(point, p, q)), Infinity));
    return gaps.reduce((most, gap) => Math.max(most, gap), 0);
  };
  return a.length === 0 || b.length === 0 ? Infinity : Math.max(reach(a, b), reach(b, a));
}
