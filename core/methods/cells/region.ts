import type { Chain, Step } from '../../artwork/chains.ts';
import { outlinesAlong } from '../../cage/network/cells.ts';
import { reversedStep, stepKey, type CageNetwork } from '../../cage/network/network.ts';
import { WarpError } from '../../errors.ts';
import { ramp } from '../../geometry/ramp.ts';
import type { Checkpoint } from '../../progress.ts';
import { readBoundary, type Boundary } from '../boundary.ts';
import { Row, type Coordinates } from '../row.ts';
import { SmoothCoordinates } from '../smooth.ts';
import type { ControlRow } from './control-row.ts';
import type { CornerJacobians } from './corner-jacobians.ts';

/** An edge's ribbon and slide fade out as its share of the mean value weights falls to this. */
const FARTHEST = 0.1;
/** Where a curve has less than this share of its mean speed, its tangent is not trusted. */
const SLOW = 0.05;

/** Local, which is handed in so that code that never solves does not carry the solver. */
export type Solver = (boundary: Boundary, checkpoint: Checkpoint) => Promise<Coordinates>;

/** The inner lines of a cage, and what their ribbons need. */
export interface Ribbons {
  readonly inner: readonly boolean[];
  readonly jacobians: CornerJacobians;
}

/**
 * A cell of any shape, or the outside. Its own boundary carries the art, by Smooth or Local, except near an inner
 * line. There a ribbon takes over: the line's own move, continued sideways by the Jacobians at its two ends. The cells
 * on both sides of a smooth line have the same ribbon, so it has no crease. (Várady, Rockwood and Salvi, "Transfinite
 * surface interpolation over irregular n-sided domains", 2011, build surfaces so.)
 */
export class Region {
  private readonly steps: readonly Step[];
  private readonly boundary: Boundary;
  private readonly smooth: SmoothCoordinates;
  private readonly row: Row;
  private readonly bent: Uint8Array;
  /** The edges of segments that have this region on both sides, if it has any. */
  private readonly bridges?: ReadonlySet<number>;
  private local?: { readonly coordinates: Coordinates; readonly row: Row; readonly share: number };

  constructor(
    network: CageNetwork,
    loops: readonly Chain[],
    winding: number,
    private readonly ribbons?: Ribbons,
  ) {
    this.steps = loops.flat();
    this.boundary = readBoundary(outlinesAlong(loops, network), winding);
    this.smooth = new SmoothCoordinates(this.boundary);
    this.row = new Row(this.smooth.capacity);
    this.bent = new Uint8Array(this.steps.length).fill(1);
    const keys = new Set(this.steps.map(stepKey));
    const bridges = [...this.steps.keys()].filter((edge) => keys.has(stepKey(reversedStep(this.steps[edge]))));
    if (bridges.length > 0) this.bridges = new Set(bridges);
  }

  /** Gives Local a share in carrying the art, unless the cell is too pinched to mesh. Smooth serves any shape. */
  async solve(solver: Solver, share: number, checkpoint: Checkpoint): Promise<void> {
    try {
      const coordinates = await solver(readBoundary(this.boundary.cage), checkpoint);
      this.local = { coordinates, row: new Row(coordinates.capacity), share };
    } catch (error) {
      if (!(error instanceof WarpError)) throw error;
    }
  }

  /** Adds the weights of a point if it is within the boundary, or with `anywhere`, wherever it is. */
  weigh(x: number, y: number, share: number, result: ControlRow, anywhere: boolean = false): boolean {
    const { row, local, ribbons } = this;
    row.clear();
    this.smooth.weigh(x, y, this.bent, row);
    // Before they are normalised, mean value weights add up to more than zero inside, and to less outside.
    if (!anywhere && !(row.count > 0 && row.scale > 0)) return false;

    const offBridges =
      this.bridges && ribbons ? share - this.addBridges(x, y, share, ribbons.jacobians, result) : share;
    let remaining = offBridges;
    for (let entry = 0; entry < row.count; entry++) {
      const edge = row.edges[entry];
      const weight = offBridges * ramp(row.scale * row.moments[4 * entry], FARTHEST, 1);
      if (weight === 0 || this.bridges?.has(edge)) continue;
      const t = row.moments[4 * entry + 1] / row.moments[4 * entry];
      if (ribbons?.inner[this.steps[edge].segment]) {
        this.addRibbon(edge, t, x, y, weight, ribbons.jacobians, result);
        remaining -= weight;
      } else result.addSlide(this.steps[edge], withinUnit(t), weight);
    }

    this.addRow(row, remaining * (1 - (local?.share ?? 0)), result);
    if (local) {
      local.row.clear();
      local.coordinates.weigh(x, y, this.bent, local.row);
      this.addRow(local.row, remaining * local.share, result);
    }
    return true;
  }

