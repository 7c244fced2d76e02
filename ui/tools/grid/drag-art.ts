import { cageBounds, type Cage } from '../../../core/cage/cage.ts';
import { gridOf } from '../../../core/cage/network/grid.ts';
import { nodeOf } from '../../../core/cage/network/network.ts';
import { longerSide } from '../../../core/geometry/box.ts';
import { flattenPath } from '../../../core/geometry/path.ts';
import { add, distance, dot, scale, subtract, ZERO, type Point } from '../../../core/geometry/point.ts';
import { polygonContains } from '../../../core/geometry/polygon.ts';
import { mapPoints, placeUnder } from '../../../core/geometry/probe-map.ts';
import { Cells } from '../../../core/methods/cells/cells.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import type { Editor } from '../../editing/editor.ts';
import { mapHeldPoints } from '../../editing/held.ts';
import type { Press, ToolDrag } from '../../editing/hold.ts';
import { networkMover } from './mover.ts';
import { heldOf, strokesOf } from './strokes.ts';

/** Of the cage's size: how closely a cell's outline is followed, and the nudge by which the art's response is measured. */
const FINE = 1e-3;
/** Art that follows its cell by less than this is not made to keep up: the nodes would fly. */
const LEAST_RESPONSE = 0.25;

/** The place in the cage of the art that lies under a point of the pose, and the innermost cell that holds it. */
export function artUnder({ cage, pose }: WarpState, at: Point): { place: Point; cell: Cage[number] } | null {
  const bounds = cageBounds(cage);
  const place = placeUnder(new Cells(cage).map(pose), bounds, at);
  const holding = cage.filter(
    (anchors) => place && polygonContains(flattenPath({ anchors, closed: true }, FINE * longerSide(bounds)), place),
  );
  const size = (cell: Cage[number]): number => longerSide(cageBounds([cell]));
  const [cell] = holding.sort((a, b) => size(a) - size(b));
  return place && cell ? { place, cell } : null;
}

/** Moves the nodes of the cell under the pointer, the nearer the more, by as much as keeps the art under it. */
export function dragArt({ state, at: from }: Press, editor: Editor): ToolDrag | null {
  const found = artUnder(state, from);
  if (!found) return null;
  const { cage, pose } = state;
  const crossings = gridOf(cage)?.crossings.flat();
  const corners = found.cell.filter((point, i) => crossings?.includes(nodeOf(point, i)) ?? true);
  const nudge = FINE * longerSide(cageBounds(cage));
  const nearness = corners.map((corner) => 1 / (distance(corner, found.place) + nudge) ** 2);
  const shares = new Map(corners.map((corner, i) => [nodeOf(corner, i), nearness[i] / Math.max(...nearness)]));

  const [held, { stops }, move, cells] = [
    heldOf(cage, pose),
    strokesOf(cage),
    networkMover(state, editor),
    new Cells(cage),
  ];
  const moved = (by: Point): WarpState =>
    move(
      mapHeldPoints(held, (point, i) => {
        const share = shares.get(stops[i].node);
        return share ? { ...point, ...add(point, scale(by, share)) } : point;
      }),
      from,
    );
  const [alongX, alongY] = [
    { ...ZERO, x: 1 },
    { ...ZERO, y: 1 },
  ].map((way) => {
    const [image] = mapPoints(cells.map(moved(scale(way, nudge)).pose), [found.place]);
    return Math.max(LEAST_RESPONSE, dot(subtract(image, from), way) / nudge);
  });
  editor.deselect();
  return { move: (at) => moved({ x: (at.x - from.x) / alongX, y: (at.y - from.y) / alongY }) };
}
