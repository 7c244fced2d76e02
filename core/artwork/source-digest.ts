import { digest } from '../digest.ts';
import type { Box } from '../geometry/box.ts';
import { ZERO, type Point } from '../geometry/point.ts';
import { allLayers, type Layer, type RigidLayer, type Stroke, type VectorLayer } from './artwork.ts';
import type { Network } from './network.ts';
import { NoisySums, sameSums } from './noisy-sums.ts';
import type { Effect, Paint } from './paint.ts';

// Tells whether a warp's source has changed. Moving, turning or scaling the whole rounds every number afresh, so no hash
// of positions would survive it. The digest is a hash of all that rounding cannot touch, then noisy sums of the rest.
// Lengths are in units of the art's frame, which the scale tool scales with them.
//
//   2:hash places shapes lengths ratios

const PREFIX = '2:';
/** Several roundings to 32 bits, as a share of the number rounded. */
const FLOAT_ERROR = 5e-7;
/** Figma prints outlines to about six digits, and works a boolean's out anew wherever it lies. */
const OUTLINE_ERROR = 8e-6;
const LEAST_OUTLINE_ERROR = 0.004;
/** A flattened text's gradients are laid out again at each reading. */
const RATIO_ERROR = 2e-5;

export interface Surroundings {
  /** A box that moves and scales with the art. */
  readonly frame: Box;
  /** How far the art lies from the page's origin, which sets how coarsely its positions were read. */
  readonly reach: number;
}

export function sourceDigest(layers: readonly Layer[], surroundings: Surroundings): string {
  const reading = new Reading(surroundings);
  let hash = '';
  for (const layer of allLayers(layers)) hash = digest([hash, reading.take(layer)]);
  return `${PREFIX}${hash} ${reading.printSums()}`;
}

export const isCurrentForm = (text: string): boolean => text.startsWith(PREFIX);

/** Whether two digests were made from the same source. */
export function sameDigest(a: string, b: string): boolean {
  if (a === b) return true;
  const [p, q] = [a.split(' '), b.split(' ')];
  return p[0] === q[0] && p.length === q.length && p.every((sums, i) => i === 0 || sameSums(sums, q[i]));
}

/** Each method puts the numbers that may be rounded into the sums, and returns the rest to be hashed. */
class Reading {
  private readonly places = new NoisySums();
  private readonly shapes = new NoisySums();
  private readonly lengths = new NoisySums();
  private readonly ratios = new NoisySums();

  constructor(private readonly surroundings: Surroundings) {}

  printSums(): string {
    const { width, height } = this.surroundings.frame;
    const scaled = [this.places, this.shapes, this.lengths].map((sums) => sums.print(width + height || 1));
    return [...scaled, this.ratios.print(1)].join(' ');
  }

  take(layer: Layer): unknown {
    const { key, kind, name, visible, locked, opacity, blendMode, mask } = layer;
    const carried = (layer.kind === 'rigid' && layer.likeness) || layer.carried;
    const effects = layer.effects.map((effect) => this.effect(effect));
    const common = [key, kind, name, visible, locked, opacity, blendMode, mask, carried, effects];
    if (layer.kind === 'rigid') this.place(layer, true, LEAST_OUTLINE_ERROR);
    return layer.kind === 'vector' ? [common, this.vector(layer)] : common;
  }

  private place({ transform, width, height }: VectorLayer | RigidLayer, withBox: boolean, ownError: number): void {
    const { frame, reach } = this.surroundings;
    const error = ownError + FLOAT_ERROR * (reach + frame.width + frame.height);
    const [a, b, c, d, x, y] = transform;
    const sides = withBox ? [a * width, b * width, c * height, d * height] : [];
    for (const value of [x - frame.x, y - frame.y, ...sides]) this.places.add(value, error);
  }

  private vector(layer: VectorLayer): unknown {
    const { network, fills, stroke, width, height } = layer;
    const { vertices, segments, regions = [] } = network;
    const [a, b, c, d] = layer.transform;
    const size = width + height;
    const error = isStoredExactly(network) ? FLOAT_ERROR * size : LEAST_OUTLINE_ERROR + OUTLINE_ERROR * size;
    const offset = ({ x, y }: Point = ZERO): void => {
      this.shapes.add(a * x + c * y, error);
      this.shapes.add(b * x + d * y, error);
    };
    const paints = [...fills, ...(stroke?.paints ?? []), ...regions.flatMap((region) => region.fills ?? [])];
    // The box shows only through the paints that are laid out in it, and a text's does not scale exactly.
    this.place(
      layer,
      paints.some(({ type }) => type !== 'SOLID'),
      error,
    );
    const corners = vertices.map((vertex) => {
      offset(vertex);
      if (vertex.cornerRadius) this.length(vertex.cornerRadius);
      return `${vertex.strokeCap} ${vertex.strokeJoin} ${!vertex.cornerRadius}`;
    });
    const ends = segments.map(({ start, end, tangentStart, tangentEnd }) => {
      offset(tangentStart);
      offset(tangentEnd);
      return [start, end];
    });
    const areas = regions.map((region) => ({ ...region, fills: region.fills && this.paints(region.fills) }));
    return [corners, ends, areas, this.paints(fills), layer.fillStyleId, stroke && this.stroke(stroke)];
  }

  private stroke({ paints, width, dashes, outline: _outline, ...rest }: Stroke): unknown {
    for (const length of [width, ...dashes]) this.length(length);
    return [this.paints(paints), dashes.length, rest];
  }

  private effect(effect: Effect & { readonly startRadius?: number }): unknown {
    const { radius = 0, startRadius = 0, spread = 0, offset = ZERO, ...rest } = effect;
    for (const length of [radius, startRadius, spread, offset.x, offset.y]) this.length(length);
    return withoutBoundColour(rest);
  }

  private paints(paints: readonly Paint[]): unknown {
    return paints.map((paint) => {
      if (!('gradientStops' in paint)) return withoutBoundColour(paint);
      const { gradientTransform, gradientStops, ...rest } = paint;
      for (const ratio of gradientTransform.flat()) this.ratios.add(ratio, RATIO_ERROR * (1 + Math.abs(ratio)));
      return [rest, gradientStops.map(withoutBoundColour)];
    });
  }

  private length(value: number): void {
    this.lengths.add(value, 4 * FLOAT_ERROR * Math.abs(value));
  }
}

/** True of a vector's own network, and not of an outline that was read from text. */
const isStoredExactly = ({ vertices }: Network): boolean =>
  vertices.every(({ x, y }) => Math.fround(x) === x && Math.fround(y) === y);

/** The result follows a colour's variable by itself, into any mode. */
function withoutBoundColour(item: object): object {
  const { boundVariables } = item as { boundVariables?: { color?: unknown } };
  return boundVariables?.color ? { ...item, color: undefined, opacity: undefined } : item;
}
