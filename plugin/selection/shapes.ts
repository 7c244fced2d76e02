import type { Notice } from '../../core/artwork/artwork.ts';
import type { Network } from '../../core/artwork/network.ts';
import { cageFromNetwork } from '../../core/cage/read.ts';
import { messageOf } from '../../core/errors.ts';
import { IDENTITY, invert } from '../../core/geometry/affine.ts';
import { intersectBoxes, longerSide, padBox, uniteBoxes, type Box } from '../../core/geometry/box.ts';
import { controlLength } from '../../core/geometry/cubic.ts';
import { pathCurves, type Path } from '../../core/geometry/path.ts';
import { distance } from '../../core/geometry/point.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { layerBox } from '../group/draft.ts';
import { closedOutline, drawnLines, nameOfLayer, openLine, orElse, pageTransform } from '../layers/index.ts';

export interface Shapes {
  /** The closed shapes that could be the cage or be filled, foremost first. */
  readonly closed: readonly SceneNode[];
  /** The open lines that the other layers could follow. */
  readonly lines: readonly SceneNode[];
  /** The one that plainly is the cage; `unclear` where one might be; null where all is art. */
  readonly cage: SceneNode | 'unclear' | null;
  /** About a path that looks meant as the cage but cannot be one. Its key is the layer's id. */
  readonly notices: readonly Notice[];
}

/** Only the largest layers are considered: a cage is one of them, and the list has to be read by a person. */
const MOST_CANDIDATES = 12;
/** Shares of the other layers' bounds. A cage that hugs a figure may leave a finger outside. */
const ENCLOSES = 0.9;
const MIGHT_ENCLOSE = 0.5;
/** Of its length: a line whose ends are farther apart was not meant to close. */
const NEARLY_CLOSED = 0.4;

const area = (box: Box | null): number => (box ? box.width * box.height : 0);
const isMask = (node: SceneNode): boolean => orElse(() => 'isMask' in node && node.isMask, false);
const isNamedCage = (node: SceneNode): boolean => /^(cage|envelope)\b/i.test(nameOfLayer(node));

/** A mask, a filled layer that a mask cuts, and a picture all enclose other layers without being drawn as a cage. */
function isPlainlyArt(node: SceneNode, afterMask: boolean): boolean {
  const fills = orElse(() => ('fills' in node && typeof node.fills !== 'symbol' ? node.fills : []), []);
  return isMask(node) || fills.some(({ type }) => afterMask || type === 'IMAGE' || type === 'VIDEO');
}

const isBareLines = ({ fills }: VectorNode): boolean =>
  typeof fills !== 'symbol' && fills.every(({ visible }) => visible === false);

/** Why a vector's lines cannot be cut into cells, or null. Its places are named in the layer's own pixels. */
function networkFault(node: VectorNode): string | null {
  try {
    cageFromNetwork(drawnLines(node, invert(pageTransform(node))) as Network);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

function nearlyCloses(line: Path): boolean {
  const gap = distance(line.anchors[0], line.anchors[line.anchors.length - 1]);
  return gap < NEARLY_CLOSED * pathCurves(line).reduce((sum, curve) => sum + controlLength(curve), 0);
}

/** Works out which of several selected layers, given from back to front, is a drawn cage. */
export async function findShapes(nodes: readonly SceneNode[], pace: Checkpoint): Promise<Shapes> {
  if (nodes.length < 2) return { closed: [], lines: [], cage: null, notices: [] };
  const boxes = new Map<SceneNode, Box>();
  let largest: SceneNode[] = [];
  const size = (node: SceneNode): number => area(boxes.get(node) ?? null);
  let smaller: Box | null = null;
  let firstMask = Infinity;
  for (const [i, node] of nodes.entries()) {
    if (i < firstMask && isMask(node)) firstMask = i;
    boxes.set(node, layerBox(node, pageTransform(node)));
    largest = [node, ...largest].sort((a, b) => size(b) - size(a));
    for (const dropped of largest.splice(MOST_CANDIDATES)) smaller = uniteBoxes([smaller, boxes.get(dropped) ?? null]);
    await pace(0);
  }

  function coverage(node: SceneNode): number {
    const others = largest.filter((other) => other !== node).map((other) => boxes.get(other) ?? null);
    const tight = uniteBoxes([smaller, ...others]) as Box;
    // Padded, so that art with no area, such as one straight line, can be enclosed too.
    const rest = padBox(tight, longerSide(tight) / 1000);
    return area(intersectBoxes(boxes.get(node) as Box, rest)) / area(rest);
  }

  const [closed, lines]: SceneNode[][] = [[], []];
  const unclosed = new Set<SceneNode>();
  const faults = new Map<SceneNode, string | null>();
  const front = nodes[nodes.length - 1];
  for (const node of [...largest].sort((a, b) => nodes.indexOf(b) - nodes.indexOf(a))) {
    if (!node.removed && closedOutline(node, IDENTITY)) closed.push(node);
    const line = node.removed || closed.includes(node) ? null : orElse(() => openLine(node, IDENTITY), null);
    if (line) lines.push(node);
    else if (!node.removed && node.type === 'VECTOR' && !closed.includes(node)) {
      // Finding cells takes time, which is not spent on what is plainly art.
      const mayBeCage = coverage(node) >= MIGHT_ENCLOSE && (node === front || isBareLines(node));
      if (mayBeCage || isNamedCage(node)) faults.set(node, networkFault(node));
      if (faults.get(node) === null) closed.push(node);
    }
    if (!line || nearlyCloses(line)) unclosed.add(node);
    await pace(0);
  }

  const frontEncloses = largest.includes(front) && coverage(front) >= ENCLOSES;
  const named = closed.filter(isNamedCage);
  const likely = closed.filter(
    (node) => coverage(node) >= MIGHT_ENCLOSE && !isPlainlyArt(node, nodes.indexOf(node) > firstMask),
  );
  const enclosing = likely.filter((node) => coverage(node) >= ENCLOSES);
  if (named.length === 1) return { closed, lines, cage: named[0], notices: [] };
  if (enclosing.length === 1 && enclosing[0] === front) return { closed, lines, cage: front, notices: [] };

  const meant = largest.filter((node) => isNamedCage(node) || (node === front && frontEncloses && unclosed.has(node)));
  const notices = meant
    .filter((node) => node.type === 'VECTOR' && !closed.includes(node))
    .map((node) => ({
      key: node.id,
      name: nameOfLayer(node),
      message: faults.has(node)
        ? `It cannot be the cage, so it is warped as art. ${faults.get(node)}`
        : 'It is open, so it is warped as art. To use it as the cage, make it a closed path.',
    }));
  return {
    closed,
    lines,
    cage: likely.length > 0 && !meant.some((node) => isNamedCage(node) && faults.get(node)) ? 'unclear' : null,
    notices,
  };
}
