import type { Step } from '../../artwork/chains.ts';
import { AXES, QUADRANTS, sideCurve, type Grid, type GridAxis } from '../../cage/network/grid.ts';
import type { CageNetwork } from '../../cage/network/network.ts';
import { reverseCubic, sliceCubic, type Cubic } from '../../geometry/cubic.ts';
import { ramp } from '../../geometry/ramp.ts';
import { setControl } from './control-row.ts';

// Each cell of a grid is a bicubic Bézier patch. Its twelve outer controls are its sides', and the four inner ones
// come of a twist at each corner. Cells that share a line's derivatives and twists join with no crease.

/** A line's derivatives on the two sides of a crossing differ by this share of their size: from one line to a corner. */
const KINK = [0.02, 0.3] as const;
/** By axis: how far apart a patch's neighbouring controls are numbered. */
const STRIDES = [1, 4] as const;

/** Where a grid's controls are: sixteen for each cell, row by row, then four for each step of a side that has several. */
export class PatchControls {
  readonly count: number;
  readonly columns: number;
  /** By segment. The controls are those of the step's curve, less its stretch of the side's one cubic. */
  readonly details = new Map<number, number>();
  /** By segment: it is a step of `grid.lines[axis][line][k]`. */
  private readonly sideOf: { readonly axis: GridAxis; readonly line: number; readonly k: number }[] = [];

  constructor(
    readonly grid: Grid,
    readonly first: number,
  ) {
    this.columns = grid.knots[0].length - 1;
    this.count = 16 * this.columns * (grid.knots[1].length - 1);
    for (const side of grid.lines.flat(2)) {
      if (side.length === 1) continue;
      for (const { segment } of side) {
        this.details.set(segment, first + this.count);
        this.count += 4;
      }
    }
    for (const axis of AXES) {
      grid.lines[axis].forEach((sides, line) =>
        sides.forEach((side, k) => {
          const place = { axis, line, k };
          for (const { segment } of side) this.sideOf[segment] = place;
        }),
      );
    }
  }

  cellAt(i: number, j: number): number {
    return this.first + 16 * (j * this.columns + i);
  }

  /** Brings up to date the controls that depend on the `stale` segments. */
  write(pose: CageNetwork, curves: readonly Cubic[], stale: ReadonlySet<number>, controls: Float64Array): void {
    const curveOf = ({ segment, reversed }: Step): Cubic =>
      reversed ? reverseCubic(curves[segment]) : curves[segment];
    const { lines, crossings } = this.grid;
    const perRow = this.columns + 1;
    const staleCrossings = new Set<number>();
    for (const { axis, line, k } of new Set(Array.from(stale, (segment) => this.sideOf[segment]))) {
      const side = lines[axis][line][k];
      const whole = sideCurve(side, curveOf);
      for (const step of side.length > 1 ? side : []) {
        const [own, plain] = [curveOf(step), sliceCubic(whole, step.from, step.to)];
        const first = this.details.get(step.segment) as number;
        own.forEach(({ x, y }, n) => setControl(controls, first + n, x - plain[n].x, y - plain[n].y));
      }
      // The side is the last of the cell before its line, and the first of the cell after.
      const along = STRIDES[axis];
      for (let cell = Math.max(0, line - 1); cell <= Math.min(line, lines[axis].length - 2); cell++) {
        const i = axis === 0 ? k : cell;
        const j = axis === 0 ? cell : k;
        const first = this.cellAt(i, j) + 3 * (line - cell) * STRIDES[1 - axis];
        for (let n = 0; n < 4; n++) setControl(controls, first + n * along, whole[n].x, whole[n].y);
        const corner = j * perRow + i;
        staleCrossings
          .add(corner)
          .add(corner + 1)
          .add(corner + perRow)
          .add(corner + perRow + 1);
      }
    }
    for (const crossing of staleCrossings) {
      const i = crossing % perRow;
      const j = (crossing - i) / perRow;
      const smoothness = [this.smoothness(0, i, j, controls), this.smoothness(1, i, j, controls)];
      this.writeTwists(i, j, smoothness, pose.vertices[crossings[j][i]].twists, controls);
    }
  }

