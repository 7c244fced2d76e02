import type { VNode } from 'preact';
import { cagePaths } from '../../core/cage/cage.ts';
import { boxCentre, type Box } from '../../core/geometry/box.ts';
import { add, lerp, normalize, scale, subtract, type Point } from '../../core/geometry/point.ts';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { toStage, type Camera } from '../editing/camera.ts';
import type { Editor } from '../editing/editor.ts';
import type { Frame } from '../editing/frame.ts';
import { handleOffset } from '../editing/handles.ts';
import { edgeFrom, heldPoints } from '../editing/held.ts';
import { visibleHandles } from '../editing/hit-test.ts';
import { AidOverlay } from './aid-overlay.tsx';
import { HeldPaths } from './held-paths.tsx';
import './overlay.css';

const KNOB = 'M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0';
const TURN_ARROW = 'M3.4 0.8A3.5 3.5 0 1 1 2.6-2.3M3-4.3v2.5H0.5';
const SQUARE = 'M-5-5h10v10h-10z';

/** More points than this are drawn as the small dots of one path, which leaves the art in sight and a drag quick. */
const MANY_POINTS = 300;

const pair = ({ x, y }: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;
const at = (point: Point): string => `translate(${pair(point)})`;
const line = (from: Point, to: Point): string => `M${pair(from)}L${pair(to)}`;

/** What is held and everything that can be grabbed on it, in the stage's pixels. It takes no input itself. */
export function Overlay({ workspace }: WorkspaceProps): VNode {
  const [{ session, editor }, tool] = [workspace, workspace.tools.current.value];
  const [camera, { held, frame }, state] = [editor.camera.value, editor.scene.value, session.state.value];
  const [fault, marquee, mode] = [session.fault.value, editor.marquee.value, editor.mode.value];
  const place = (point: Point): Point => toStage(camera, point);
  if (editor.showOriginal.value) return <svg class="overlay" aria-hidden="true" />;
  const aid = editor.aid.value && <AidOverlay editor={editor} aid={editor.aid.value} />;
  if (editor.aid.value?.showsCage)
    return (
      <svg class="overlay overlay-cage" aria-hidden="true">
        {aid}
      </svg>
    );
  return (
    <svg class={`overlay overlay-${mode}`} aria-hidden="true">
      {fault && state && state.method !== 'perspective' && (
        <HeldPaths held={cagePaths(state.cage)} camera={camera} as="lines" classes={['overlay-bad-cage']} />
      )}
      <MirrorAxes editor={editor} />
      <HeldPaths held={held} camera={camera} as="lines" classes={['overlay-halo', 'overlay-outline']} />
      {tool.Overlay && <tool.Overlay workspace={workspace} />}
      {frame && <SelectionFrame frame={frame} camera={camera} />}
      <Grips editor={editor} />
      <ToolGrips editor={editor} />
      {editor.guides.value.map(([from, to], i) => (
        <path
          key={i}
          class="overlay-guide"
          d={`${line(place(from), place(to))}M${pair(place(from))}m-3-3l6 6m0-6l-6 6`}
        />
      ))}
      {fault?.at.map((point, i) => (
        <circle key={i} class="overlay-crossing" r="9" transform={at(place(point))} />
      ))}
      {aid}
      {marquee && <rect class="overlay-marquee" {...crispBox(marquee)} />}
    </svg>
  );
}

function Grips({ editor }: { editor: Editor }): VNode {
  const [scene, camera, hover, active] = [
    editor.scene.value,
    editor.camera.value,
    editor.hover.value,
    editor.activeHandle.value,
  ];
  const points = heldPoints(scene.held);
  const place = (point: Point): Point => toStage(camera, point);
  const [chosen] = scene.selection;
  const handles = visibleHandles(scene).filter(({ index, side }) => index !== chosen || side !== active);
  // The handle that the keys move is shown even where its edge is still straight.
  if (active) handles.push({ index: chosen, side: active });
  const [stops, selected] = [editor.distinctPoints.value, new Set(scene.selection)];
  const crowded = stops.length > MANY_POINTS;
  const drawn = crowded
    ? editor.distinct(hover.kind === 'point' ? [...selected, hover.index] : scene.selection)
    : stops;
  const curve = hover.kind === 'edge' ? edgeFrom(scene.held, hover.index)?.curve.map(place).map(pair) : undefined;

  return (
    <>
      {curve && <path class="overlay-hot-edge" d={`M${curve[0]}C${curve.slice(1).join(' ')}`} />}
      {handles.map((handle) => {
        const { index, side } = handle;
        const tip = place(add(points[index], handleOffset(scene.held, handle)));
        return (
          <g key={`${index} ${side}`}>
            <path class="overlay-arm" d={line(place(points[index]), tip)} />
            <path
              class="overlay-grip"
              d="M0-4l4 4-4 4-4-4z"
              transform={at(tip)}
              data-handle={`${index} ${side}`}
              data-selected={(index === chosen && side === active) || undefined}
              data-hot={(hover.kind === 'handle' && hover.index === index && hover.side === side) || undefined}
            />
          </g>
        );
      })}
      {crowded && (
        <HeldPaths
          held={scene.held}
          camera={camera}
          as="dots"
          classes={['overlay-dots', 'overlay-dots overlay-dot-faces']}
        />
      )}
      {drawn.map((index) => (
        <circle
          key={index}
          class="overlay-grip"
          r={points[index].rider ? 2.5 : 4}
          transform={at(place(points[index]))}
          data-point={index}
          data-selected={(!active && selected.has(index)) || undefined}
          data-hot={(hover.kind === 'point' && hover.index === index) || undefined}
        />
      ))}
    </>
  );
}

function ToolGrips({ editor }: { editor: Editor }): VNode {
  const [camera, hover] = [editor.camera.value, editor.hover.value];
  return (
    <>
      {editor.grips.value.map(({ name, at: place, look, from }, index) => (
        <g key={name}>
          {from && <path class="overlay-arm" d={line(toStage(camera, from), toStage(camera, place))} />}
          <g transform={at(toStage(camera, place))} data-grip={name}>
            <path
              class="overlay-grip"
              d={look === 'knob' ? KNOB : SQUARE}
              data-hot={(hover.kind === 'grip' && hover.index === index) || undefined}
            />
            {look === 'knob' && <path d={TURN_ARROW} />}
          </g>
        </g>
      ))}
    </>
  );
}

function SelectionFrame({ frame, camera }: { frame: Frame; camera: Camera }): VNode {
  const [corners, knob] = [frame.corners.map((corner) => crisp(toStage(camera, corner))), toStage(camera, frame.knob)];
  return (
    <g class="overlay-frame">
      <path d={`M${corners.map(pair).join('L')}Z`} />
      <path d={line(knob, lerp(corners[0], corners[1], 0.5))} />
      {corners.map((corner, i) => (
        <path key={i} class="overlay-grip" d="M-3-3h6v6h-6z" transform={at(corner)} data-scale={i} />
      ))}
      <g transform={at(knob)} data-rotate>
        <path class="overlay-grip" d={KNOB} />
        <path d={TURN_ARROW} />
      </g>
      <g transform={at(toStage(camera, frame.pivot))} data-pivot>
        <circle class="overlay-grip" r="4.5" />
        <path d="M-8 0H8M0-8V8" />
      </g>
    </g>
  );
}

function MirrorAxes({ editor }: { editor: Editor }): VNode | null {
  const [mirrors, camera, state] = [editor.mirrors.value, editor.camera.value, editor.session.state.value];
  if (mirrors.length === 0 || !state) return null;
  const { width, height } = editor.stageSize.value;
  const centre = boxCentre(editor.symmetry(state).box);
  const middle = toStage(camera, centre);
  const reach = width + height + Math.abs(middle.x) + Math.abs(middle.y);
  const lines = mirrors.map((axis) => {
    const along = subtract(toStage(camera, add(centre, axis === 'x' ? { x: 0, y: 1 } : { x: 1, y: 0 })), middle);
    const arm = scale(normalize(along), reach);
    return line(subtract(crisp(middle), arm), add(crisp(middle), arm));
  });
  return <path class="overlay-axis" d={lines.join('')} />;
}

/** The middle of a pixel, where a line one pixel wide is sharp. */
const crisp = ({ x, y }: Point): Point => ({ x: Math.floor(x) + 0.5, y: Math.floor(y) + 0.5 });

function crispBox(box: Box): Box {
  const [from, to] = [box, add(box, { x: box.width, y: box.height })].map(crisp);
  return { ...from, width: to.x - from.x, height: to.y - from.y };
}
