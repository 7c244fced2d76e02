import { transformPacked, type Affine } from '../../../core/geometry/affine.ts';
import { fitAffine } from '../../../core/artwork/fit-affine.ts';
import { pageTransform } from '../placement.ts';
import { orElse } from '../refusals.ts';
import { readMark, type Mark, type Print } from './mark.ts';
import { sameSketch, shapeOf } from './print.ts';

// Each leaf remembers where it was put in the art's space. Moving, turning or resizing the whole result takes all of
// them through one affine map, which a few leaves are enough to find. A leaf that strays from it was moved by hand.

export type Container = GroupNode | FrameNode | ComponentNode;

const SAMPLE_SIZE = 24;
const FEW = 3;
/** In pixels. A map found from one leaf is coarser, far from that leaf, than a map found from all. */
const SLACK = 0.05;
const SINGLE_LEAF_SLACK = 0.25;
/** A few roundings to 32 bits. */
const PAGE_ERROR = 1e-6;
/** Points that lie closer than this to one line, for their length, do not fix a map. */
const LEAST_THICKNESS = 0.002;

/** A leaf's corners: as its mark has them, and where they lie on the page. */
interface Located {
  readonly corners: readonly number[];
  readonly onPage: Float64Array;
}

interface Sample extends Located {
  readonly node: SceneNode;
  readonly print: Print;
}

interface Witness {
  readonly inArt: Float64Array;
  readonly onPage: Float64Array;
}

/** The top left, top right and bottom left corner of a node's box, on the page. */
export function cornersOf(node: SceneNode): Float64Array {
  return transformPacked(pageTransform(node), Float64Array.of(0, 0, node.width, 0, 0, node.height));
}

/** Whether a leaf lies where `toPage` puts its mark. */
export function liesAt({ corners, onPage }: Located, toPage: Affine): boolean {
  return agrees({ inArt: Float64Array.from(corners), onPage }, toPage, SLACK);
}

/** From the art's space to the page, judged by where most of the result lies now. Null if that does not tell. */
export function resultToPage(container: Container): Affine | null {
  const sample = sampleLeaves(container);
  // A point dragged outward grows its layer's box just as a resize does. Among many leaves, that one is outvoted.
  const intact = sample.length > FEW ? sample : sample.filter(({ node, print }) => sameSketch(print, shapeOf(node)));
  const witnesses = intact.map(({ corners, onPage }) => ({ inArt: Float64Array.from(corners), onPage }));
  const common = fit(witnesses);
  if (!common || witnesses.every((witness) => agrees(witness, common, SLACK))) return common;

  let majority: Witness[] = [];
  for (const witness of witnesses) {
    const own = fit([witness]);
    const agreeing = own ? witnesses.filter((other) => agrees(other, own, SINGLE_LEAF_SLACK)) : [];
    if (agreeing.length > majority.length) majority = agreeing;
    if (2 * majority.length > witnesses.length) break;
  }
  return fit(majority) ?? common;
}

/** Figma may leave hidden layers out of a resize, and it stretches no text, so only visible vectors bear witness. */
export const isWitness = (node: SceneNode, kind: Mark['kind']): boolean =>
  kind !== 'rigid' && orElse(() => node.visible, false);

export function sampleLeaves(parent: Container, most: number = SAMPLE_SIZE): Sample[] {
  const { children } = parent;
  const count = Math.min(most, children.length);
  return Array.from({ length: count }, (_, i) => children[Math.floor(((i + 0.5) * children.length) / count)]).flatMap(
    (node) => {
      const mark = readMark(node);
      if (!mark || !isWitness(node, mark.kind)) return [];
      if (node.type === 'GROUP') return sampleLeaves(node, Math.max(1, Math.floor(most / count)));
      const { print, corners } = mark.written ?? {};
      return print && corners ? orElse(() => [{ node, print, corners, onPage: cornersOf(node) }], []) : [];
    },
  );
}

function agrees({ inArt, onPage }: Witness, toPage: Affine, slack: number): boolean {
  const allowed = slack + PAGE_ERROR * (Math.abs(onPage[0]) + Math.abs(onPage[1]));
  return transformPacked(toPage, inArt).every((value, i) => Math.abs(value - onPage[i]) <= allowed);
}

function fit(witnesses: readonly Witness[]): Affine | null {
  const [inArt, onPage] = [new Float64Array(6 * witnesses.length), new Float64Array(6 * witnesses.length)];
  witnesses.forEach((witness, i) => {
    inArt.set(witness.inArt, 6 * i);
    onPage.set(witness.onPage, 6 * i);
  });
  return spansPlane(inArt) && spansPlane(onPage) ? fitAffine(inArt, onPage).map : null;
}

function spansPlane(points: Float64Array): boolean {
  let [xx, xy, yy] = [0, 0, 0];
  for (let i = 2; i < points.length; i += 2) {
    const [x, y] = [points[i] - points[0], points[i + 1] - points[1]];
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  return xx * yy - xy * xy > (LEAST_THICKNESS * (xx + yy)) ** 2;
}
