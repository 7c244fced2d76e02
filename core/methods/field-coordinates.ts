import { cageBounds } from '../cage/cage.ts';
import { packPoints, type Point } from '../geometry/point.ts';
import type { Field } from '../lbc/field.ts';
import { bilinearField } from './bilinear.ts';
import type { Boundary } from './boundary.ts';
import { chordParts } from './chord-places.ts';
import { coonsSum } from './coons.ts';
import { EdgeBlend } from './edge-blend.ts';
import { pieceStart, type Cutting } from './pieces.ts';
import { PlaceFinder } from './place-finder.ts';
import type { Coordinates, Row } from './row.ts';
import { SmoothCoordinates } from './smooth.ts';

/** Hidden corners go on a fine grid: the last bits that splitting an edge changes must not lead to another mesh. */
export function polygonsOf({ size }: Boundary, outlines: Cutting['outlines']): Point[][] {
  const grid = 2 ** (Math.round(Math.log2(size)) - 24);
  return outlines.map((pieces) =>
    pieces.map((piece) => {
      const { x, y } = pieceStart(piece);
      return piece.halvings === 0 ? { x, y } : { x: Math.round(x / grid) * grid, y: Math.round(y / grid) * grid };
    }),
  );
}

/** The weights of a polygon's corners, with the edge blend, inside the cage; and Smooth outside it. */
export class FieldCoordinates implements Coordinates {
  readonly conformal = false;
  readonly capacity: number;
  private readonly edgeBlend: EdgeBlend;
  private readonly finder: PlaceFinder;
  readonly smooth: SmoothCoordinates;

  constructor(boundary: Boundary, outlines: Cutting['outlines'], field: Field) {
    const sag = outlines.flat().reduce((most, piece) => Math.max(most, piece.sag), 0);
    const polygon = packPoints(polygonsOf(boundary, outlines).flat());
    this.capacity = Math.max(3 * field.corners, boundary.edges.length);
    this.edgeBlend = new EdgeBlend(boundary, outlines);
    this.finder = new PlaceFinder(cageBounds(boundary.cage), polygon, field, this.edgeBlend, sag);
    this.smooth = new SmoothCoordinates(boundary);
  }

  weigh(x: number, y: number, bent: Uint8Array, row: Row): void {
    const place = this.finder.find(x, y);
    if (place) this.edgeBlend.blend(place, bent, row);
    else this.smooth.weigh(x, y, bent, row);
  }
}

/** The coordinates of a cage that is cut into four pieces, and is a parallelogram or nearly. */
export function boxCoordinates(boundary: Boundary, outlines: Cutting['outlines']): Coordinates {
  const polygons = polygonsOf(boundary, outlines);
  const field = new FieldCoordinates(boundary, outlines, bilinearField(polygons));
  const coordinates: Coordinates = field;
  const [pieces] = outlines;
  if (boundary.curved.every((curved) => !curved) && pieces.every(({ sag }) => sag === 0)) {
    const sides = pieces.map((piece) => chordParts(boundary, piece));
    coordinates.shortcut = (moves) => ({ sum: coonsSum(polygons[0], sides, moves), elsewhere: field.smooth });
  }
  return coordinates;
}
