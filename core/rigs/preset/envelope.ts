import type { Cage, CagePoint } from '../../cage/cage.ts';
import { compose, scaling, translation } from '../../geometry/affine.ts';
import { corner, reverseAnchors, transformAnchor, type Anchor } from '../../geometry/path.ts';
import { lerp, scale, type Point } from '../../geometry/point.ts';

/** The size of the box that a preset bends. Its top left corner is at (0, 0). */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/**
 * A bent box, as its top and bottom from left to right. Their points stand for even steps along the box.
 * The sides are shaped by the outer handles: the first point's `handleIn` and the last point's `handleOut`.
 */
export interface Envelope {
  readonly top: readonly Anchor[];
  readonly bottom: readonly Anchor[];
}

/** One outline, clockwise from the top left. Every point but the four corners is a rider. */
export function envelopeCage({ top, bottom }: Envelope): Cage {
  const withRiders = (row: readonly Anchor[]): CagePoint[] =>
    row.map((anchor, i) => (i > 0 && i < row.length - 1 ? { ...anchor, rider: true } : anchor));
  return [[...withRiders(top), ...withRiders(reverseAnchors(bottom))]];
}

export function level(width: number, y: number, pieces = 1): Anchor[] {
  return Array.from({ length: pieces + 1 }, (_, i) => corner({ x: (width * i) / pieces, y }));
}

export function upsideDown({ top, bottom }: Envelope, { height }: Size): Envelope {
  const flip = compose(translation(0, height), scaling(1, -1));
  const flipped = (row: readonly Anchor[]): Anchor[] => row.map((anchor) => transformAnchor(flip, anchor));
  return { top: flipped(bottom), bottom: flipped(top) };
}

/** A row of smooth points, each with its `handleOut`, and no handles for the sides. */
function smoothRow(points: readonly (readonly [at: Point, handle: Point])[]): Anchor[] {
  return points.map(([at, handle], i) => ({
    ...corner(at),
    ...(i > 0 && { handleIn: scale(handle, -1) }),
    ...(i < points.length - 1 && { handleOut: handle }),
  }));
}

/** A curve at constant speed across, so that columns stay upright. Each stop gives y, and how far its handle drops. */
export function graph(width: number, ...stops: (readonly [y: number, drop: number])[]): Anchor[] {
  const step = width / (stops.length - 1);
  return smoothRow(
    stops.map(([y, drop], i) => [
      { x: i * step, y },
      { x: step / 3, y: drop },
    ]),
  );
}

/** The arc over `summit` that turns `angle` to either side. With a negative radius and angle, it hangs under it. */
export function arc(summit: Point, radius: number, angle: number, pieces: number): Anchor[] {
  const reach = (4 / 3) * radius * Math.tan(angle / pieces / 2);
  return smoothRow(
    Array.from({ length: pieces + 1 }, (_, i) => {
      const turn = angle * ((2 * i) / pieces - 1);
      const at = { x: summit.x + radius * Math.sin(turn), y: summit.y + 2 * radius * Math.sin(turn / 2) ** 2 };
      return [at, { x: reach * Math.cos(turn), y: reach * Math.sin(turn) }];
    }),
  );
}

/** One circular edge between two level points, whose middle stands `rise` above them. */
export function bow(left: Point, right: Point, rise: number): Anchor[] {
  const half = (right.x - left.x) / 2;
  const angle = 2 * Math.atan(rise / half);
  const [first, last] = arc(lerp(left, right, 0.5), half / Math.sin(angle), angle, 1);
  return [
    { ...first, ...left },
    { ...last, ...right },
  ];
}

/** Gives the sides a row's outer handles. `handle` is the left one, and the right is its mirror image. */
export function withSides([first, last]: readonly Anchor[], handle: Point): Anchor[] {
  return [
    { ...first, handleIn: handle },
    { ...last, handleOut: { x: -handle.x, y: handle.y } },
  ];
}
