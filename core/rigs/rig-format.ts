import type * as v from 'valibot';
import { messageOf, WarpError } from '../errors.ts';
import type { Affine } from '../geometry/affine.ts';
import { formatPathData, parsePathData } from '../geometry/path-data.ts';
import { transformPath, type Path } from '../geometry/path.ts';

/** How one kind of rig is stored. */
export interface RigFormat<Rig> {
  readonly schema: v.GenericSchema<unknown, Rig>;
  transform(map: Affine, rig: Rig): Rig;
  /** For a rig that is a drawn line. It keeps its proportions on other art, and can be edited on Figma's canvas. */
  readonly drawing?: {
    readonly name: string;
    /** As path data. */
    of(rig: Rig): string;
    redrawn(rig: Rig, data: string): Rig;
  };
}

/** Finer than the 32-bit floats that Figma stores, in box units too. */
export const RIG_DECIMALS = 9;

/** The path data in a rig's field. */
export function readRigPaths(data: string, field: string): Path[] {
  try {
    return parsePathData(data);
  } catch (error) {
    throw new WarpError(`The rig's "${field}" cannot be read. ${messageOf(error)}`);
  }
}

export const writeRigPaths = (paths: readonly Path[]): string => formatPathData(paths, RIG_DECIMALS);

export const transformRigPaths = (map: Affine, data: string, field: string): string =>
  writeRigPaths(readRigPaths(data, field).map((path) => transformPath(map, path)));
