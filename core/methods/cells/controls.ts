import { stepCurve, stepEnd } from '../../artwork/chains.ts';
import { cageBounds, type Cage } from '../../cage/cage.ts';
import { AXES, gridOf, type Grid } from '../../cage/network/grid.ts';
import { networkOf, stepsByNode, touchedNodes, type CageNetwork } from '../../cage/network/network.ts';
import { regionsOf, type Regions } from '../../cage/network/regions.ts';
import { asWalked } from '../../cage/short-handles.ts';
import { invert, transformPoint } from '../../geometry/affine.ts';
import { longerSide } from '../../geometry/box.ts';
import type { Cubic } from '../../geometry/cubic.ts';
import { ramp } from '../../geometry/ramp.ts';
import { remembered } from '../../remembered.ts';
import { firstControlOf, setControl } from './control-row.ts';
import { CornerJacobians } from './corner-jacobians.ts';
import { SLIDE_STOPS, speedEvener, type EvenSegment } from './even-speeds.ts';
import { PatchControls } from './patch-controls.ts';

/**
 * How far a grid's cage strays from straight rows and columns, as a share of a cell. Up to the first its cells are
 * patches, from the second they are free cells, and between the two both carry a share, so that nothing jumps.
 */
const IRREGULAR = [0.02, 0.12] as const;

/** The x,y values, read from a pose of a network, in which its warp is linear. */
export interface CellControls {
  readonly network: CageNetwork;
  readonly size: number;
  readonly regions: Regions;
  /** As a share of a cell; infinite for what is no grid. */
  readonly irregularity: number;
  /** The share of the art's move that free cells decide. Patches decide the rest. */
  readonly freeShare: number;
  readonly patches: PatchControls | null;
  readonly jacobians: CornerJacobians | null;
  readonly rest: Float64Array;
  /** It returns the same array each time, overwritten. */
  readonly read: (pose: Cage) => Float64Array;
}

export const cellControls = remembered(layOut);

function layOut(cage: Cage): CellControls {
  const [network, regions, grid] = [networkOf(cage), regionsOf(cage), gridOf(cage)];
  const irregularity = grid ? irregularityOf(grid, network) : Infinity;
  const freeShare = ramp(irregularity, ...IRREGULAR);
  const shared = firstControlOf(network, network.segments.length);
  const patches = grid && freeShare < 1 ? new PatchControls(grid, shared) : null;
  const afterPatches = shared + (patches?.count ?? 0);
  const jacobians = freeShare > 0 ? new CornerJacobians(network, regions.cells.flat(), afterPatches) : null;
  const [evenSpeeds, leaving] = [speedEvener(network), stepsByNode(network)];

  // What was read last. A drag moves a few nodes of many, so only the controls near those are worked out again.
  let lastPose: CageNetwork | null = null;
  const controls = new Float64Array(2 * (afterPatches + (jacobians?.count ?? 0)));
  const curves: Cubic[] = [];

  function staleSegments(pose: CageNetwork): Set<number> {
    if (!lastPose) return new Set(network.segments.keys());
    const stale = new Set<number>();
    for (const node of touchedNodes(lastPose, pose)) {
      // A straight segment's far handle moves with this node, and with it the speeds at that end.
      for (const step of leaving[node]) {
        const isMoved = pose.vertices[node] !== lastPose.vertices[node];
        for (const { segment } of isMoved ? leaving[stepEnd(network, step)] : [step]) stale.add(segment);
      }
    }
    return stale;
  }

  function read(shape: Cage): Float64Array {
    const pose = networkOf(shape);
    if (pose === lastPose) return controls;
    const stale = staleSegments(pose);
    for (const segment of stale) {
      const even = evenSpeeds(pose, segment);
      curves[segment] = even.curve;
      writeSegment(network, segment, even, controls);
    }
    patches?.write(pose, curves, stale, controls);
    jacobians?.write(pose, curves, stale, controls);
    lastPose = pose;
    return controls;
  }
  const size = longerSide(cageBounds(cage));
  return { network, size, regions, irregularity, freeShare, patches, jacobians, rest: read(cage).slice(), read };
}

function writeSegment(
  network: CageNetwork,
  segment: number,
  { curve, slide }: EvenSegment,
  controls: Float64Array,
): void {
  const { 0: a, 1: b, 2: c, 3: d } = curve;
  const first = firstControlOf(network, segment);
  const x = (d.x - a.x) / 3;
  const y = (d.y - a.y) / 3;
  setControl(controls, network.segments[segment].start, a.x, a.y);
  setControl(controls, network.segments[segment].end, d.x, d.y);
  setControl(controls, first, b.x - a.x - x, b.y - a.y - y);
  setControl(controls, first + 1, c.x - d.x + x, c.y - d.y + y);
  for (let k = 0; k < SLIDE_STOPS.length; k++)
    setControl(controls, first + 2 + k, slide?.[k].x ?? 0, slide?.[k].y ?? 0);
}

function irregularityOf({ knots, lines, frame }: Grid, network: CageNetwork): number {
  const toSquare = invert(frame);
  const width = (stops: readonly number[], k: number): number => stops[k + 1] - stops[k] || Infinity;
  let most = 0;
  for (const axis of AXES) {
    const [along, across] = [knots[axis], knots[1 - axis]];
    lines[axis].forEach((sides, line) => {
      const depth = Math.min(width(across, line - 1), width(across, line));
      sides.forEach((side, k) => {
        for (const step of side) {
          asWalked(stepCurve(network, step)).forEach((control, i) => {
            const { x, y } = transformPoint(toSquare, control);
            const due = along[k] + width(along, k) * (step.from + ((step.to - step.from) * i) / 3);
            const [offAlong, offAcross] = [(axis ? y : x) - due, (axis ? x : y) - across[line]];
            most = Math.max(most, Math.hypot(offAlong / width(along, k), offAcross / depth));
          });
        }
      });
    });
  }
  return Number.isNaN(most) ? Infinity : most;
}
