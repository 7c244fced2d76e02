import { cagePoints, riderIndices, withRiders, type Cage } from '../cage/cage.ts';
import { closedOutlines, collapseEdges, emptyEdges } from '../cage/read.ts';
import { checkCage } from '../cage/validate.ts';
import { messageOf, WarpError } from '../errors.ts';
import { parsePathData, type ParsedPath } from '../geometry/path-data.ts';
import { matchArcs, type WrittenOutlines } from './arcs.ts';
import { asPathData, readNetworks, type RecipeNetwork } from './network.ts';

/** A recipe's cage and pose, point for point, in the recipe's own units. */
export function readCageAndPose(
  cageData: string | RecipeNetwork,
  poseData: string | RecipeNetwork,
  riders: readonly number[] = [],
): [Cage, Cage] {
  const [cage, pose] =
    typeof cageData !== 'string' && typeof poseData !== 'string'
      ? readNetworks(cageData, poseData)
      : matchPoints(...matchArcs(readOutlines(cageData, 'cage'), readOutlines(poseData, 'pose')));
  const count = cagePoints(cage).length;
  const stray = riders.find((rider) => rider >= count);
  if (stray !== undefined) {
    throw new WarpError(
      `The recipe's "riders" names point ${stray}, but the cage's points run from 0 to ${count - 1}.`,
    );
  }
  return [withRiders(cage, [...riders, ...riderIndices(cage)]), withRiders(pose, [])];
}

function readOutlines(written: string | RecipeNetwork, what: string): WrittenOutlines {
  const data = asPathData(written, what);
  let paths: ParsedPath[];
  try {
    paths = parsePathData(data);
  } catch (error) {
    throw new WarpError(`The recipe's ${what} cannot be read. ${messageOf(error)}`);
  }
  const outlines = closedOutlines(paths, what);
  const cubics = outlines.map((points, i) => {
    const own = [...points.keys()].filter((place) => !paths[i].anchors[place].withinArc);
    return own.map((place, edge) => (own[edge + 1] ?? points.length) - place);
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
