import { compose, translation } from '../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { Trace } from '../../core/protocol/trace.ts';
import { atomically } from '../group/atomically.ts';
import { layerBox } from '../group/draft.ts';
import { findWarp } from '../group/parts.ts';
import { ancestorsOf, enclosingInstance, isWithin, mainComponentIn } from '../group/tree.ts';
import { discard, keepModes, loadModes, modesOf, orElse, pageTransform, placeOnPage } from '../layers/index.ts';

/** Why the selection cannot be warped as it is, and what can be done instead. */
export interface Obstacle {
  readonly title: string;
  readonly message: string;
  readonly trace?: Trace;
  readonly remedy?: { readonly label: string; carryOut(pace: Checkpoint): void | Promise<void> };
}

const GAP_BESIDE = 40;

/** Does nothing if the user has left the layers' page meanwhile. */
export function select(nodes: readonly SceneNode[]): void {
  if (nodes.length === 0 || isWithin(nodes[0], figma.currentPage)) figma.currentPage.selection = nodes;
}

/** The bounds on the page of the top-level layers that hold the nodes. */
export function surroundings(nodes: readonly SceneNode[]): Box {
  const tops = new Set(nodes.map((node) => ancestorsOf(node).pop() ?? node));
  return uniteBoxes(Array.from(tops, (top) => layerBox(top, pageTransform(top)))) as Box;
}

export async function findObstacle(nodes: readonly SceneNode[], pace: Checkpoint): Promise<Obstacle | null> {
  for (const node of nodes) {
    const obstacle = insideInstance(node, nodes) ?? section(node, nodes) ?? mainComponent(node, nodes);
    if (obstacle) return obstacle;
    await pace(0);
  }
  return null;
}

export function insideInstance(node: SceneNode, nodes: readonly SceneNode[]): Obstacle | null {
  const instance = enclosingInstance(node);
  if (!instance) return null;
  const inMain = findWarp(node) ? 'Edit this warp in the main component' : 'Warp this layer in the main component';
  return {
    title: 'This layer is inside an instance',
    message:
      `Figma does not let a plugin move or reshape "${node.name}" inside "${instance.name}". ` +
      `${inMain}, or warp the whole instance, which stays linked.`,
    remedy: {
      label: 'Warp the whole instance',
      carryOut: () => select(nodes.map((layer) => enclosingInstance(layer) ?? layer)),
    },
  };
}

function section(node: SceneNode, nodes: readonly SceneNode[]): Obstacle | null {
  if (node.type !== 'SECTION') return null;
  return {
    title: 'A section cannot be warped',
    message: `Figma does not let the section "${node.name}" go into a group. The layers in it can be warped.`,
    remedy: {
      label: 'Select its layers',
      carryOut: () => select(nodes.flatMap((layer) => (layer.type === 'SECTION' ? layer.children : [layer]))),
    },
  };
}

function mainComponent(node: SceneNode, nodes: readonly SceneNode[]): Obstacle | null {
  const component = orElse(() => mainComponentIn(node), null);
  if (!component) return null;
  const whole = component === node;
  return {
    title: whole ? 'This is a main component' : 'This holds a main component',
    message:
      `A warp hides its source, and "${component.name}" has to stay where it is. ` +
      `Warp ${whole ? 'an instance' : 'a copy made of instances'}, which stays linked; ` +
      'or select layers inside the component to warp it everywhere.',
    remedy: { label: whole ? 'Warp an instance' : 'Warp a copy', carryOut: () => copyBeside(nodes) },
  };
}

function linkedCopy(node: SceneNode): SceneNode {
  if (node.type === 'COMPONENT_SET') return node.defaultVariant.createInstance();
  return node.type === 'COMPONENT' ? node.createInstance() : node.clone();
}

/** Copies keep their arrangement, so a cage that was drawn around a component comes along. */
async function copyBeside(nodes: readonly SceneNode[]): Promise<void> {
  for (const node of nodes) await loadModes(modesOf(node));
  const shift = translation(surroundings(nodes).width + GAP_BESIDE, 0);
  const copies = atomically((onFailure) =>
    nodes.map((node) => {
      const copy = linkedCopy(node);
      onFailure(() => discard(copy));
      keepModes(copy, modesOf(node));
      placeOnPage(copy, compose(shift, pageTransform(node)));
      return copy;
    }),
  );
  select(copies);
  figma.viewport.scrollAndZoomIntoView([...nodes, ...copies]);
}
