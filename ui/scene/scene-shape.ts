import type { VectorLayer } from '../../core/artwork/artwork.ts';
import { bakeCorners } from '../../core/artwork/corners.ts';
import { isGradient, type Paint } from '../../core/artwork/paint.ts';
import { fillAreas, strokePaths } from '../../core/artwork/paths.ts';
import { determinant } from '../../core/geometry/affine.ts';
import { padBox } from '../../core/geometry/box.ts';
import type { Path } from '../../core/geometry/path.ts';
import { distance } from '../../core/geometry/point.ts';
import { fillFootprint, strokeFootprint } from '../../core/warp/paint/layer-paints.ts';
import { canvasBlend, cssColor } from './canvas-styles.ts';
import { MARK_REACH } from './draw-marks.ts';
import { addGradientCover } from './gradient-cover.ts';
import type { SceneGeometry, WrittenOutline } from './scene-geometry.ts';
import { capsAndJoins } from './scene-line.ts';
import type { Area, Frame, GradientCover, ImageGrid, Ink, Line } from './scene.ts';

/** What videos, patterns and shaders are drawn as. */
const UNKNOWN_PAINT = '#9999994d';
const SILHOUETTE: Ink = { kind: 'solid', color: '#000', opacity: 1, blend: 'source-over' };

/** A vector's fills and stroke, and how far its ink reaches past its points. A silhouette is opaque wherever inked. */
export function buildShape(
  layer: VectorLayer,
  geometry: SceneGeometry,
  silhouette: boolean,
  gradientSpacing: number,
): { areas: Area[]; line: Line | null; margin: number } {
  const { transform, width, height, stroke } = layer;
  const network = bakeCorners(layer.network);
  let frame: Frame | undefined;
  let grid: ImageGrid | undefined;
  const covers = new Map<string, GradientCover>();

  function coverOf(paint: Paint, isStroke: boolean): GradientCover {
    const key = isStroke ? 'stroke' : JSON.stringify(paint);
    const cover =
      covers.get(key) ??
      addGradientCover(geometry, isStroke ? strokeFootprint(layer) : fillFootprint(layer, paint), gradientSpacing);
    covers.set(key, cover);
    return cover;
  }

  function inkOf(paint: Paint, isStroke: boolean): Ink {
    const look = { opacity: paint.opacity ?? 1, blend: canvasBlend(paint.blendMode) };
    if (paint.type === 'SOLID')
      return {
        ...look,
        kind: 'solid',
        color: cssColor({ ...paint.color, a: 1 }),
        opacity: look.opacity * (paint.color.a ?? 1),
      };
    if (isGradient(paint) && paint.gradientStops.length > 0) {
      return {
        ...look,
        kind: 'gradient',
        paint,
        frame: (frame ??= geometry.addFrame(layer.network, transform, layer)),
        cover: coverOf(paint, isStroke),
      };
    }
    if (paint.type !== 'IMAGE') return { ...look, kind: 'solid', color: UNKNOWN_PAINT };
    // The grid's straight sides must clear the bent outline.
    const inked = padBox({ x: 0, y: 0, width, height }, (stroke?.width ?? 0) + 0.01 * Math.max(width, height));
    return { ...look, kind: 'image', paint, grid: (grid ??= geometry.addGrid(inked, transform, { width, height })) };
  }

  function inksOf(paints: readonly Paint[], isStroke = false): Ink[] {
    const shown = paints.filter((paint) => paint.visible !== false);
    return silhouette ? shown.slice(0, 1).map(() => SILHOUETTE) : shown.map((paint) => inkOf(paint, isStroke));
  }

  const lineInks = stroke && stroke.width > 0 ? inksOf(stroke.paints, true) : [];
  const paths = lineInks.length > 0 ? strokePaths(network) : [];
  const filled = fillAreas(network);
  // A path that encloses nothing has no inside, and Figma centres its stroke.
  const align = stroke && filled.length > 0 && paths.some(({ closed }) => closed) ? stroke.align : 'CENTER';

  let shared: WrittenOutline | undefined;
  const areas = filled.flatMap((area): Area[] => {
    const inks = inksOf(area.fills ?? layer.fills);
    if (inks.length === 0 && align === 'CENTER') return [];
    const written = geometry.addOutline(area.paths, transform);
    if (samePaths(area.paths, paths)) shared = written;
    return [{ outline: written.outline, rule: area.windingRule === 'EVENODD' ? 'evenodd' : 'nonzero', inks }];
  });
  if (!stroke || paths.length === 0) return { areas, line: null, margin: 0 };

  const written = shared ?? geometry.addOutline(paths, transform);
  const scale = Math.sqrt(Math.abs(determinant(transform)));
  const line: Line = {
    ...capsAndJoins(stroke, paths, written, geometry),
    outline: written.outline,
    inks: lineInks,
    align,
    width: stroke.width * scale * (align === 'CENTER' ? 1 : 2),
    miterLimit: stroke.miterLimit,
    dashes: stroke.dashes.map((length) => length * scale),
    dashOffset: (stroke.dashOffset ?? 0) * scale,
  };
  const reach = Math.max(1, line.join === 'miter' ? line.miterLimit / 2 : 0, line.marks.length > 0 ? MARK_REACH : 0);
  return { areas, line, margin: reach * line.width };
}

function samePaths(a: readonly Path[], b: readonly Path[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ anchors, closed }, i) => {
      const others = b[i].anchors;
      return (
        closed === b[i].closed &&
        anchors.length === others.length &&
        anchors.every(
          (anchor, k) =>
            distance(anchor, others[k]) === 0 &&
            distance(anchor.handleIn, others[k].handleIn) === 0 &&
            distance(anchor.handleOut, others[k].handleOut) === 0,
        )
      );
    })
  );
}
