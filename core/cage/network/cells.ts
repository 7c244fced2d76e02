import { enclosedChains, stepStart, strokeChains, type Chain, type Step } from '../../artwork/chains.ts';
import { WarpError } from '../../errors.ts';
import type { Point } from '../../geometry/point.ts';
import { checkLimit } from '../../limits.ts';
import type { Cage } from '../cage.ts';
import { reversedSegment, stepKey, stepsByNode, weldCells } from './network.ts';
import type { CageNetwork, CageSegment, NetworkPair } from './network.ts';

export const describePlace = ({ x, y }: Point): string =>
  `(${[x, y].map((value) => Number(value.toPrecision(4))).join(', ')})`;

/**
 * A cage and a pose from a flat network and its posed twin. Every area that the lines enclose is a cell. Where no
 * line branches there are no cells, only outlines, of which an inner one is a hole.
 */
export function cutIntoCells(pair: NetworkPair): { cage: Cage; pose: Cage } {
  const leaving = stepsByNode(pair.cage);
  const loose = leaving.findIndex((steps) => steps.length < 2);
  if (loose >= 0) {
    throw new WarpError(
      `A line of the cage has a loose end at ${describePlace(pair.cage.vertices[loose])}. ` +
        'Join it to another line, or delete it.',
    );
  }
  if (leaving.every((steps) => steps.length === 2)) {
    checkLimit('cagePoints', leaving.length);
    const loops = strokeChains(pair.cage);
    return { cage: outlinesAlong(loops, pair.cage), pose: outlinesAlong(loops, pair.pose) };
  }

  checkLimit('cageNodes', leaving.length);
  const [cage, pose] = [pair.cage, pair.pose].map(({ vertices, segments }) => ({
    vertices,
    segments: segments.map((segment) => (segment.start > segment.end ? reversedSegment(segment) : segment)),
  }));
  const faces = inOneOrder(enclosedChains(cage));
  const bounding = new Set(faces.flat().map(({ segment }) => segment));
  const stray = cage.segments.find((_, segment) => !bounding.has(segment));
  if (stray) {
    throw new WarpError(
      `The line of the cage from ${describePlace(cage.vertices[stray.start])} bounds no cell. ` +
        'Close a cell with it, or delete it.',
    );
  }
  const cells = faces.map((face) => face.map((step) => ({ node: stepStart(cage, step), segment: step.segment })));
  return { cage: weldCells(cells, cage), pose: weldCells(cells, pose) };
}

/** An order that depends on the numbering alone, so that rounding in storage cannot change it. */
function inOneOrder(faces: readonly Chain[]): Chain[] {
  return faces
    .map((face) => {
      const first = face.reduce((least, step, i) => (stepKey(step) < stepKey(face[least]) ? i : least), 0);
      return [...face.slice(first), ...face.slice(0, first)];
    })
    .sort((a, b) => stepKey(a[0]) - stepKey(b[0]));
}

/** Plain outlines, one for each loop. */
export function outlinesAlong(loops: readonly Chain[], network: CageNetwork): Cage {
  const along = ({ segment, reversed }: Step): CageSegment =>
    reversed ? reversedSegment(network.segments[segment]) : network.segments[segment];
  return loops.map((loop) =>
    loop.map((step, i) => {
      const { x, y } = network.vertices[along(step).start];
      return { x, y, handleIn: along(loop[(i || loop.length) - 1]).tangentEnd, handleOut: along(step).tangentStart };
    }),
  );
}
