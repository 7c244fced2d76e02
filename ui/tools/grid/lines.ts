import { stepEnd, stepStart } from '../../../core/artwork/chains.ts';
import type { Cage } from '../../../core/cage/cage.ts';
import { AXES, gridOf, type Grid, type GridAxis } from '../../../core/cage/network/grid.ts';
import { networkOf, stepsByNode } from '../../../core/cage/network/network.ts';
import { innerSegments } from '../../../core/cage/network/regions.ts';
import { WarpError } from '../../../core/errors.ts';
import { addGridLines, deleteGridLines, gridPlace, rowAxis } from '../../../core/state/network/grid-edit.ts';
import { deleteNodes, deleteSegments } from '../../../core/state/network/line-edit.ts';
import type { WarpState } from '../../../core/state/warp-state.ts';
import type { Editor } from '../../editing/editor.ts';
import type { Press } from '../../editing/hold.ts';
import { artUnder } from './drag-art.ts';
import { strokesOf } from './strokes.ts';

/** The nodes that a click on an edge selects: its whole stroke, or in Edit cage its run between two junctions. */
export function nodesAlong(cage: Cage, edge: number, whole: boolean): number[] {
  const { paths, stops } = strokesOf(cage);
  const path = paths.find((one) => one.stops.includes(stops[edge])) as (typeof paths)[number];
  if (whole && gridOf(cage)) return path.stops.map(({ node }) => node);
  const [network, leaving] = [networkOf(cage), stepsByNode(networkOf(cage))];
  const first = stops[edge].handleOut;
  const nodes = new Set(first && [stepStart(network, first), stepEnd(network, first)]);
  for (const node of nodes) {
    if (leaving[node].length === 2) for (const step of leaving[node]) nodes.add(stepEnd(network, step));
  }
  return [...nodes];
}

/** Where a grid's edge is: the axis that it runs along, and how far along that the place at `t` lies. */
export function placeOnEdge(cage: Cage, grid: Grid, edge: number, t: number): [GridAxis, number] {
  const segment = strokesOf(cage).stops[edge].handleOut?.segment;
  const places = AXES.flatMap((axis) =>
    grid.lines[axis].flatMap((line) =>
      line.flatMap((side, k) =>
        side.flatMap(({ segment: own, from, to }): [GridAxis, number][] => {
          const [start, end] = grid.knots[axis].slice(k);
          return own === segment ? [[axis, start + (end - start) * (from + t * (to - from))]] : [];
        }),
      ),
    ),
  );
  return places[0];
}

/** Adds a line across each axis that has a place, and its twin where a mirror is on. */
export function withLinesAt(
  state: WarpState,
  grid: Grid,
  places: readonly (number | undefined)[],
  editor: Editor,
): WarpState {
  const [us, vs] = AXES.map((axis) => {
    const place = places[axis];
    const mirrored = editor.mirrors.value.includes(axis === rowAxis(grid) ? 'x' : 'y');
    return place === undefined ? [] : mirrored ? [place, 1 - place] : [place];
  });
  return addGridLines(state, grid, [us, vs]);
}

/** A double-click on a line adds the line that crosses it there, and one in a cell adds both. */
export function withLinesUnder({ state, target, at }: Press, grid: Grid, editor: Editor): WarpState | null {
  if (target.kind === 'edge') {
    const [axis, place] = placeOnEdge(state.cage, grid, target.index, target.t);
    return withLinesAt(state, grid, axis === 0 ? [place] : [undefined, place], editor);
  }
  const place = editor.mode.value === 'cage' ? at : artUnder(state, at)?.place;
  const places = place && gridPlace(state.cage, grid, place);
  return places?.every((share) => share > 0 && share < 1) ? withLinesAt(state, grid, places, editor) : null;
}

/** By axis, the numbers among its knots of the inner lines that have all, or some, of their crossings among the nodes. */
export function linesOf(grid: Grid, nodes: readonly number[], how: 'every' | 'some'): [number[], number[]] {
  const chosen = new Set(nodes);
  const [us, vs] = AXES.map((axis) =>
    [...grid.knots[axis].keys()]
      .slice(1, -1)
      .filter((k) =>
        (axis === 0 ? grid.crossings.map((row) => row[k]) : grid.crossings[k])[how]((node) => chosen.has(node)),
      ),
  );
  return [us, vs];
}

/**
 * Deletes the whole rows and columns among the nodes; or else the lines between them; or else the nodes, of which a
 * crossing takes its row and its column. While warping, a grid stays a grid.
 */
export function withoutNodes(state: WarpState, nodes: readonly number[], editor: Editor): WarpState {
  const grid = gridOf(state.cage);
  const whole = grid && linesOf(grid, nodes, 'every');
  if (grid && whole?.flat().length) return deleteGridLines(state, grid, whole);

  const [{ segments }, inner] = [networkOf(state.cage), innerSegments(state.cage)];
  const between = [...segments.keys()].filter(
    (i) => inner[i] && nodes.includes(segments[i].start) && nodes.includes(segments[i].end),
  );
  if (between.length > 0 && (!grid || editor.mode.value === 'cage')) return deleteSegments(state, new Set(between));

  const touched = grid && linesOf(grid, nodes, 'some');
  if (grid && touched?.flat().length) return deleteGridLines(state, grid, touched);
  if (grid?.crossings.flat().some((node) => nodes.includes(node)))
    throw new WarpError('A grid keeps its four corners.');
  return deleteNodes(state, nodes);
}
