import type { Box } from '../../geometry/box.ts';
import { distortion } from './distortion.ts';
import { CRAMPED, evenlyPaced, STEPS, symmetric, type Layout } from './layout.ts';
import type { Outline } from './outline.ts';
import type { Track } from './track.ts';

type Cost = (layout: Layout) => number;

const TRIED_PLACES = 10;
const REFINED_STARTS = 3;
const FOLD_COST = 3000;
/** A shape whose halves match to this share of its size is symmetric, and so is filled symmetrically. */
const ASYMMETRY = 0.005;
const PLACES = Array.from({ length: 512 }, (_, i) => i / 512);

/**
 * The layout under which the box's Coons patch fills a clockwise shape most evenly and most upright.
 * A corner that ends near one of the `anchors` is moved onto it.
 */
export function bestLayout({ track, bounds, area, anchors }: Outline): Layout {
  const axis = mirrorAxis(track, bounds);
  const completed = (layout: Layout): Layout =>
    (axis === null ? layout : symmetric(layout, axis)).map((value, i) => (i < 4 ? snap(value, anchors) : value));
  const costOn = (cells: number, foldCost: number): Cost => {
    const cost = distortion(track, bounds, area, cells, foldCost);
    return (layout) => cost(completed(layout));
  };
  // The small folds beside a notch show only on the fine grid, whose steep cost would trap a search from afar.
  const [rough, fine] = [costOn(16, 0), costOn(STEPS, FOLD_COST)];

  const diagonal = diagonalCorners(track, bounds);
  const starts = [diagonal, ...cheapestFirst(evenCorners(), rough).slice(0, REFINED_STARTS)];
  const found = [descend(diagonal, rough, 4, 0.4), ...starts.map((start) => descend(start, rough, 0, 0.4))];
  const [best] = cheapestFirst(found, costOn(STEPS, 0));
  return completed(descend(best, fine, 0, 0.1));
}

/** The same search, for corners that are given. */
export function bestPace({ track, bounds, area }: Outline, corners: readonly number[]): Layout {
  const rough = descend(evenlyPaced(corners), distortion(track, bounds, area, 16, 0), 4, 0.4);
  return descend(rough, distortion(track, bounds, area, STEPS, FOLD_COST), 4, 0.1);
}

function cheapestFirst(layouts: readonly Layout[], cost: Cost): Layout[] {
  return layouts
    .map((layout) => ({ layout, cost: cost(layout) }))
    .filter(({ cost }) => Number.isFinite(cost))
    .sort((a, b) => a.cost - b.cost)
    .map(({ layout }) => layout);
}

/** Where the top of a shape crosses its upright axis of symmetry, or null if it has none. */
function mirrorAxis(track: Track, { x, width, height }: Box): number | null {
  const offCentre = (place: number): number => (track.pointAt(place).x - x) / width - 0.5;
  const before = PLACES.find((place) => offCentre(place) < 0 && offCentre(place + PLACES[1]) >= 0);
  if (before === undefined) return null;
  let axis = before;
  for (let step = PLACES[1] / 2; step > 1e-12; step /= 2) if (offCentre(axis + step) < 0) axis += step;
  const mirrors = PLACES.every((along) => {
    const across = offCentre(axis + along) + offCentre(axis - along);
    return Math.hypot(across, (track.pointAt(axis + along).y - track.pointAt(axis - along).y) / height) < ASYMMETRY;
  });
  return mirrors ? axis : null;
}

function snap(place: number, anchors: readonly number[]): number {
  let gap = Infinity;
  for (const anchor of anchors) {
    const other = anchor - place - Math.round(anchor - place);
    if (Math.abs(other) < Math.abs(gap)) gap = other;
  }
  return Math.abs(gap) < CRAMPED ? place + gap : place;
}

/** The places that reach farthest toward the corners of the shape's bounds. */
function diagonalCorners(track: Track, { width, height }: Box): Layout {
  return evenlyPaced(
    [-3, -1, 1, 3].map((eighths) => {
      const [x, y] = [Math.cos((eighths * Math.PI) / 4) / width, Math.sin((eighths * Math.PI) / 4) / height];
      const reaches = PLACES.map((place) => x * track.pointAt(place).x + y * track.pointAt(place).y);
      return PLACES[reaches.indexOf(Math.max(...reaches))];
    }),
  );
}

/** Every way to put the corners, in order, on a few even places. */
function evenCorners(): Layout[] {
  let choices = Array.from({ length: TRIED_PLACES }, (_, first) => [first]);
  for (let corner = 1; corner < 4; corner++) {
    choices = choices.flatMap((chosen) => {
      const last = chosen[corner - 1];
      return Array.from({ length: chosen[0] + TRIED_PLACES - last - 1 }, (_, step) => [...chosen, last + 1 + step]);
    });
  }
  return choices.map((chosen) => evenlyPaced(chosen.map((place) => place / TRIED_PLACES)));
}

/** Pattern search over the layout's numbers from `first` on. The cost has creases, so gradients would not serve. */
function descend(start: Layout, cost: Cost, first: number, firstStep: number): Layout {
  const layout = [...start];
  let least = cost(layout);
  for (let step = firstStep, sweep = 0; step > 0.005 && sweep < 40; sweep++) {
    const before = least;
    for (let i = first; i < layout.length; i++) {
      const value = layout[i];
      for (const direction of [1, -1]) {
        layout[i] = value + direction * step * (i < 4 ? 0.08 : 1);
        const tried = cost(layout);
        if (tried < least) {
          least = tried;
          break;
        }
        layout[i] = value;
      }
    }
    if (!(least < 0.999 * before)) step /= 2;
  }
  return layout;
}
