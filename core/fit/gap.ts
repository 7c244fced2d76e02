import type { Layer } from '../artwork/artwork.ts';
import { shownLayers } from '../artwork/bounds.ts';
import { compose, invert, scaling, transformPoint, translation } from '../geometry/affine.ts';
import { boxAround, boxCorners, intersectBoxes, longerSide, padBox } from '../geometry/box.ts';
import { add, distance, lerp, normalize, scale, subtract, type Point } from '../geometry/point.ts';
import { simplifyLine } from '../geometry/simplify.ts';
import { inkLayer, strokeReach } from './ink.ts';
import { isInk, type Stencil } from './stencil.ts';
import { pulledTaut, straightenMouths } from './taut.ts';

export interface GapLine {
  readonly line: Point[];
  /** How wide the gap is along most of the line. Infinite where the line passes between no two edges. */
  readonly gap: number;
  /** The length of it that runs through ink. */
  readonly inked: number;
}

/** Along the longer side of the stroke's surroundings: finer than a fitted outline, whose welds the knife must undo. */
const CELLS = 4000;
/** In cells: how far apart the line's points are, and the steps in which a gap is felt for beside each. */
const [STRIDE, FEELER] = [16, 0.5];
/** Of the slack: the unsteadiness of a hand, and how far the line keeps from ink where it has room. */
const [TREMOR, MARGIN] = [0.25, 0.4];
/** How much the stroke itself draws the line, beside the place that the line has come to. */
const PULL = 0.3;
/** A gap tapers to nothing at its end, so its narrowest part does not count. */
const TAPER = 0.15;
/** Where it is less than this many times as wide as that, the line keeps to its middle. */
const NARROW = 3;

/** A hand's stroke, moved into the gap between two parts of the art wherever there is one within `slack` of it. */
export function alongGap(layers: readonly Layer[], stroke: readonly Point[], slack: number): GapLine {
  const area = padBox(boxAround(stroke)!, 2 * slack);
  const density = CELLS / longerSide(area);
  const toCells = compose(scaling(density), translation(-area.x, -area.y));
  const [width, height] = [area.width, area.height].map((side) => Math.ceil(side * density) + 2);
  const stencil = { width, height, cells: new Uint8Array(width * height) };
  for (const { layer, box } of shownLayers(layers)) {
    const seen = intersectBoxes(padBox(box, strokeReach(layer)), area);
    if (seen)
      inkLayer(stencil, layer, toCells, boxAround(boxCorners(seen).map((point) => transformPoint(toCells, point)))!);
  }

  const reach = slack * density;
  const steady = simplifyLine(
    stroke.map((point) => transformPoint(toCells, point)),
    TREMOR * reach,
  );
  const places = stations(steady).map((station) => ({ ...station, clear: clearings(stencil, station, reach) }));
  const found = thread(places, () => 0, MARGIN * reach, reach);
  const between = [...found.keys()].filter((i) => found[i].room < Infinity && found[i].room > 0);
  const gap = between.map((i) => found[i].room).sort((a, b) => a - b)[Math.floor(TAPER * between.length)] ?? Infinity;
  // Before and after a gap the line keeps to the gap's own offset: swerving in at its mouth would cut a corner off.
  const nearest = (i: number): number => between.reduce((best, k) => (Math.abs(k - i) < Math.abs(best - i) ? k : best));
  const wanted = (i: number): number => (between.length > 0 ? found[nearest(i)].at : 0);
  const margin = Math.min(MARGIN * reach, gap / 2);
  const offsets = thread(places, wanted, margin, reach);

  const line = places.map(({ point, aside }, i) => add(point, scale(aside, offsets[i].at)));
  const narrow = new Set(between.filter((i) => found[i].room < NARROW * gap));
  straightenMouths(line, narrow);
  const taut = pulledTaut(stencil, line, narrow, margin / 2, TREMOR * reach);
  const toArt = invert(toCells);
  return {
    line: taut.map((point) => transformPoint(toArt, point)),
    gap: gap / density,
    inked: (STRIDE * offsets.filter(({ room }) => room === 0).length) / density,
  };
}

interface Station {
  readonly point: Point;
  readonly aside: Point;
}

type Clearing = [from: number, to: number];

/** For each station, the offset nearest to the wanted one that keeps `margin` from ink, and the width of its clearing. */
function thread(
  places: readonly { clear: readonly Clearing[] }[],
  wanted: (station: number) => number,
  margin: number,
  reach: number,
): { at: number; room: number }[] {
  let last = wanted(0);
  return places.map(({ clear }, i) => {
    const aim = wanted(i);
    const choices = clear.map(([from, to]) => {
      const kept = Math.min((to - from) / 2, margin);
      const at = Math.min(Math.max(aim, from + kept), to - kept);
      return { at, room: to - from, cost: Math.abs(at - last) + PULL * Math.abs(at - aim) };
    });
    const [best = { at: last, room: 0 }] = choices
      .filter(({ at }) => Math.abs(at) <= reach)
      .sort((a, b) => a.cost - b.cost);
    last = best.at;
    return best;
  });
}

/** Places along a polyline, each with the unit direction across it. That turns gradually, so that offsets do not cross. */
function stations(line: readonly Point[]): Station[] {
  const normals = line.map((point, i) => {
    const along = normalize(
      add(normalize(subtract(point, line[i - 1] ?? point)), normalize(subtract(line[i + 1] ?? point, point))),
    );
    return { x: -along.y, y: along.x };
  });
  return line.flatMap((from, i) => {
    const next = Math.min(i + 1, line.length - 1);
    const steps = Math.max(Math.ceil(distance(from, line[next]) / STRIDE), 1);
    return Array.from({ length: steps }, (_, step) => ({
      point: lerp(from, line[next], step / steps),
      aside: normalize(lerp(normals[i], normals[next], step / steps)),
    }));
  });
}

/** The stretches without ink on a line across the stroke, as offsets. One that goes on out of reach has no end. */
function clearings(stencil: Stencil, { point, aside }: Station, reach: number): Clearing[] {
  const found: Clearing[] = [];
  let from: number | null = -Infinity;
  for (let at = -2 * reach + 1; at < 2 * reach - 1; at += FEELER) {
    const inked = isInk(stencil, point.x + at * aside.x, point.y + at * aside.y);
    if (inked && from !== null) found.push([from, at]);
    from = inked ? null : (from ?? at);
  }
  return from === null ? found : [...found, [from, Infinity]];
}
