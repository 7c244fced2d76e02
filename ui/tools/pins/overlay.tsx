import type { VNode } from 'preact';
import { formatPathData } from '../../../core/geometry/path-data.ts';
import { corner } from '../../../core/geometry/path.ts';
import { add, distance, lerp, normalize, scale, subtract, type Point } from '../../../core/geometry/point.ts';
import { toStage } from '../../editing/camera.ts';
import { heldPoints } from '../../editing/held.ts';
import type { WorkspaceProps } from '../../workspace/workspace.ts';
import { headingOf, pinsOf } from './hold.ts';
import './overlay.css';

const [RING_PX, POINTER_PX, BONE_PX] = [7.5, 15, 3.5];

const polygon = (points: readonly Point[]): string =>
  formatPathData([{ anchors: points.map(corner), closed: true }], 2);
const aside = ({ x, y }: Point, by: number): Point => scale({ x: -y, y: x }, by);

/** The bones, a ring round each pin, and a pointer on each one that holds its direction. */
export function PinsOverlay({ workspace: { session, editor } }: WorkspaceProps): VNode | null {
  const [state, camera] = [session.state.value, editor.camera.value];
  if (!state) return null;
  const rig = pinsOf(state, editor);
  const { pins, bones = [] } = rig;
  const points = heldPoints(editor.held.value);
  const places = points.map((point) => toStage(camera, point));

  function bone(from: Point, to: Point): string {
    const [middle, along] = [lerp(from, to, 0.5), normalize(subtract(to, from))];
    const width = Math.min(BONE_PX, distance(from, to) / 8);
    return polygon([from, add(middle, aside(along, width)), to, add(middle, aside(along, -width))]);
  }

  function pointer(i: number): string {
    const heading = normalize(subtract(toStage(camera, add(points[i], headingOf(rig, pins[i]))), places[i]));
    return polygon(
      [aside(heading, 6), scale(heading, POINTER_PX), aside(heading, -6)].map((offset) => add(places[i], offset)),
    );
  }

  return (
    <g class="pins">
      {bones.map(([from, to]) => (
        <path key={`${from} ${to}`} data-bone d={bone(places[from], places[to])} />
      ))}
      {places.map(({ x, y }, i) => (
        <g key={i}>
          {pins[i].turn !== undefined && editor.mode.value === 'warp' && <path data-turned={i} d={pointer(i)} />}
          <circle cx={x} cy={y} r={RING_PX} data-chosen={editor.selection.value.includes(i) || undefined} />
        </g>
      ))}
    </g>
  );
}
