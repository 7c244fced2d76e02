import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { formatPathData } from '../../core/geometry/path-data.ts';
import { transformPath } from '../../core/geometry/path.ts';
import { remembered } from '../../core/remembered.ts';
import { cameraMap, toStage, type Camera } from '../editing/camera.ts';
import type { Held } from '../editing/held.ts';

type HeldPath = Held[number];

const DECIMALS = 2;

const writersFor = remembered((camera: Camera) => ({
  lines: remembered((path: HeldPath) => formatPathData([transformPath(cameraMap(camera), path)], DECIMALS)),
  dots: remembered(({ anchors }: HeldPath) =>
    anchors
      .map((point) => toStage(camera, point))
      .map(({ x, y }) => `M${x.toFixed(DECIMALS)} ${y.toFixed(DECIMALS)}h0`)
      .join(''),
  ),
}));

interface Props {
  readonly held: Held;
  readonly camera: Camera;
  readonly as: 'lines' | 'dots';
  /** The paths are drawn once in each of these classes. */
  readonly classes: readonly string[];
}

/**
 * Held paths, in the stage's pixels. Those that have just moved get an element of their own, so that in a large grid the
 * browser need not read all the others again at every frame.
 */
export function HeldPaths({ held, camera, as, classes }: Props): VNode {
  const last = useRef({ held, still: held, camera, text: null as string | null });
  const [before, write] = [last.current, writersFor(camera)[as]];
  const still = held.filter((path, i) => path === before.held[i]);
  const isSame =
    camera === before.camera &&
    still.length === before.still.length &&
    still.every((path, i) => path === before.still[i]);
  const text = (isSame ? before.text : null) ?? still.map(write).join('');
  const moving = held.map((path, i) => (path === before.held[i] ? '' : write(path))).join('');
  last.current = { held, still, camera, text };
  return (
    <>
      {classes.map((name) => (
        <g key={name} class={name}>
          <path d={text} />
          <path d={moving} />
        </g>
      ))}
    </>
  );
}
