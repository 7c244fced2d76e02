import { WarpError } from '../../errors.ts';
import { checkLimit } from '../../limits.ts';
import { measureCells, type CellMesh } from './cells.ts';
import { frameAround, intoFrame } from './frame.ts';

/** In the unit frame, a cell no higher than this is flat but for rounding. */
const FLAT_HEIGHT = 1e-13;

/** A copy of a caller's mesh in the unit frame, and its hats. Throws for a fault that shows in a single cell. */
export function admitMesh({ dimension, vertices, cells, corners }: CellMesh): { mesh: CellMesh; hats: Float64Array } {
  const [noun, plural] = dimension === 2 ? ['Triangle', 'triangles'] : ['Tetrahedron', 'tetrahedra'];
  const slots = dimension + 1;
  if (!(vertices?.length > 0) || vertices.length % dimension !== 0) {
    throw new WarpError(`The mesh's vertices must be a flat array with ${dimension} coordinates for each.`);
  }
  if (!(cells?.length > 0) || cells.length % slots !== 0) {
    throw new WarpError(`The mesh's ${plural} must be a flat array with ${slots} vertex numbers for each.`);
  }
  const count = vertices.length / dimension;
  if (!Number.isInteger(corners) || corners < slots || corners > count) {
    throw new WarpError(`The mesh's corners must be a whole number from ${slots} to ${count}, its number of vertices.`);
  }
  checkLimit('cagePoints', corners);
  const broken = vertices.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0) {
    throw new WarpError(
      `Vertex ${Math.floor(broken / dimension)} of the mesh has a coordinate that is not a finite number.`,
    );
  }

  const isUsed = new Uint8Array(count);
  cells.forEach((vertex, slot) => {
    if (isUsed[vertex] === undefined) {
      throw new WarpError(
        `${noun} ${Math.floor(slot / slots)} names vertex ${vertex}, but the mesh's run from 0 to ${count - 1}.`,
      );
    }
    isUsed[vertex] = 1;
  });
  if (isUsed.includes(0)) {
    throw new WarpError(
      `Vertex ${isUsed.indexOf(0)} belongs to none of the mesh's ${plural}. Mesh it in, or remove it.`,
    );
  }

  const points = new Float64Array(vertices);
  const mesh = {
    dimension,
    vertices: intoFrame(points, frameAround(points, dimension)),
    cells: new Uint32Array(cells),
    corners,
  };
  const { hats } = measureCells(mesh);
  const steep = findSteep(hats);
  if (steep >= 0) {
    throw new WarpError(
      `${noun} ${Math.floor(steep / (slots * dimension))} of the mesh is flat. Move its vertices apart, or remove it.`,
    );
  }
  return { mesh, hats };
}

function findSteep(hats: Float64Array): number {
  for (let at = 0; at < hats.length; at++) if (!(Math.abs(hats[at]) < 1 / FLAT_HEIGHT)) return at;
  return -1;
}

/** Throws where two cells lie on the same side of the facet that they share. */
export function checkUnfolded({ dimension, cells }: CellMesh, hats: Float64Array, twins: Int32Array): void {
  twins.forEach((twin, slot) => {
    if (twin < slot) return;
    let agreement = 0;
    for (let axis = 0; axis < dimension; axis++)
      agreement += hats[dimension * slot + axis] * hats[dimension * twin + axis];
    if (agreement > 0) {
      throw new WarpError(
        `The mesh folds over itself at vertices ${cells[slot]} and ${cells[twin]}. Its cells must not overlap.`,
      );
    }
  });
}
