import { AXES, intervalOf, type GridAxis, type Side, type SideStep } from '../../cage/network/grid.ts';
import type { CageNetwork } from '../../cage/network/network.ts';
import { invert, type Affine } from '../../geometry/affine.ts';
import { ramp } from '../../geometry/ramp.ts';
import { ControlRow, type Carrier } from './control-row.ts';
import type { PatchControls } from './patch-controls.ts';

/** A point is located in a grid that is not quite regular to this share of its sides. */
const LOCATED = 1e-10;
const MOST_STEPS = 40;
/** A point that rounding has put this far beyond the unit square is on its edge. */
const ROUNDING = 1e-12;

/** Carries art by the bicubic patches of a grid whose cage is regular, or nearly. */
export class Patches implements Carrier {
  private readonly toSquare: Affine;
  private readonly scratch: ControlRow;
  private readonly image = new Float64Array(2);
  private readonly alongU = new Float64Array(4);
  private readonly alongV = new Float64Array(4);

  /** `rest` holds the cage's own controls, and is null if the grid is so regular that its frame locates a point. */
  constructor(
    network: CageNetwork,
    private readonly layout: PatchControls,
    private readonly rest: Float64Array | null,
  ) {
    this.toSquare = invert(layout.grid.frame);
    this.scratch = new ControlRow(network);
  }

  weigh(x: number, y: number, share: number, row: ControlRow): boolean {
    const { toSquare, rest, scratch, image } = this;
    const { frame } = this.layout.grid;
    let u = toSquare[0] * (x - frame[4]) + toSquare[2] * (y - frame[5]);
    let v = toSquare[1] * (x - frame[4]) + toSquare[3] * (y - frame[5]);
    // The cage is itself a pose of its frame, and a mild one, so the frame's inverse leads back to the place.
    for (let step = 0; rest && step < MOST_STEPS; step++) {
      const nearU = Math.min(1, Math.max(0, u));
      const nearV = Math.min(1, Math.max(0, v));
      scratch.count = 0;
      this.weighPlace(nearU, nearV, 1, scratch);
      scratch.sum(rest, image, 0);
      const nextU = nearU + toSquare[0] * (x - image[0]) + toSquare[2] * (y - image[1]);
      const nextV = nearV + toSquare[1] * (x - image[0]) + toSquare[3] * (y - image[1]);
      const change = Math.abs(nextU - u) + Math.abs(nextV - v);
      u = nextU;
      v = nextV;
      if (change < LOCATED) break;
    }
    if (!(Math.abs(u - 0.5) <= 0.5 + ROUNDING && Math.abs(v - 0.5) <= 0.5 + ROUNDING)) return false;
    this.weighPlace(u, v, share, row);
    return true;
  }

  /** Adds the weights of a place in the unit square. */
  weighPlace(u: number, v: number, share: number, row: ControlRow): void {
    const { layout, alongU, alongV } = this;
    const { 0: us, 1: vs } = layout.grid.knots;
    const i = intervalOf(us, u);
    const j = intervalOf(vs, v);
    const s = (u - us[i]) / (us[i + 1] - us[i]);
    const t = (v - vs[j]) / (vs[j + 1] - vs[j]);
    bernstein(s, alongU);
    bernstein(t, alongV);
    const first = layout.cellAt(i, j);
    for (let k = 0; k < 16; k++) row.add(first + k, share * alongU[k & 3] * alongV[k >> 2]);
    this.addLines(AXES[0], i, s, j, t, share, row);
    this.addLines(AXES[1], j, t, i, s, share, row);
  }

  /**
   * Adds what the lines along one axis have beyond their cubics, at `along` on side `k`, for a place that is `across`
   * of the way from line `line` to the next. Slides fade with no slope. Details are carried by a Catmull-Rom spline
   * through the lines, which has no crease either, and is the Coons patch's straight blend where they came from one.
   */
  private addLines(
    axis: GridAxis,
    k: number,
    along: number,
    line: number,
    across: number,
    share: number,
    row: ControlRow,
  ): void {
    const lines = this.layout.grid.lines[axis];
    const far = ramp(across, 0, 1);
    for (let side = 0; side < 2; side++) {
      const step = stepAt(lines[line + side][k], along);
      row.addSlide(step, (along - step.from) / (step.to - step.from), share * (side ? far : 1 - far));
    }
    if (this.layout.details.size === 0) return;

    const knots = this.layout.grid.knots[1 - axis];
    const before = Math.max(0, line - 1);
    const after = Math.min(lines.length - 1, line + 2);
    const width = knots[line + 1] - knots[line];
    const nearSlope = (across * (1 - across) ** 2 * width) / (knots[line + 1] - knots[before]);
    const farSlope = (across ** 2 * (across - 1) * width) / (knots[after] - knots[line]);
    this.addDetail(lines[before][k], along, -share * nearSlope, row);
    this.addDetail(lines[line][k], along, share * (1 - far - farSlope), row);
    this.addDetail(lines[line + 1][k], along, share * (far + nearSlope), row);
    this.addDetail(lines[after][k], along, share * farSlope, row);
  }

  private addDetail(side: Side, along: number, weight: number, row: ControlRow): void {
    if (side.length === 1) return;
    const { alongU: shares } = this;
    const step = stepAt(side, along);
    const first = this.layout.details.get(step.segment) as number;
    bernstein((along - step.from) / (step.to - step.from), shares);
    for (let k = 0; k < 4; k++) row.add(first + k, weight * shares[k]);
  }
}

function stepAt(side: Side, along: number): SideStep {
  let k = 0;
  while (k + 1 < side.length && side[k].to < along) k++;
  return side[k];
}

function bernstein(t: number, weights: Float64Array): void {
  const s = 1 - t;
  weights[0] = s * s * s;
  weights[1] = 3 * s * s * t;
  weights[2] = 3 * s * t * t;
  weights[3] = t * t * t;
}
