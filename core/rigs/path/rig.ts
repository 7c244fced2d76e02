import * as v from 'valibot';
import { between, choice, Flag, listOf, PathData } from '../../schema.ts';
import { transformRigPaths, type RigFormat } from '../rig-format.ts';

/** A path that the art runs along. */
export interface PathRig {
  kind: 'path';
  /** Path data of one line, open or closed. The art reads from its start. */
  path: string;
  /** Stretch the art over the whole path (the default), keep its length, or repeat it. */
  fit?: 'stretch' | 'keep' | 'repeat';
  /**
   * From 0 to 1, and ½ by default. On an open path, art that keeps its length goes from the start to the end. On a
   * closed one, this is how far round the art's middle lies.
   */
  slide?: number;
  /** The room between repeats, in heights of the art. */
  gap?: number;
  /** The line of the art that lies on the path. The default is its middle. */
  align?: 'top' | 'middle' | 'bottom';
  /** Runs from the other end, and so on the other side. */
  flip?: boolean;
  /** Upright lines stay upright, instead of standing perpendicular to the path. */
  upright?: boolean;
  /** The art's height is multiplied by the first where it starts, and by the second where it ends. */
  taper?: [start: number, end: number];
}

export const PATH_DEFAULTS: Required<Omit<PathRig, 'kind' | 'path'>> = {
  fit: 'stretch',
  slide: 0.5,
  gap: 0.25,
  align: 'middle',
  flip: false,
  upright: false,
  taper: [1, 1],
};

export const PATH_RIG: RigFormat<PathRig> = {
  schema: v.object({
    kind: v.literal('path'),
    path: PathData,
    fit: v.optional(choice(['stretch', 'keep', 'repeat'])),
    slide: v.optional(between(0, 1)),
    gap: v.optional(between(0, 100)),
    align: v.optional(choice(['top', 'middle', 'bottom'])),
    flip: v.optional(Flag),
    upright: v.optional(Flag),
    taper: v.optional(listOf<[number, number]>(between(0, 100), 2, 'two numbers, as [start, end]')),
  }),
  transform: (map, rig) => ({ ...rig, path: transformRigPaths(map, rig.path, 'path') }),
  drawing: { name: 'Path', of: ({ path }) => path, redrawn: (rig, path) => ({ ...rig, path }) },
};
