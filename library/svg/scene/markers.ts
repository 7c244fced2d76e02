import { compose, invert, rotation, scaling, transformPoint, translation } from '../../../core/geometry/affine.ts';
import { startDirection } from '../../../core/geometry/cubic.ts';
import { pathCurves, type Path } from '../../../core/geometry/path.ts';
import { isZero, ZERO, type Point } from '../../../core/geometry/point.ts';
import { MARKER_PROPERTIES } from '../css/properties.ts';
import { parseAngle, parseLength } from '../css/values.ts';
import type { XmlElement } from '../xml/element.ts';
import { hasArea, transformBox } from './boxes.ts';
import { crops, windowed } from './groups.ts';
import { fitView, lengthsOf, viewBoxOf } from './lengths.ts';
import type { GroupNode, Styled } from './nodes.ts';
import { writtenVertices } from './path-data.ts';
import type { SceneReader } from './reading.ts';
import { arriving, strokeLength } from './stroke.ts';

interface Vertex {
  readonly at: Point;
  readonly angle: number;
}

/** A shape's markers as groups in its user space, in the order in which they are painted. */
export function readMarkers(reader: SceneReader, shape: Styled, data: string, paths: readonly Path[]): GroupNode[] {
  if (['rect', 'circle', 'ellipse'].includes(shape.source.name)) return [];
  const markers = MARKER_PROPERTIES.map((name) =>
    reader.document.findUrl(shape.style.get(name), shape.source, 'marker'),
  );
  if (!markers.some(Boolean)) return [];

  // An arc is read as several curves, but has a marker at its end only.
  const isWritten = writtenVertices(data);
  const vertices = paths.flatMap(verticesOf).filter(({ at }) => isWritten(at));
  const places = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)];
  return markers.flatMap((marker, i) => (marker ? placeMarker(reader, marker, shape, places[i], i === 0) : []));
}

function verticesOf(path: Path): Vertex[] {
  const curves = pathCurves(path);
  if (curves.length === 0) return path.anchors.map((at) => ({ at, angle: 0 }));
  return Array.from({ length: curves.length + 1 }, (_, i) => {
    const before = i > 0 || path.closed ? curves.at(i - 1) : undefined;
    const after = curves.at(path.closed ? i % curves.length : i);
    const [into, out] = [before ? arriving(before) : ZERO, after ? startDirection(after) : ZERO];
    return {
      at: after ? after[0] : curves[i - 1][3],
      angle: bisect(isZero(into) ? out : into, isZero(out) ? into : out),
    };
  });
}

/** The angle halfway between two directions. At a cusp, where either side would do, it is the one that browsers take. */
function bisect(into: Point, out: Point): number {
  // Adding zero turns -0 into 0, for which atan2 gives the other half turn.
  const [from, to] = [into, out].map(({ x, y }) => Math.atan2(y + 0, x));
  return (from + to) / 2 + (Math.abs(from - to) >= Math.PI ? Math.PI : 0);
}

function placeMarker(
  reader: SceneReader,
  marker: XmlElement,
  shape: Styled,
  places: Vertex[],
  atStart: boolean,
): GroupNode[] {
  const { document } = reader;
  const { attributes } = marker;
  const style = document.styleUnder(marker, marker.parent && document.styleOf(marker.parent), shape.style);
  const length = lengthsOf(marker, style, shape.viewport);
  const frame = { x: 0, y: 0, width: length('markerWidth') ?? 3, height: length('markerHeight') ?? 3 };
  if (places.length === 0 || !hasArea(frame)) return [];

  const view = viewBoxOf(attributes.get('viewBox'));
  const fit = fitView(view, frame, attributes.get('preserveAspectRatio'));
  const viewport = view ?? frame;
  const content = reader.contentOf(marker, style, viewport);
  if (!content) return [];

  const reference = transformPoint(fit, {
    x: parseLength(attributes.get('refX'), shape.viewport.width, style) ?? 0,
    y: parseLength(attributes.get('refY'), shape.viewport.height, style) ?? 0,
  });
  const size =
    attributes.get('markerUnits') === 'userSpaceOnUse'
      ? 1
      : (strokeLength(shape, shape.style.get('stroke-width')) ?? 1);
  const orient = attributes.get('orient') ?? '0';
  const reversal = atStart && orient === 'auto-start-reverse' ? Math.PI : 0;
  const toOrigin = compose(scaling(size), translation(-reference.x, -reference.y), fit);
  const window = crops(style) ? transformBox(invert(fit), frame) : null;
  return places.map(({ at, angle }) => {
    const turn = rotation(orient.startsWith('auto') ? angle + reversal : (parseAngle(orient) ?? 0));
    return windowed(content, { style, viewport }, compose(translation(at.x, at.y), turn, toOrigin), window);
  });
}