  /**
   * The two sides of a bridge cancel in the mean value weights, so the other edges do not fade toward it of themselves.
   * Its ribbon takes its share first. Returns that share.
   */
  private addBridges(x: number, y: number, share: number, jacobians: CornerJacobians, result: ControlRow): number {
    const { count, edges, moments, scale } = this.row;
    const pull = (entry: number): number =>
      this.bridges?.has(edges[entry]) ? Math.max(0, scale * moments[4 * entry]) ** 2 : 0;
    let total = 0;
    for (let entry = 0; entry < count; entry++) total += pull(entry);
    const taken = share * ramp(Math.sqrt(total), FARTHEST, 1);
    for (let entry = 0; taken > 0 && entry < count; entry++) {
      const t = moments[4 * entry + 1] / moments[4 * entry];
      if (pull(entry) > 0) this.addRibbon(edges[entry], t, x, y, (taken * pull(entry)) / total, jacobians, result);
    }
    return taken;
  }

  private addRow({ count, edges, moments, scale }: Row, share: number, result: ControlRow): void {
    const factor = share * scale;
    for (let entry = 0, at = 0; factor !== 0 && entry < count; entry++, at += 4) {
      const step = this.steps[edges[entry]];
      result.addMoments(
        step,
        factor * moments[at],
        factor * moments[at + 1],
        factor * moments[at + 2],
        factor * moments[at + 3],
      );
    }
  }

  /** The point is the edge's place at `t`, plus `along` times its derivative there, plus an offset to the side. */
  private addRibbon(
    edge: number,
    near: number,
    x: number,
    y: number,
    weight: number,
    jacobians: CornerJacobians,
    result: ControlRow,
  ): void {
    const { polynomials: terms, edges } = this.boundary;
    const t = withinUnit(near);
    const at = 8 * edge;
    const offsetX = x - (terms[at] + t * (terms[at + 2] + t * (terms[at + 4] + t * terms[at + 6])));
    const offsetY = y - (terms[at + 1] + t * (terms[at + 3] + t * (terms[at + 5] + t * terms[at + 7])));
    const tangentX = terms[at + 2] + t * (2 * terms[at + 4] + 3 * t * terms[at + 6]);
    const tangentY = terms[at + 3] + t * (2 * terms[at + 5] + 3 * t * terms[at + 7]);
    const { 0: start, 3: end } = edges[edge].curve;
    const floor = SLOW ** 2 * ((end.x - start.x) ** 2 + (end.y - start.y) ** 2);
    const along = (offsetX * tangentX + offsetY * tangentY) / (tangentX ** 2 + tangentY ** 2 + floor);
    const sideX = offsetX - along * tangentX;
    const sideY = offsetY - along * tangentY;

    const step = this.steps[edge];
    result.addMoments(
      step,
      weight,
      weight * (t + along),
      weight * t * (t + 2 * along),
      weight * t * t * (t + 3 * along),
    );
    result.addSlide(step, withinUnit(t + along), weight);
    const first = jacobians.at(step);
    const second = jacobians.at(this.steps[edges[edge].to]);
    result.add(first, weight * (1 - t) * sideX);
    result.add(first + 1, weight * (1 - t) * sideY);
    result.add(second, weight * t * sideX);
    result.add(second + 1, weight * t * sideY);
  }
}

const withinUnit = (t: number): number => (t > 0 ? (t < 1 ? t : 1) : 0);
