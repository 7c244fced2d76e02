import * as v from 'valibot';
import { strokePaths } from '../artwork/paths.ts';
import type { Cage } from '../cage/cage.ts';
import { cutIntoCells } from '../cage/network/cells.ts';
import { alignByNumber, matchNetwork } from '../cage/network/match.ts';
import { bareNetwork, networkOf } from '../cage/network/network.ts';
import { planarize } from '../cage/network/planarize.ts';
import { isUnbranched } from '../cage/read.ts';
import { WarpError } from '../errors.ts';
import { formatPathData } from '../geometry/path-data.ts';
import { isZero, type Point } from '../geometry/point.ts';
import { checkLimit } from '../limits.ts';
import { choice, finite } from '../schema.ts';

/** A cage or a pose, in the form of Figma's `VectorNetwork`. Its regions and styles are ignored. */
export interface RecipeNetwork {
  vertices: readonly {
    x: number;
    y: number;
    /** For the editor: the node's handles follow its neighbours, in line or as a corner. */
    follows?: 'smooth' | 'corner';
    /** Written by the editor for the pose of a grid, where they keep the art in place as lines are added. */
    twists?: readonly { x: number; y: number }[];
  }[];
  segments: readonly {
    start: number;
    end: number;
    /** Offsets from the vertex at that end. With neither, the segment is straight. */
    tangentStart?: { x: number; y: number };
    tangentEnd?: { x: number; y: number };
  }[];
}

const POINT = 'an object with "x" and "y"';
const INDEX = 'the number of a vertex, counted from 0';
const Offset = v.object({ x: finite(), y: finite() }, POINT);
const Index = v.pipe(v.number(INDEX), v.integer(INDEX), v.minValue(0, INDEX));

export const NetworkSchema: v.GenericSchema<RecipeNetwork> = v.object(
  {
    vertices: v.array(
      v.object(
        {
          ...Offset.entries,
          follows: v.optional(choice(['smooth', 'corner'])),
          twists: v.optional(v.array(Offset, 'a list of offsets')),
        },
        POINT,
      ),
      'a list of points',
    ),
    segments: v.array(
      v.object(
        { start: Index, end: Index, tangentStart: v.optional(Offset), tangentEnd: v.optional(Offset) },
        'an object with "start" and "end"',
      ),
      'a list of segments',
    ),
  },
  'SVG path data, or a network with "vertices" and "segments"',
);

function checked(network: RecipeNetwork, what: string): RecipeNetwork {
  const { vertices, segments } = network;
  checkLimit('cageNodes', vertices.length);
  const stray = segments.findIndex(({ start, end }) => Math.max(start, end) >= vertices.length);
  if (stray < 0) return network;
  throw new WarpError(
    `Segment ${stray} of the recipe's ${what} names a vertex that it does not have: there are ${vertices.length}, counted from 0.`,
  );
}

/** A recipe's cage and pose, both given as networks. The pose may list its segments in another order, or renumber all. */
export function readNetworks(drawnCage: RecipeNetwork, drawnPose: RecipeNetwork): [Cage, Cage] {
  const [rest, posed] = [checked(drawnCage, 'cage'), checked(drawnPose, 'pose')].map(bareNetwork);
  const aligned = alignByNumber(rest, posed) ?? matchNetwork(rest, posed);
  if (!aligned) {
    const [cageSize, poseSize] = [rest, posed].map(
      ({ vertices, segments }) => `${vertices.length} vertices and ${segments.length} segments`,
    );
    throw new WarpError(
      `The pose is not joined up as the cage is: the cage has ${cageSize}, and the pose ${poseSize}. ` +
        'Copy the cage, and change only its places and tangents.',
    );
  }
  const { cage, pose } = cutIntoCells(planarize({ cage: rest, pose: aligned }));
  return [cage, pose];
}

/** For a network whose partner is path data. */
export function asPathData(outlines: string | RecipeNetwork, what: string): string {
  if (typeof outlines === 'string') return outlines;
  if (isUnbranched(checked(outlines, what))) return formatPathData(strokePaths(outlines));
  throw new WarpError(`The recipe's ${what} has inner lines, so its cage and its pose must both be networks.`);
}

export function writeNetwork(shape: Cage, decimals: number): RecipeNetwork {
  const rounded = ({ x, y }: Point): Point => ({
    x: Number(x.toFixed(decimals)) + 0,
    y: Number(y.toFixed(decimals)) + 0,
  });
  const { vertices, segments } = networkOf(shape);
  return {
    vertices: vertices.map((node) => ({
      ...node,
      ...rounded(node),
      ...(node.twists && { twists: node.twists.map(rounded) }),
    })),
    segments: segments.map(({ start, end, tangentStart, tangentEnd }) => ({
      start,
      end,
      ...(!isZero(tangentStart) && { tangentStart: rounded(tangentStart) }),
      ...(!isZero(tangentEnd) && { tangentEnd: rounded(tangentEnd) }),
    })),
  };
}