  /** 1 where a line passes crossing (i, j) with one derivative, and 0 where it has a corner or an end there. */
  private smoothness(axis: GridAxis, i: number, j: number, controls: Float64Array): number {
    const { knots } = this.grid;
    const k = axis === 0 ? i : j;
    if (k === 0 || k === knots[axis].length - 1) return 0;
    // The line is a side of the cells on either hand, of which the grid's border lacks one.
    const onward = axis === 0 ? (j > 0 ? 1 : 3) : i > 0 ? 2 : 3;
    const at = 2 * this.cornerAt(i, j, onward);
    const after = at + 2 * STRIDES[axis];
    const before = 2 * (this.cornerAt(i, j, onward - (axis === 0 ? 1 : 2)) - STRIDES[axis]);
    const ratio = (knots[axis][k + 1] - knots[axis][k]) / (knots[axis][k] - knots[axis][k - 1]);
    const inX = ratio * (controls[at] - controls[before]);
    const inY = ratio * (controls[at + 1] - controls[before + 1]);
    const outX = controls[after] - controls[at];
    const outY = controls[after + 1] - controls[at + 1];
    const kink = ((outX - inX) ** 2 + (outY - inY) ** 2) / ((inX * inX + inY * inY + outX * outX + outY * outY) / 2);
    return 1 - ramp(Math.sqrt(kink), ...KINK);
  }

  private readonly twists = new Float64Array(4);
  private readonly areas = new Float64Array(4);

  /**
   * A cell's own twist at a corner is the mean rate at which its handles change from there to the next corner each
   * way, which is exact for a bilinear cell. Cells share their twists across a crossing as far as it is smooth.
   */
  private writeTwists(
    i: number,
    j: number,
    smoothness: readonly number[],
    added: CageNetwork['vertices'][number]['twists'],
    controls: Float64Array,
  ): void {
    const { twists, areas } = this;
    const [us, vs] = this.grid.knots;
    for (let coordinate = 0; coordinate < 2; coordinate++) {
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        const { 0: du, 1: dv } = QUADRANTS[quadrant];
        // Signed, as the steps from the crossing into the cell are. Zero where there is no cell.
        areas[quadrant] = (us[i + du] - us[i]) * (vs[j + dv] - vs[j]) || 0;
        twists[quadrant] = 0;
        if (areas[quadrant] === 0) continue;
        const at = 2 * this.cornerAt(i, j, quadrant) + coordinate;
        const u = 2 * du;
        const v = 8 * dv;
        const alongV = controls[at + 3 * v + u] - controls[at + 3 * v] - controls[at + u];
        const alongU = controls[at + 3 * u + v] - controls[at + 3 * u] - controls[at + v];
        twists[quadrant] = (1.5 * (alongV + alongU + 2 * controls[at])) / areas[quadrant];
      }
      this.share(0, 1, smoothness[0]);
      this.share(2, 3, smoothness[0]);
      this.share(0, 2, smoothness[1]);
      this.share(1, 3, smoothness[1]);
      for (let quadrant = 0; quadrant < 4; quadrant++) {
        if (areas[quadrant] === 0) continue;
        const at = 2 * this.cornerAt(i, j, quadrant) + coordinate;
        const u = 2 * QUADRANTS[quadrant][0];
        const v = 8 * QUADRANTS[quadrant][1];
        const extra = added?.[quadrant % added.length]?.[coordinate === 0 ? 'x' : 'y'] ?? 0;
        const lift = ((twists[quadrant] + extra) * areas[quadrant]) / 9;
        controls[at + u + v] = controls[at + u] + controls[at + v] - controls[at] + lift;
      }
    }
  }

  private share(a: number, b: number, smoothness: number): void {
    const { twists, areas } = this;
    if (areas[a] === 0 || areas[b] === 0) return;
    // The two areas have opposite signs.
    const mean = (areas[a] * twists[a] - areas[b] * twists[b]) / (areas[a] - areas[b]);
    twists[a] += smoothness * (mean - twists[a]);
    twists[b] += smoothness * (mean - twists[b]);
  }

  /** The control that lies on crossing (i, j), in the cell in that quadrant. */
  private cornerAt(i: number, j: number, quadrant: number): number {
    const left = QUADRANTS[quadrant][0] < 0 ? 1 : 0;
    const up = QUADRANTS[quadrant][1] < 0 ? 1 : 0;
    return this.cellAt(i - left, j - up) + 3 * left + 12 * up;
  }

  /** The twist of a written patch at crossing (i, j), or null if that quadrant has no cell. */
  twistAt(i: number, j: number, quadrant: number, controls: Float64Array): { x: number; y: number } | null {
    const [[us, vs], [du, dv]] = [this.grid.knots, QUADRANTS[quadrant]];
    const area = (us[i + du] - us[i]) * (vs[j + dv] - vs[j]);
    if (!area) return null;
    const [x, y] = [0, 1].map((coordinate) => {
      const at = 2 * this.cornerAt(i, j, quadrant) + coordinate;
      return (
        (9 * (controls[at + 2 * du + 8 * dv] - controls[at + 2 * du] - controls[at + 8 * dv] + controls[at])) / area
      );
    });
    return { x, y };
  }
}
