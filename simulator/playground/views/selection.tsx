import type { JSX } from 'preact';
import type { Network } from '../../../core/artwork/network.ts';
import { compose, invert, transformOffset, transformPoint, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners } from '../../../core/geometry/box.ts';
import { add, isZero, ZERO, type Point } from '../../../core/geometry/point.ts';
import type { SimNode } from '../../figma/model/node.ts';
import { absoluteTransform, localBox } from '../../figma/model/placement.ts';
import type { Playground } from '../playground.ts';
import { followDrag } from './drag.ts';

/** A vector with more points than this shows only its box. */
const MOST_POINTS = 400;

interface Props {
  readonly playground: Playground;
  /** From the page to the canvas's pixels. */
  readonly view: Affine;
}

/** Boxes around the selected layers, or the points and handles of a lone vector, which can be dragged. */
export function Selection({ playground, view }: Props): JSX.Element {
  void playground.revision.value;
  const { selection } = playground.user.account;
  const [first] = selection;
  if (
    selection.length === 1 &&
    first.type === 'VECTOR' &&
    !first.isMirror &&
    first.props.network.vertices.length <= MOST_POINTS
  ) {
    return <VectorPoints playground={playground} view={view} vector={first} />;
  }
  return (
    <g class="selection">
      {selection.map((node) => {
        const corners = boxCorners(localBox(node)).map((corner) =>
          transformPoint(compose(view, absoluteTransform(node)), corner),
        );
        return <polygon key={node.id} points={corners.map(({ x, y }) => `${x},${y}`).join(' ')} />;
      })}
    </g>
  );
}

function VectorPoints({ playground, view, vector }: Props & { vector: SimNode }): JSX.Element {
  const { user } = playground;
  const { vertices, segments } = vector.props.network;
  const toScreen = compose(view, absoluteTransform(vector));

  const dragging = (edit: (network: Network, step: Point) => Network) => (event: PointerEvent) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    const [handle, endDrag] = [user.handleOf(vector), user.startDrag()];
    const move = (step: Point): void => {
      if (!handle.removed) user.editVector(handle, (network) => edit(network, transformOffset(invert(toScreen), step)));
    };
    followDrag(event, (event.currentTarget as SVGElement).ownerSVGElement!, move, () => {
      // Letting go is when Figma may renumber the points.
      endDrag(() => move(ZERO));
    });
  };

  const handles = segments.flatMap((segment, i) =>
    (
      [
        ['start', 'tangentStart'],
        ['end', 'tangentEnd'],
      ] as const
    ).map(([end, tangent]) => {
      const offset = segment[tangent] ?? ZERO;
      if (isZero(offset)) return null;
      const [from, to] = [vertices[segment[end]], add(vertices[segment[end]], offset)].map((point) =>
        transformPoint(toScreen, point),
      );
      const onPointerDown = dragging((network, step) => ({
        ...network,
        segments: network.segments.with(i, {
          ...network.segments[i],
          [tangent]: add(network.segments[i][tangent] ?? ZERO, step),
        }),
      }));
      return (
        <g key={`${i} ${end}`}>
          <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
          <circle class="handle" cx={to.x} cy={to.y} r={3} onPointerDown={onPointerDown} />
        </g>
      );
    }),
  );
  const points = vertices.map((vertex, i) => {
    const { x, y } = transformPoint(toScreen, vertex);
    const onPointerDown = dragging((network, step) => ({
      ...network,
      vertices: network.vertices.with(i, { ...network.vertices[i], ...add(network.vertices[i], step) }),
    }));
    return <circle key={i} data-vertex={i} cx={x} cy={y} r={4.5} onPointerDown={onPointerDown} />;
  });
  return (
    <g class="selection">
      {handles}
      {points}
    </g>
  );
}
