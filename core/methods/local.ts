import { solveField } from '../lbc/field.ts';
import { stage, unwatched } from '../lbc/stage.ts';
import type { Checkpoint } from '../progress.ts';
import { bilinearShare } from './bilinear.ts';
import type { Boundary } from './boundary.ts';
import { boxCoordinates, FieldCoordinates, polygonsOf } from './field-coordinates.ts';
import { mixCoordinates, type Ingredient } from './mix.ts';
import { cuttingsOf } from './pieces.ts';
import type { Coordinates } from './row.ts';

/** Local: local barycentric coordinates with the edge blend inside the cage, and Smooth outside it. */
export async function localCoordinates(boundary: Boundary, checkpoint: Checkpoint = unwatched): Promise<Coordinates> {
  const cuttings = cuttingsOf(boundary);
  const ingredients: Ingredient[] = [];
  for (const [i, { outlines, share }] of cuttings.entries()) {
    const polygons = polygonsOf(boundary, outlines);
    const bilinear = bilinearShare(polygons);
    if (bilinear > 0) ingredients.push({ coordinates: boxCoordinates(boundary, outlines), share: share * bilinear });
    if (bilinear < 1) {
      const field = await solveField(polygons, stage(checkpoint, i / cuttings.length, (i + 1) / cuttings.length));
      ingredients.push({ coordinates: new FieldCoordinates(boundary, outlines, field), share: share * (1 - bilinear) });
    }
  }
  return mixCoordinates(ingredients);
}
