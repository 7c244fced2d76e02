import { cageBounds, cagePaths, cagePoints, riderIndices, transformCage, withRiders, type Cage } from '../cage/cage.ts';
import { cageableBox } from '../cage/default.ts';
import { closedOutlines, collapseEdges, emptyEdges } from '../cage/read.ts';
import { checkCage } from '../cage/validate.ts';
import { messageOf, WarpError } from '../errors.ts';
import { IDENTITY, invert } from '../geometry/affine.ts';
import { longerSide, unitToBox, type Box } from '../geometry/box.ts';
import { formatPathData, parsePathData, type ParsedPath } from '../geometry/path-data.ts';
import type { WarpState } from '../state/warp-state.ts';
import { matchArcs, type WrittenOutlines } from './arcs.ts';
import { RECIPE_VERSION, type Recipe } from './recipe.ts';

/** Decimals of a recipe in box units: finer than the 32-bit floats that Figma stores. */
const BOX_DECIMALS = 9;
/** Of the cage's size. The methods themselves are no more exact than this. */
const FINEST_TOLERANCE = 1e-9;

export function defaultTolerance(artBounds: Box | null): number {
  return Math.min(0.1, (artBounds ? longerSide(artBounds) : 0) / 4000 || Infinity);
}

/** Reads and checks a recipe's paths. Without bounds, box units are left as they are: the art is the unit square. */
export function recipeToState(recipe: Recipe, artBounds: Box | null): WarpState {
  const { method = 'lbc', strokes = 'keep', tolerance, riders = [] } = recipe;
  const [cage, pose] = matchPoints(...matchArcs(readOutlines(recipe.cage, 'cage'), readOutlines(recipe.pose, 'pose')));
  const count = cagePoints(cage).length;
  const stray = riders.find((rider) => rider >= count);
  if (stray !== undefined) {
    throw new WarpError(
      `The recipe's "riders" names point ${stray}, but the cage's points run from 0 to ${count - 1}.`,
    );
  }
  checkCage(cage, method);

  const toArt = recipe.units === 'box' && artBounds ? unitToBox(cageableBox(artBounds)) : IDENTITY;
  const finest = FINEST_TOLERANCE * longerSide(cageBounds(transformCage(toArt, cage)));
  if (tolerance !== undefined && tolerance < finest) {
    throw new WarpError(
      `A tolerance of ${tolerance} is finer than curves can be fitted. Use at least ${finest.toPrecision(1)}.`,
    );
  }
  return {
    cage: transformCage(toArt, withRiders(cage, [...riders, ...riderIndices(cage)])),
    pose: transformCage(toArt, withRiders(pose, [])),
    method,
    strokes,
    ...(tolerance !== undefined && { tolerance }),
    poses: [],
  };
}

/** In box units, so that it fits any art, and the same art wherever it lies. */
export function stateToRecipe({ cage, pose, method, strokes, tolerance }: WarpState, artBounds: Box): Recipe {
  const toBox = invert(unitToBox(cageableBox(artBounds)));
  const write = (outlines: Cage): string => formatPathData(cagePaths(transformCage(toBox, outlines)), BOX_DECIMALS);
  const riders = riderIndices(cage);
  return {
    version: RECIPE_VERSION,
    cage: write(cage),
    pose: write(pose),
    method,
    units: 'box',
    strokes,
    ...(tolerance !== undefined && { tolerance }),
    ...(riders.length > 0 && { riders }),
  };
}

function readOutlines(data: string, what: string): WrittenOutlines {
  let paths: ParsedPath[];
  try {
    paths = parsePathData(data);
  } catch (error) {
    throw new WarpError(`The recipe's ${what} cannot be read. ${messageOf(error)}`);
  }
  const outlines = closedOutlines(paths, what);
  const cubics = outlines.map((points, i) => {
    const written = [...points.keys()].filter((place) => !paths[i].anchors[place].withinArc);
    return written.map((place, edge) => (written[edge + 1] ?? points.length) - place);
  });
  return { outlines, cubics };
}

/** Drops the cage's doubled points, and the pose's where they stand for nothing in the cage. */
function matchPoints(drawnCage: Cage, drawnPose: Cage): [Cage, Cage] {
  const counts = (cage: Cage): string => cage.map((outline) => outline.length).join(' + ');
  const [doubled, doubledInPose] = [emptyEdges(drawnCage), emptyEdges(drawnPose)];
  const cage = collapseEdges(drawnCage, doubled);
  const alike = counts(drawnPose) === counts(drawnCage) && doubled.every((edge) => doubledInPose.includes(edge));
  const readings = [...(alike ? [doubled] : []), [], doubledInPose].map((edges) => collapseEdges(drawnPose, edges));
  const pose = readings.find((reading) => counts(reading) === counts(cage));
  if (pose) return [cage, pose];

  // A fault of the cage itself is the better explanation.
  checkCage(cage, 'mvc');
  const note = doubled.length > 0 ? ', not counting doubled ones,' : '';
  throw new WarpError(
    `The cage has ${counts(cage)} points${note} but the pose has ${counts(drawnPose)}. ` +
      `Give each outline the same number of points in both.`,
  );
}
