import { boxCorners } from '../../../core/geometry/box.ts';
import { scale, type Point } from '../../../core/geometry/point.ts';
import { isText, type Props, type SimNode } from '../model/node.ts';
import { arc, endOf, polygon, type Area, type Contour, type LineOrCubic } from './contour.ts';
import { roundCorners } from './corners.ts';
import { enclosedWalks, loopWalks, stridePiece, strokeWalks, type Stride } from './network.ts';
import { textAreas } from './text.ts';

const FULL_TURN = 2 * Math.PI;

/** What a layer that is no group fills, in its own space. A type that is not known fills its box. */
export function leafAreas(node: SimNode): Area[] {
  const { type, props } = node;
  if (isText(node)) return textAreas(props, type === 'TEXT_PATH');
  if (type === 'LINE' || type === 'SLICE') return [];
  if (type !== 'VECTOR') return [{ contours: shapeContours(node), windingRule: 'NONZERO' }];
  const { network } = props;
  const draw = (strides: Stride[]): Contour => walkContour(props, strides);
  if (network.regions?.length) {
    return network.regions.map(({ loops, ...paint }) => ({
      ...paint,
      contours: loops.flatMap((loop) => loopWalks(network, loop)).map(draw),
    }));
  }
  const contours = enclosedWalks(network).map(draw);
  return contours.length > 0 ? [{ contours, windingRule: 'NONZERO' }] : [];
}

/** The centre lines of its stroke. */
export function leafLines(node: SimNode): Contour[] {
  const { network, width, strokeWeight } = node.props;
  if (node.type === 'VECTOR') return strokeWalks(network).map((strides) => walkContour(node.props, strides));
  if (node.type !== 'LINE') return leafAreas(node).flatMap(({ contours }) => contours);
  const y = -strokeWeight / 2;
  const line: LineOrCubic = [
    { x: 0, y },
    { x: width, y },
  ];
  return [{ pieces: [line], closed: false }];
}

function walkContour({ network, cornerRadius, cornerSmoothing }: Props, strides: readonly Stride[]): Contour {
  const starts = strides.map(({ from }) => network.vertices[from]);
  const last = strides.at(-1)!.to;
  const contour = {
    pieces: strides.map((stride) => stridePiece(network, stride)),
    closed: strides[0].from === last,
    caps: [starts[0].strokeCap, network.vertices[last].strokeCap],
    joins: starts.map(({ strokeJoin }) => strokeJoin),
  };
  return roundCorners(
    contour,
    starts.map((vertex) => vertex.cornerRadius ?? cornerRadius),
    cornerSmoothing,
  );
}

function shapeContours({ type, props }: SimNode): Contour[] {
  const { width, height, pointCount, innerRadius, cornerRadius, cornerRadii, cornerSmoothing } = props;
  const round = (contour: Contour): Contour =>
    roundCorners(contour, cornerRadii ?? contour.pieces.map(() => cornerRadius), cornerSmoothing);
  const spoke = (share: number, reach: number): Point => ({
    x: (width / 2) * (1 + reach * Math.sin(share * FULL_TURN)),
    y: (height / 2) * (1 - reach * Math.cos(share * FULL_TURN)),
  });
  if (type === 'ELLIPSE') return ellipseContours(props).map(round);
  if (type === 'POLYGON' || type === 'STAR') {
    const count = type === 'STAR' ? 2 * pointCount : pointCount;
    const reach = (i: number): number => (type === 'STAR' && i % 2 === 1 ? innerRadius : 1);
    return [round(polygon(Array.from({ length: count }, (_, i) => spoke(i / count, reach(i)))))];
  }
  return [round(polygon(boxCorners({ x: 0, y: 0, width, height })))];
}

function ellipseContours({ width, height, arcData: { startingAngle, endingAngle, innerRadius } }: Props): Contour[] {
  const centre = { x: width / 2, y: height / 2 };
  const whole = Math.abs(endingAngle - startingAngle) > FULL_TURN - 1e-5;
  const end = whole ? startingAngle + FULL_TURN : endingAngle;
  const outer = arc(centre, centre, startingAngle, end);
  const inner = innerRadius > 0 ? arc(centre, scale(centre, innerRadius), end, startingAngle) : [];
  if (whole) return [outer, inner].filter((pieces) => pieces.length > 0).map((pieces) => ({ pieces, closed: true }));
  const [innerStart, innerEnd] = inner.length > 0 ? [inner[0][0], endOf(inner.at(-1)!)] : [centre, centre];
  return [{ pieces: [...outer, [endOf(outer.at(-1)!), innerStart], ...inner, [innerEnd, outer[0][0]]], closed: true }];
}
