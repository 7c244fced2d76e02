import { compose, invert, isInvertible, stretches, type Affine } from '../../../core/geometry/affine.ts';
import { padBox, type Box } from '../../../core/geometry/box.ts';
import { pointAt, sliceCubic, splitCubic, type Cubic } from '../../../core/geometry/cubic.ts';
import { formatPathData } from '../../../core/geometry/path-data.ts';
import { corner, joinEnds, pathCurves, transformPath, type Anchor, type Path } from '../../../core/geometry/path.ts';
import { distance, subtract, type Point } from '../../../core/geometry/point.ts';
import { encloses, overlap, transformBox } from './boxes.ts';
import { plainShape } from './groups.ts';
import { isDrawn, type SceneNode } from './nodes.ts';
import { strokedBounds, strokeOf } from './stroke.ts';

/** Halvings of a curve that find where it crosses a line, to a billionth of its length. */
const HALVINGS = 30;

/** A node that looks the same inside a box of the art's space, but has next to nothing outside it. */
export function trimNode(node: SceneNode, toArt: Affine, box: Box): SceneNode {
  if (!isInvertible(toArt) || encloses(box, transformBox(toArt, node.ink))) return node;
  if (node.kind === 'group') {
    const children = node.children.map((child) =>
      isDrawn(child) ? trimNode(child, compose(toArt, child.transform), box) : child,
    );
    return { ...node, children };
  }
  if (node.kind === 'image') {
    const shown = overlap(node.box, transformBox(invert(toArt), box));
    return shown ? { ...node, box: shown, ink: shown } : node;
  }
  if (node.kind === 'rigid') return node;
  const stroke = strokeOf(node, node.paths);
  const filled = node.style.keyword('fill') !== 'none';
  // Dashes and markers are placed along the whole path, and the fill of an open one is closed between its two ends.
  const needsAll = stroke && (stroke.dashes.length > 0 || (filled && node.paths.some(({ closed }) => !closed)));
  if (needsAll || node.markers.length > 0) return node;
  // A stroke that is pressed against the box must stay out of sight.
  const room = padBox(box, (stroke?.width ?? 0) * stretches(toArt)[0]);
  const paths = node.paths.map((path) =>
    transformPath(invert(toArt), pressInto(room, transformPath(toArt, { ...path, closed: path.closed || filled }))),
  );
  const shape = plainShape(formatPathData(paths), paths);
  return { ...node, ...shape, paintBox: node.paintBox ?? node.box, ink: strokedBounds(shape.box, paths, stroke) };
}

/** Moves what lies outside a box to the nearest place on its edge, which leaves the winding of each point inside as it was. */
function pressInto({ x, y, width, height }: Box, path: Path): Path {
  const press = (point: Point): Point => ({
    x: Math.min(x + width, Math.max(x, point.x)),
    y: Math.min(y + height, Math.max(y, point.y)),
  });
  const anchors: Anchor[] = [corner(press(path.anchors[0]))];
  for (const curve of pathCurves(path)) {
    const cuts = [
      ...[x, x + width].flatMap((level) => crossings(curve, 'x', level)),
      ...[y, y + height].flatMap((level) => crossings(curve, 'y', level)),
    ].sort((a, b) => a - b);
    [...cuts, 1].forEach((to, i) => {
      const from = cuts[i - 1] ?? 0;
      const [start, first, second, end] = sliceCubic(curve, from, to);
      const [last, middle] = [anchors[anchors.length - 1], pointAt(curve, (from + to) / 2)];
      if (distance(middle, press(middle)) === 0) {
        anchors[anchors.length - 1] = { ...last, handleOut: subtract(first, start) };
        anchors.push({ ...corner(press(end)), handleIn: subtract(second, end) });
      } else if (distance(last, press(end)) > 0) anchors.push(corner(press(end)));
    });
  }
  return { anchors: path.closed && anchors.length > 1 ? joinEnds(anchors) : anchors, closed: path.closed };
}

function crossings(curve: Cubic, axis: 'x' | 'y', level: number, from = 0, span = 1): number[] {
  const below = curve.filter((point) => point[axis] < level).length;
  if (below === 0 || below === curve.length) return [];
  if (span < 2 ** -HALVINGS) return curve[0][axis] < level !== curve[3][axis] < level ? [from + span / 2] : [];
  return splitCubic(curve, 0.5).flatMap((half, i) => crossings(half, axis, level, from + (i * span) / 2, span / 2));
}
