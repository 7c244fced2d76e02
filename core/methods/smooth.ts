import type { Boundary } from './boundary.ts';
import { NODE, PANEL_NODES, Quadrature } from './quadrature.ts';
import type { Coordinates, Row } from './row.ts';

/** Nearer to a line than this share of its length, a point is on it. */
const ON_EDGE = 1e-14;
/** The closed forms for t² and t³ cancel as (distance / length)⁴. Beyond this squared ratio, quadrature is better. */
const CLOSED_FORM_RANGE = 400;

/**
 * Smooth: mean value coordinates of the curves themselves. The place c(t) on an edge weighs
 * (c − p) × c′ / |c − p|³ dt at the point p, which on a polygon sums to Floater's weights.
 */
export class SmoothCoordinates implements Coordinates {
  readonly conformal = false;
  readonly capacity: number;
  private readonly boundary: Boundary;
  private readonly quadrature: Quadrature;
  private readonly lines: Int32Array;
  private readonly curves: Int32Array;
  /** For each line: its length, and the inverse of that squared. */
  private readonly lengths: Float64Array;

  constructor(boundary: Boundary, quadrature = new Quadrature(boundary)) {
    const edges = Int32Array.from(boundary.edges.keys()).filter((edge) => boundary.signs[edge] !== 0);
    this.capacity = edges.length;
    this.boundary = boundary;
    this.quadrature = quadrature;
    this.lines = edges.filter((edge) => !boundary.curved[edge]);
    this.curves = edges.filter((edge) => boundary.curved[edge]);
    this.lengths = Float64Array.from(
      boundary.edges.flatMap((_, edge) => {
        const squared = boundary.polynomials[8 * edge + 2] ** 2 + boundary.polynomials[8 * edge + 3] ** 2;
        return [Math.sqrt(squared), 1 / squared];
      }),
    );
  }

  /** Leaves alone the entries that the row already has. The scale that it sets is for its own. */
  weigh(x: number, y: number, bent: Uint8Array, row: Row): void {
    const { curves, quadrature } = this;
    const first = row.count;
    quadrature.aim(x, y);
    let touched = this.addLines(bent, row);
    for (let i = 0; touched < 0 && i < curves.length; i++) if (!this.addCurve(curves[i], row)) touched = curves[i];
    if (touched >= 0) {
      row.count = first;
      return row.addPlace(touched, quadrature.touch, 1);
    }

    let total = 0;
    for (let entry = first; entry < row.count; entry++) total += row.moments[4 * entry];
    // So far away that the total cancels to nothing, a point has no weights.
    if (Number.isFinite(total + 1 / total)) row.scale = 1 / total;
    else row.count = first;
  }

  /** Adds the straight edges in closed form. Returns −1, or else the edge that the point is on, at `quadrature.touch`. */
  private addLines(bent: Uint8Array, row: Row): number {
    const { x, y } = this.quadrature;
    const { lines, lengths } = this;
    const { polynomials, signs } = this.boundary;
    for (let i = 0; i < lines.length; i++) {
      const edge = lines[i];
      const ax = polynomials[8 * edge] - x;
      const ay = polynomials[8 * edge + 1] - y;
      const ex = polynomials[8 * edge + 2];
      const ey = polynomials[8 * edge + 3];
      const bx = ax + ex;
      const by = ay + ey;
      const aa = ax * ax + ay * ay;
      const ee = ex * ex + ey * ey;
      if (bent[edge] && aa > CLOSED_FORM_RANGE * ee) {
        this.addCurve(edge, row);
        continue;
      }

      const ra = Math.sqrt(aa);
      const rb = Math.sqrt(bx * bx + by * by);
      const cross = signs[edge] * (ax * ey - ay * ex);
      const dot = ax * bx + ay * by;
      if (dot <= 0 && Math.abs(cross) <= ON_EDGE * ee) {
        this.quadrature.touch = ra / (ra + rb);
        return edge;
      }

      // tan(α / 2) = cross / opening, where opening = ra·rb + dot is rewritten for when that sum would cancel.
      const opening = dot >= 0 ? ra * rb + dot : (cross * cross) / (ra * rb - dot);
      const common = cross / (opening * ra * rb);
      const m0 = common * (ra + rb);
      const m1 = common * ra;
      let m2 = 0;
      let m3 = 0;
      if (bent[edge]) {
        // |c − p|² = ee·t² + 2·along·t + aa, so a moment follows from the two below it and ∫ tᵏ / |c − p| dt.
        const length = lengths[2 * edge];
        const inverse = lengths[2 * edge + 1];
        const along = ax * ex + ay * ey;
        const around = ra + rb + length;
        const i0 = Math.log((around * around) / (2 * opening)) * length * inverse;
        const i1 = (rb - ra - along * i0) * inverse;
        m2 = (cross * i0 - 2 * along * m1 - aa * m0) * inverse;
        m3 = (cross * i1 - 2 * along * m2 - aa * m1) * inverse;
      }
      row.add(edge, m0, m1, m2, m3);
    }
    return -1;
  }

  /** Adds an edge by quadrature. False if the point is on it. */
  private addCurve(edge: number, row: Row): boolean {
    const { quadrature } = this;
    const { nodes, starts, shares, x, y } = quadrature;
    const panels = quadrature.gather(edge);
    if (quadrature.touch >= 0) return false;
    let m0 = 0;
    let m1 = 0;
    let m2 = 0;
    let m3 = 0;
    for (let panel = 0; panel < panels; panel++) {
      const share = shares[panel];
      for (let node = starts[panel], end = node + PANEL_NODES; node < end; node += NODE) {
        const dx = nodes[node] - x;
        const dy = nodes[node + 1] - y;
        const t = nodes[node + 4];
        const squared = dx * dx + dy * dy;
        const weight = (share * (dx * nodes[node + 3] - dy * nodes[node + 2])) / (squared * Math.sqrt(squared));
        m0 += weight;
        m1 += weight * t;
        m2 += weight * t * t;
        m3 += weight * t * t * t;
      }
    }
    row.add(edge, m0, m1, m2, m3);
    return true;
  }
}
