import * as v from 'valibot';
import { transformPoint } from '../../geometry/affine.ts';
import { listOf, PathData, Position, type Pair } from '../../schema.ts';
import { transformRigPaths, type RigFormat } from '../rig-format.ts';

export type Corners = [topLeft: Pair, topRight: Pair, bottomRight: Pair, bottomLeft: Pair];

/** A shape that the art fills. */
export interface ShapeRig {
  kind: 'shape';
  /** Closed path data. Of several outlines, the largest is filled. */
  shape: string;
  /** The corners of the art's box go to the places on the outline nearest to these. By default they are found. */
  corners?: Corners;
}

export const SHAPE_RIG: RigFormat<ShapeRig> = {
  schema: v.object({
    kind: v.literal('shape'),
    shape: PathData,
    corners: v.optional(listOf<Corners>(Position, 4, 'four points, clockwise from the top left')),
  }),
  transform(map, rig) {
    const corners = rig.corners?.map(([x, y]) => transformPoint(map, { x, y })).map(({ x, y }): Pair => [x, y]);
    return {
      ...rig,
      shape: transformRigPaths(map, rig.shape, 'shape'),
      ...(corners && { corners: corners as Corners }),
    };
  },
  drawing: { name: 'Shape', of: ({ shape }) => shape, redrawn: (rig, shape) => ({ ...rig, shape }) },
};
