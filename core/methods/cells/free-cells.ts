import { stepCurve, stepStart, type Chain } from '../../artwork/chains.ts';
import type { CageNetwork } from '../../cage/network/network.ts';
import { asWalked } from '../../cage/short-handles.ts';
import { boxAround, padBox, longerSide, uniteBoxes, type Box } from '../../geometry/box.ts';
import { extremePoints, pointAt } from '../../geometry/cubic.ts';
import { angleBetween, isZero, subtract } from '../../geometry/point.ts';
import { ramp } from '../../geometry/ramp.ts';
import { stage, unwatched } from '../../lbc/stage.ts';
import type { Checkpoint } from '../../progress.ts';
import type { Carrier, ControlRow } from './control-row.ts';
import { Region, type Ribbons, type Solver } from './region.ts';

/**
 * Radians by which a cell's boundary turns inward, all told. Up to the first, Smooth's weights are all but positive,
 * and a solve would add little. From the second the cell has limbs, which only Local keeps apart.
 */
const HOLLOW = [1.7, 2.6] as const;
const TURN_SAMPLES = 8;
/** Of a cell's size: its box must hold the points that rounding has put just outside it. */
const ROUNDING = 1e-9;

/** Carries art by cells of any shape. Each is made ready when a point first falls in its box. */
export class FreeCells implements Carrier {
  private readonly regions: (Region | undefined)[];
  private readonly boxes: readonly Box[];
  private readonly bounds: Box;
  /** The bounds are cut into this many buckets a side, and each lists the cells whose boxes reach it, smallest first. */
  private readonly side: number;
  private readonly buckets: number[][];

  constructor(
    private readonly network: CageNetwork,
    private readonly cells: readonly (readonly Chain[])[],
    private readonly winding: number,
    private readonly ribbons: Ribbons,
  ) {
    this.regions = cells.map(() => undefined);
    this.boxes = cells.map(([loop]) => {
      const box = boxAround(loop.flatMap((step) => extremePoints(asWalked(stepCurve(network, step))))) as Box;
      return padBox(box, ROUNDING * longerSide(box));
    });
    this.bounds = uniteBoxes(this.boxes) as Box;
    this.side = Math.ceil(2 * Math.sqrt(cells.length));
    this.buckets = Array.from({ length: this.side ** 2 }, () => []);
    const area = (cell: number): number => this.boxes[cell].width * this.boxes[cell].height;
    for (const cell of [...cells.keys()].sort((a, b) => area(a) - area(b))) {
      const { x, y, width, height } = this.boxes[cell];
      for (let row = this.rowOf(y); row <= this.rowOf(y + height); row++) {
        for (let column = this.columnOf(x); column <= this.columnOf(x + width); column++) {
          this.buckets[row * this.side + column].push(cell);
        }
      }
    }
  }

  /** Solves for Local's weights in the cells that need them. */
  async solve(solver: Solver, checkpoint: Checkpoint = unwatched): Promise<void> {
    const hollow = this.cells
      .map((loops, cell) => ({ cell, share: this.localShare(loops) }))
      .filter(({ share }) => share > 0);
    for (const [i, { cell, share }] of hollow.entries()) {
      await this.region(cell).solve(solver, share, stage(checkpoint, i / hollow.length, (i + 1) / hollow.length));
    }
  }

  weigh(x: number, y: number, share: number, row: ControlRow): boolean {
    for (const cell of this.buckets[this.rowOf(y) * this.side + this.columnOf(x)]) {
      const box = this.boxes[cell];
      const inBox = x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
      if (inBox && this.region(cell).weigh(x, y, share, row)) return true;
    }
    return false;
  }

  private region(cell: number): Region {
    return (this.regions[cell] ??= new Region(this.network, this.cells[cell], this.winding, this.ribbons));
  }

  private columnOf(x: number): number {
    return Math.min(this.side - 1, Math.max(0, Math.floor((this.side * (x - this.bounds.x)) / this.bounds.width) || 0));
  }

  private rowOf(y: number): number {
    return Math.min(
      this.side - 1,
      Math.max(0, Math.floor((this.side * (y - this.bounds.y)) / this.bounds.height) || 0),
    );
  }

  private localShare(loops: readonly Chain[]): number {
    // A boundary that touches itself cannot be meshed.
    const nodes = loops.flat().map((step) => stepStart(this.network, step));
    if (new Set(nodes).size < nodes.length) return 0;
    let inward = 0;
    for (const loop of loops) {
      // Measured on the curve itself: a handle too short to show can point anywhere.
      const points = loop.flatMap((step) => {
        const curve = asWalked(stepCurve(this.network, step));
        return Array.from({ length: TURN_SAMPLES }, (_, i) => pointAt(curve, i / TURN_SAMPLES));
      });
      const chords = points
        .map((point, i) => subtract(points[(i + 1) % points.length], point))
        .filter((chord) => !isZero(chord));
      chords.forEach((chord, i) => {
        inward += Math.max(0, -this.winding * angleBetween(chord, chords[(i + 1) % chords.length]));
      });
    }
    return ramp(inward, ...HOLLOW);
  }
}
