import { cageEdges, type Cage, type CageEdge } from '../cage/cage.ts';
import { IDENTITY, type Affine } from '../geometry/affine.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { packPoints } from '../geometry/point.ts';
import { fitAffine } from '../artwork/fit-affine.ts';
import { edgePolynomials, type Boundary } from './boundary.ts';
import { mirrored, turnOverTest } from './mirror.ts';
import { Row, type Coordinates } from './row.ts';

/** A pose is affine if one such map explains all but this share of its largest move. */
const NEARLY_AFFINE = 1e-3;

/**
 * The warp of a pose under a method that is linear in it: a point stays put, but for its weights times the moves of
 * the edges. So art that no moved edge has weight on keeps its very bits.
 *
 * An affine pose is applied as it is, and only what is left of it goes through the weights. That changes nothing in
 * theory; in practice it makes the pose exact in the whole plane, whatever the error of a solve or a quadrature.
 */
export function linearMap(boundary: Boundary, coordinates: Coordinates, pose: Cage): PointMap {
  const turnedOver = coordinates.conformal && turnOverTest(boundary.cage)(pose);
  const edges = cageEdges(turnedOver ? mirrored(pose) : pose);
  const bent = boundary.curved.map((curved, edge) => (curved || !edges[edge].straight ? 1 : 0));
  const affine = affinePart(boundary.edges, edges);
  const [a, b, c, d, e, f] = coordinates.conformal ? conformalPart(affine) : affine;

  const rest = boundary.polynomials;
  const moves = edgePolynomials(edges);
  for (let at = 0; at < rest.length; at += 2) {
    const constant = at % 8 === 0 ? 1 : 0;
    moves[at] -= a * rest[at] + c * rest[at + 1] + constant * e;
    moves[at + 1] -= b * rest[at] + d * rest[at + 1] + constant * f;
  }

  const row = new Row(coordinates.capacity);
  const pull = new Float64Array(2);
  const twist = new Float64Array(2);
  const shortcut = coordinates.shortcut?.(moves);
  const ySign = turnedOver ? -1 : 1;
  const weigher = shortcut?.elsewhere ?? coordinates;

  return (points, images = new Float64Array(points.length)) => {
    shortcut?.sum(points, images);
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      let moveX = images[at];
      let moveY = images[at + 1];
      if (!shortcut || Number.isNaN(moveX)) {
        row.clear();
        weigher.weigh(x, y, bent, row);
        row.sum(row.moments, moves, pull);
        if (weigher.conformal) row.sum(row.turned, moves, twist);
        const sumX = pull[0] - twist[1];
        const sumY = pull[1] + twist[0];
        moveX = row.scale * sumX - row.turn * sumY;
        moveY = row.scale * sumY + row.turn * sumX;
      }
      images[at] = a * x + c * y + e + moveX;
      images[at + 1] = ySign * (b * x + d * y + f + moveY);
    }
    return images;
  };
}

/** The affine map that the pose nearly is, or else the identity. */
function affinePart(cage: readonly CageEdge[], pose: readonly CageEdge[]): Affine {
  const [rest, posed] = [cage, pose].map((edges) => packPoints(edges.flatMap((edge) => edge.curve)));
  const largestMove = posed.reduce((most, value, i) => Math.max(most, Math.abs(value - rest[i])), 0);
  const { map, error } = fitAffine(rest, posed);
  return error < NEARLY_AFFINE * largestMove ? map : IDENTITY;
}

function conformalPart([a, b, c, d, e, f]: Affine): Affine {
  return [(a + d) / 2, (b - c) / 2, (c - b) / 2, (a + d) / 2, e, f];
}
