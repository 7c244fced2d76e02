/**
 * How a box's boundary is laid along a shape's: the places on the track of its four corners, rising from the top left
 * and spanning less than 1, then for each side the terms of its pace.
 */
export type Layout = readonly number[];

/** A side's pace, the length of shape that a step along it takes, is exp(Σ termₖ · cos(kπu)): smooth and positive. */
const TERMS = 6;
/** A side is measured in this many steps. */
export const STEPS = 48;
/** Places nearer than this share of the shape's length are too near for two points. */
export const CRAMPED = 0.012;

const COSINES = Array.from({ length: TERMS }, (_, k) =>
  Float64Array.from({ length: STEPS }, (_, i) => Math.cos(((k + 1) * Math.PI * (i + 0.5)) / STEPS)),
);

export function evenlyPaced(corners: readonly number[]): Layout {
  const rising = corners.map((place) => (place < corners[0] ? place + 1 : place));
  return [...rising, ...new Array<number>(4 * TERMS).fill(0)];
}

export const sideLength = (layout: Layout, side: number): number =>
  (side === 3 ? layout[0] + 1 : layout[side + 1]) - layout[side];

/** The places on the track of even steps along a side, clockwise, both its corners included. */
export function sidePlaces(layout: Layout, side: number): number[] {
  const places = [0];
  for (let i = 0; i < STEPS; i++) {
    let exponent = 0;
    for (let k = 0; k < TERMS; k++) exponent += layout[4 + side * TERMS + k] * COSINES[k][i];
    places.push(places[i] + Math.exp(exponent));
  }
  const scale = sideLength(layout, side) / places[STEPS];
  return places.map((place) => layout[side] + scale * place);
}

/** The place at a step of a side that need not be whole. */
export function placeAt(places: readonly number[], step: number): number {
  const whole = Math.max(0, Math.min(Math.floor(step), STEPS - 1));
  return places[whole] + (step - whole) * (places[whole + 1] - places[whole]);
}

/** The layout with its right half made the mirror image of its left, for a shape whose top crosses its axis at `axis`. */
export function symmetric(layout: Layout, axis: number): Layout {
  const top = axis + Math.ceil(layout[0] - axis);
  const terms = layout.slice(4).map((term, i) => {
    const [side, k] = [Math.floor(i / TERMS), i % TERMS];
    // Walking a side backwards negates its first, third and fifth terms.
    if (side === 1) return (k % 2 === 0 ? -1 : 1) * layout[4 + 3 * TERMS + k];
    return side === 3 || k % 2 === 1 ? term : 0;
  });
  return [layout[0], 2 * top - layout[0], 2 * top + 1 - layout[3], layout[3], ...terms];
}
