import { cageBounds, cagePaths, type Cage } from '../cage/cage.ts';
import { pointsByNode } from '../cage/network/network.ts';
import { outerOutlines } from '../cage/network/regions.ts';
import { longerSide } from '../geometry/box.ts';
import { flattenPath } from '../geometry/path.ts';
import { meshOutlines } from '../lbc/mesh/mesh-outlines.ts';
import type { TriangleMesh } from '../lbc/mesh/triangle-mesh.ts';
import type { Binding } from '../methods/bind.ts';
import type { Checkpoint } from '../progress.ts';
import type { WeighedMesh } from './weight-map.ts';

/** Enough for contours to look smooth at full window size, and few enough to pose on every frame of a drag. */
const VERTICES = 3000;
/** A cage of many cells gets more, so that a fold in one of them shows. */
const [PER_CELL, MOST_VERTICES] = [20, 8000];
/** How far the mesh's border may stray from a curved edge, as a share of the cage's size. */
const FLATNESS = 1 / 1500;

/** The last cage that was meshed. Its mesh serves every method. */
let last: { readonly key: string; readonly mesh: TriangleMesh } | undefined;

/** Meshes the inside of a cage, so that its weights can be drawn and its folds found. */
export async function weighMesh(cage: Cage, binding: Binding, checkpoint?: Checkpoint): Promise<WeighedMesh> {
  const key = JSON.stringify(cage);
  const tolerance = FLATNESS * longerSide(cageBounds(cage));
  const outlines = cagePaths(outerOutlines(cage)).map((path) => flattenPath(path, tolerance));
  const vertexCount = Math.min(MOST_VERTICES, Math.max(VERTICES, PER_CELL * cage.length));
  const mesh = last?.key === key ? last.mesh : await meshOutlines(outlines, vertexCount, checkpoint);
  last = { key, mesh };
  return { mesh, weights: binding.weigh(mesh.vertices), nodes: pointsByNode(cage).map(([point]) => point) };
}
