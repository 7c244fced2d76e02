import {
  compose,
  determinant,
  IDENTITY,
  invert,
  scaling,
  transformPoint,
  translation,
  type Affine,
} from '../../core/geometry/affine.ts';
import { boxAround, boxCentre } from '../../core/geometry/box.ts';
import { add, scale, subtract, type Point } from '../../core/geometry/point.ts';

/** `offset` is where the art's origin lies on the stage, in CSS pixels. */
export interface Camera {
  readonly zoom: number;
  readonly offset: Point;
  /** How the art is turned, flipped or stretched on Figma's canvas. It keeps areas, so `zoom` is the mean scale. */
  readonly basis?: Affine;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

const [LEAST_ZOOM, MOST_ZOOM] = [0.001, 256];
/** The share of the stage that fitted content spans. The rest is room to drag points outward, and for the bars. */
const FITTED_SHARE = 0.72;

const allowedZoom = (zoom: number): number => Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, zoom));

export const toStage = (camera: Camera, point: Point): Point => transformPoint(cameraMap(camera), point);
export const toArt = (camera: Camera, point: Point): Point => transformPoint(invert(cameraMap(camera)), point);
export const cameraMap = ({ zoom, offset, basis = IDENTITY }: Camera): Affine =>
  compose(translation(offset.x, offset.y), scaling(zoom), basis);
export const panned = (camera: Camera, by: Point): Camera => ({ ...camera, offset: add(camera.offset, by) });
export const stageCentre = (stage: Size): Point => boxCentre({ x: 0, y: 0, ...stage });

/** Zooms so that the art under `fixed`, a place on the stage, stays under it. */
export function zoomed(camera: Camera, wanted: number, fixed: Point): Camera {
  const zoom = allowedZoom(wanted);
  return lookingAt({ ...camera, zoom }, toArt(camera, fixed), fixed);
}

/** The camera, panned so that a point of the art lies at a place on the stage. */
export const lookingAt = (camera: Camera, point: Point, place: Point): Camera =>
  panned(camera, subtract(place, toStage(camera, point)));

export const meanScale = (map: Affine): number => Math.sqrt(Math.abs(determinant(map)));
export const basisOf = (map: Affine): Affine =>
  compose(scaling(1 / meanScale(map)), [map[0], map[1], map[2], map[3], 0, 0]);

/** The map that does to the art what `map` does on the stage, so that a turn is a turn on stretched art too. */
export const asSeen = (basis: Affine, map: Affine): Affine => compose(invert(basis), map, basis);

/** The next power of two up or down, which is how Figma's + and − keys step. */
export function steppedZoom(zoom: number, direction: 1 | -1): number {
  return 2 ** (direction * (Math.floor(direction * Math.log2(zoom) + 1e-9) + 1));
}

export function fitted(points: readonly Point[], stage: Size, basis: Affine = IDENTITY, share = FITTED_SHARE): Camera {
  const seen = boxAround(points.map((point) => transformPoint(basis, point)))!;
  const zoom = allowedZoom(share * Math.min(stage.width / seen.width, stage.height / seen.height));
  return { zoom, basis, offset: subtract(stageCentre(stage), scale(boxCentre(seen), zoom)) };
}

/** Whether the point lies on the stage, at least `margin` pixels from its edge. */
export function isInView(camera: Camera, point: Point, stage: Size, margin: number): boolean {
  const { x, y } = toStage(camera, point);
  return Math.min(x, y, stage.width - x, stage.height - y) >= margin;
}
