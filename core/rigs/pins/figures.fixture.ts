import { cageBounds, cagePoints, polygonCage, type Cage } from '../../cage/cage.ts';
import { determinant, stretches, type Affine } from '../../geometry/affine.ts';
import { longerSide } from '../../geometry/box.ts';
import { distance, unpackPoints, type Point } from '../../geometry/point.ts';
import { polygonContains } from '../../geometry/polygon.ts';
import { bind, type Binding } from '../../methods/bind.ts';
import type { Pair } from '../../schema.ts';
import type { RigInput } from '../derived.ts';
import { preparePuppet } from './derive.ts';
import type { Puppet } from './puppet/puppet.ts';
import type { Pin, PinsRig } from './rig.ts';

export const outline = (...numbers: number[]): Point[] => unpackPoints(numbers);

/** 400 long and 40 thick, about the x axis. */
export const BAR: Cage = polygonCage(outline(0, -20, 400, -20, 400, 20, 0, 20));

/** A figure 400 tall, with its arms out and its legs apart. */
export const DOLL: Cage = polygonCage(
  // prettier-ignore
  outline(170, 0, 230, 0, 230, 60, 245, 80, 390, 80, 390, 110, 245, 115, 245, 220, 275, 400, 238, 400, 200, 245,
    162, 400, 125, 400, 155, 220, 155, 115, 10, 110, 10, 80, 155, 80, 170, 60),
);

export const pin = (at: Pair, to: Pair = at, turn?: number): Pin => ({ at, to, ...(turn !== undefined && { turn }) });
export const pinsRig = (...pins: Pin[]): PinsRig => ({ kind: 'pins', pins });

export interface Figure {
  readonly puppet: Puppet;
  readonly binding: Binding;
}

export async function figureOf(input: Partial<RigInput>): Promise<Figure> {
  let binding!: Binding;
  const box = cageBounds(input.cage ?? BAR);
  const puppet = await preparePuppet({ box, ...input }, [], async (cage) => (binding = await bind(cage, 'lbc')));
  return { puppet, binding };
}

// What follows measures the true warp, and so shares nothing with the solver's own mesh.

export const imageOf = ({ binding }: Figure, pose: Cage, at: Pair): Point =>
  unpackPoints(binding.map(pose)(Float64Array.from(at)))[0];

/** The farthest that a pin is from its target, as a share of the cage's size. */
export const worstMiss = (figure: Figure, pose: Cage, { pins }: PinsRig): number =>
  Math.max(...pins.map(({ at, to }) => distance(imageOf(figure, pose, at), { x: to[0], y: to[1] }))) /
  figure.puppet.size;

export function jacobiansAt({ binding, puppet }: Figure, pose: Cage, points: readonly Point[]): Affine[] {
  const step = 1e-5 * puppet.size;
  const images = binding.map(pose)(Float64Array.from(points.flatMap(({ x, y }) => [x, y, x + step, y, x, y + step])));
  return points.map((_, i) => {
    const [a, b, c, d] = [2, 3, 4, 5].map((k) => (images[6 * i + k] - images[6 * i + (k % 2)]) / step);
    return [a, b, c, d, 0, 0];
  });
}

/** Over a grid in the cage: max(σ₁, 1/σ₂) at the 95th percentile, and the share that is turned over. */
export function strainOf(figure: Figure, pose: Cage, across: number = 70): { stretch: number; folded: number } {
  const { cage } = figure.puppet;
  const bounds = cageBounds(cage);
  const step = longerSide(bounds) / across;
  const points = Array.from({ length: across ** 2 }, (_, i) => ({
    x: bounds.x + step * ((i % across) + 0.43),
    y: bounds.y + step * (Math.floor(i / across) + 0.39),
  })).filter((point) => cage.filter((polygon) => polygonContains(polygon, point)).length % 2 === 1);
  const jacobians = jacobiansAt(figure, pose, points);
  const sorted = jacobians
    .map(stretches)
    .map(([most, least]) => Math.max(most, 1 / least))
    .sort((a, b) => a - b);
  return {
    stretch: sorted[Math.floor(0.95 * sorted.length)],
    folded: jacobians.filter((jacobian) => determinant(jacobian) <= 0).length / points.length,
  };
}

/** The farthest that a cage point is from its place in another pose. */
export function poseGap(a: Cage, b: Cage): number {
  const others = cagePoints(b);
  return Math.max(...cagePoints(a).map((point, i) => distance(point, others[i])));
}
