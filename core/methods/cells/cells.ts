import { stepCurve } from '../../artwork/chains.ts';
import type { Cage } from '../../cage/cage.ts';
import { innerSegments } from '../../cage/network/regions.ts';
import { enclosedArea } from '../../geometry/cubic.ts';
import type { PointMap } from '../../geometry/point-map.ts';
import { NEGLIGIBLE } from '../control-weights.ts';
import type { Weigher } from '../tabulate.ts';
import { ControlRow, type Carrier } from './control-row.ts';
import { cellControls, type CellControls } from './controls.ts';
import { FreeCells } from './free-cells.ts';
import { Patches } from './patches.ts';
import { Region } from './region.ts';

/** A grid that strays by less than this share of a cell is a regular one that a file has rounded. */
const ROUNDED = 2e-5;

/** Weighs any point of the plane against a network: by patches, by free cells, or as outside. */
export class Cells {
  readonly free: FreeCells | null;
  private readonly patches: Patches | null;
  private readonly controls: CellControls;
  private readonly row: ControlRow;
  private readonly winding: number;
  private outside?: Region;

  constructor(cage: Cage) {
    this.controls = cellControls(cage);
    const { network, regions, patches, jacobians, irregularity, rest } = this.controls;
    this.row = new ControlRow(network);
    this.winding = Math.sign(enclosedArea(regions.cells[0][0].map((step) => stepCurve(network, step))));
    this.patches = patches && new Patches(network, patches, irregularity > ROUNDED ? rest : null);
    this.free =
      jacobians && new FreeCells(network, regions.cells, this.winding, { inner: innerSegments(cage), jacobians });
  }

  /** A point stays put but for its weights times the moves of the controls, so art in unmoved cells keeps its bits. */
  map(pose: Cage): PointMap {
    const { rest, read } = this.controls;
    const moves = read(pose).map((value, i) => value - rest[i]);
    return (points) => {
      const images = new Float64Array(points.length);
      for (let at = 0; at < points.length; at += 2) {
        this.weigh(points[at], points[at + 1]).sum(moves, images, at);
        images[at] += points[at];
        images[at + 1] += points[at + 1];
      }
      return images;
    };
  }

  weigher(): Weigher {
    const controlCount = this.controls.rest.length / 2;
    const controls = new Int32Array(controlCount);
    const weights = new Float64Array(controlCount);
    // Indexed by control, and all zero between calls.
    const sums = new Float64Array(controlCount);
    const weigh = (points: Float64Array, point: number): number => {
      const row = this.weigh(points[2 * point], points[2 * point + 1]);
      for (let i = 0; i < row.count; i++) sums[row.controls[i]] += row.weights[i];
      let count = 0;
      for (let i = 0; i < row.count; i++) {
        const control = row.controls[i];
        if (Math.abs(sums[control]) > NEGLIGIBLE) {
          controls[count] = control;
          weights[count++] = sums[control];
        }
        sums[control] = 0;
      }
      return count;
    };
    return { controlCount, controls, weights, weigh };
  }

  private weigh(x: number, y: number): ControlRow {
    const { network, regions, freeShare } = this.controls;
    this.row.count = 0;
    const uncarried = this.carry(this.patches, x, y, 1 - freeShare) + this.carry(this.free, x, y, freeShare);
    if (uncarried > 0) {
      this.outside ??= new Region(network, regions.outer, this.winding);
      this.outside.weigh(x, y, uncarried, this.row, true);
    }
    return this.row;
  }

  /** Returns the share that is left for the outside. */
  private carry(carrier: Carrier | null, x: number, y: number, share: number): number {
    return carrier?.weigh(x, y, share, this.row) ? 0 : share;
  }
}
