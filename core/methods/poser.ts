import { cagePoints, isNetwork, mapCagePoints, type Cage } from '../cage/cage.ts';
import { cornersOf, homography, isConvex } from '../cage/homography.ts';
import { transformNodes } from '../cage/network/move.ts';
import { networkOf, nodeOf, withNetwork } from '../cage/network/network.ts';
import { translation } from '../geometry/affine.ts';
import { cellControls } from './cells/controls.ts';
import { mirrored, turnOverTest } from './mirror.ts';
import { controlsOf, mixNodes, type Column, type PointWeights } from './point-weights.ts';

export type { PointWeights };

/** Gives the weighed points' x,y pairs under a pose. It returns the same array each time, overwritten. */
export type Poser = (pose: Cage) => Float32Array;

export function createPoser(weights: PointWeights): Poser {
  return weights.kind === 'projective' ? projectivePoser(weights) : linearPoser(weights);
}

/** How far each weighed point follows when the given cage points, with their handles, move by one. */
export function influence(weights: PointWeights, pointIndices: readonly number[]): Float32Array {
  const moves = controlMoves(weights.cage, new Set(pointIndices));
  return influenceOfMoves(weights, (control) => moves[2 * control]);
}

/** The nudge by which a node's influence is measured, as a share of the cage's size. */
const NUDGE = 1e-6;

const controlReader = (cage: Cage): ((pose: Cage) => Float64Array) =>
  isNetwork(cage) ? cellControls(cage).read : controlsOf;

/** How far each control goes when the points move by one. A node takes along what a drag of it would. */
function controlMoves(cage: Cage, moved: ReadonlySet<number>): Float64Array {
  if (!isNetwork(cage)) {
    const rest = controlsOf(cage);
    const posed = mapCagePoints(cage, (point, i) => (moved.has(i) ? { ...point, x: point.x + 1 } : point));
    return controlsOf(posed).map((value, i) => value - rest[i]);
  }
  const { read, rest, size } = cellControls(cage);
  const nodes = new Set(cagePoints(cage).flatMap((point, i) => (moved.has(i) ? [nodeOf(point, i)] : [])));
  const nudge = translation(NUDGE * size, 0);
  const posed = transformNodes(cage, networkOf(cage), (node) => (nodes.has(node) ? nudge : undefined));
  return read(withNetwork(cage, posed)).map((value, i) => (value - rest[i]) / (NUDGE * size));
}

/** How far each weighed point follows when each control moves by so much. */
export function influenceOfMoves(
  { columns, count, nodeCount, lattice }: PointWeights,
  moveOf: (control: number) => number,
): Float32Array {
  const values = new Float64Array(nodeCount);
  for (const { control, nodes, weights } of columns) {
    const move = moveOf(control);
    if (move !== 0) for (let i = 0; i < weights.length; i++) values[nodes ? nodes[i] : i] += move * weights[i];
  }
  return new Float32Array(lattice ? mixNodes(lattice, values, 1, new Float64Array(count)) : values);
}

/** A pose that is not convex has no perspective: the points stay where they last were. */
function projectivePoser({ cage, points }: PointWeights): Poser {
  const corners = cornersOf(cage, cage);
  const posed = new Float32Array(points);
  return (pose) => {
    const posedCorners = cornersOf(pose, cage);
    if (isConvex(posedCorners)) posed.set(homography(corners, posedCorners)(points));
    return posed;
  };
}

/**
 * Keeps how far each node has moved, and adds only the columns of the controls that changed since the last frame.
 * The sums are doubles, so a million frames drift by less than the last bit of the single precision result.
 */
