import type { Notice } from '../../core/artwork/artwork.ts';
import { WarpError } from '../../core/errors.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { isLoose, relativeTransform } from '../group/tree.ts';
import { nameOfLayer, NAMESPACE, orElse, pageTransform } from '../layers/index.ts';
import { markText } from '../store/marks.ts';

// A selected layer has to move into its warp, and carry a note of where it came from. One that Figma lets do neither
// stays where it is, and the others are warped without it.

export interface Sifted {
  readonly nodes: SceneNode[];
  /** One for each layer that was left out. Its key is the layer's id. */
  readonly notices: Notice[];
}

async function sift(all: readonly SceneNode[], trial: (node: SceneNode) => unknown, pace: Checkpoint): Promise<Sifted> {
  const sifted: Sifted = { nodes: [], notices: [] };
  const message = 'Figma will not let it be moved into a warp, so it stays as it is.';
  for (const node of all) {
    if (node.removed || orElse(() => (trial(node), true), false)) sifted.nodes.push(node);
    else sifted.notices.push({ key: node.id, name: nameOfLayer(node), message });
    await pace(0);
  }
  return sifted;
}

export const noneMovable = ([{ name }]: readonly Notice[]): WarpError =>
  new WarpError(`Figma will not let "${name}" be moved into a warp. Put it in a group or a frame, and warp that.`);

/** Writes nothing. */
export const thoseThatRead = (nodes: readonly SceneNode[], pace: Checkpoint): Promise<Sifted> =>
  sift(
    nodes,
    (node) => [relativeTransform(node), pageTransform(node), node.width, node.height, markText(node, 'home')],
    pace,
  );

/** Finds out by writing back what is there already. */
export const thoseThatMove = (nodes: readonly SceneNode[], pace: Checkpoint): Promise<Sifted> =>
  sift(
    nodes,
    (node) => {
      node.setSharedPluginData(NAMESPACE, 'home', markText(node, 'home'));
      // Placing a group anew would round its layers' places.
      const { relativeTransform: rows } = node;
      if (!isLoose(node) && node.type !== 'TRANSFORM_GROUP') node.relativeTransform = rows;
    },
    pace,
  );