function linearPoser({ kind, cage, points, nodeCount, lattice, columns }: PointWeights): Poser {
  const isTurnedOver = kind === 'conformal' ? turnOverTest(cage) : (): boolean => false;
  const read = controlReader(cage);
  const rest = read(cage).slice();
  const nodeMoves = new Float64Array(2 * nodeCount);
  const moves = lattice ? new Float64Array(points.length) : nodeMoves;
  const posed = new Float32Array(points.length);
  const pulling = Int32Array.from(columns, ({ control }) => control);
  const last = rest.slice();
  const moved = new Set<Column>();

  return (pose) => {
    const turnedOver = isTurnedOver(pose);
    const controls = read(turnedOver ? mirrored(pose) : pose);
    const changed = changedColumns(columns, pulling, controls, last);
    // A control that was not finite has left its mark in the sums.
    const isSpoilt = ({ control }: Column): boolean => !Number.isFinite(last[2 * control] + last[2 * control + 1]);
    for (const column of changed) {
      const at = 2 * column.control;
      if (controls[at] === rest[at] && controls[at + 1] === rest[at + 1]) moved.delete(column);
      else moved.add(column);
    }
    if (moved.size <= changed.length || changed.some(isSpoilt))
      addColumns([...moved], controls, rest, nodeMoves.fill(0));
    else addColumns(changed, controls, last, nodeMoves);
    for (const { control } of changed) {
      last[2 * control] = controls[2 * control];
      last[2 * control + 1] = controls[2 * control + 1];
    }

    if (lattice) mixNodes(lattice, nodeMoves, 2, moves);
    addMoves(points, moves, turnedOver ? -1 : 1, posed);
    return posed;
  };
}

/** `pulling` holds each column's control. A large grid has thousands, and this loop is all that most of them cost. */
function changedColumns(
  columns: readonly Column[],
  pulling: Int32Array,
  now: Float64Array,
  earlier: Float64Array,
): Column[] {
  const changed: Column[] = [];
  for (let i = 0; i < pulling.length; i++) {
    const at = 2 * pulling[i];
    if (now[at] !== earlier[at] || now[at + 1] !== earlier[at + 1]) changed.push(columns[i]);
  }
  return changed;
}

function addMoves(points: Float64Array, moves: Float64Array, ySign: number, posed: Float32Array): void {
  for (let at = 0; at < posed.length; at += 2) {
    posed[at] = points[at] + moves[at];
    posed[at + 1] = ySign * (points[at + 1] + moves[at + 1]);
  }
}

/** Weights for every node, and the step that they multiply. */
interface Term {
  readonly weights: Float32Array;
  readonly x: number;
  readonly y: number;
}

function addColumns(columns: readonly Column[], now: Float64Array, earlier: Float64Array, sums: Float64Array): void {
  const terms: Term[] = [];
  for (const { control, nodes, weights, turned } of columns) {
    const x = now[2 * control] - earlier[2 * control];
    const y = now[2 * control + 1] - earlier[2 * control + 1];
    if (nodes) addSparse(nodes, { weights, x, y }, sums);
    else terms.push({ weights, x, y });
    if (turned) terms.push({ weights: turned, x: -y, y: x });
  }
  while (terms.length % 4 > 0) terms.push({ weights: terms[0].weights, x: 0, y: 0 });
  for (let i = 0; i < terms.length; i += 4) addFour(terms[i], terms[i + 1], terms[i + 2], terms[i + 3], sums);
}

function addSparse(nodes: Uint32Array, { weights, x, y }: Term, sums: Float64Array): void {
  for (let i = 0; i < nodes.length; i++) {
    sums[2 * nodes[i]] += weights[i] * x;
    sums[2 * nodes[i] + 1] += weights[i] * y;
  }
}

/** Four terms to a pass, since reading and writing the sums costs more than the arithmetic. */
function addFour(first: Term, second: Term, third: Term, fourth: Term, sums: Float64Array): void {
  const { weights: a, x: ax, y: ay } = first;
  const { weights: b, x: bx, y: by } = second;
  const { weights: c, x: cx, y: cy } = third;
  const { weights: d, x: dx, y: dy } = fourth;
  for (let i = 0; i < a.length; i++) {
    sums[2 * i] += a[i] * ax + b[i] * bx + (c[i] * cx + d[i] * dx);
    sums[2 * i + 1] += a[i] * ay + b[i] * by + (c[i] * cy + d[i] * dy);
  }
}
