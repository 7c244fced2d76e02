import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { transformOffset } from '../../core/geometry/affine.ts';
import { IS_MAC, isTyping } from '../controls/keyboard.ts';
import type { Workspace, WorkspaceProps } from '../workspace/workspace.ts';
import { formatNumber } from '../controls/number.ts';
import { panned, zoomed } from '../editing/camera.ts';
import { selectionPosition } from '../editing/commands.ts';
import type { Editor } from '../editing/editor.ts';
import type { Pointer } from '../editing/gestures.ts';
import { NOTHING } from '../editing/hit-test.ts';
import { ArtCanvas } from './art-canvas.tsx';
import { artworkTone } from './backdrop.ts';
import { Overlay } from './overlay.tsx';
import './stage.css';
import { Surroundings } from './surroundings.tsx';

const [MIDDLE_BUTTON, LINE_PX] = [1, 16];
/** A pinch sends small wheel steps and a mouse huge ones. Capping the step makes both zoom at a usable pace. */
const [ZOOM_PER_PX, MOST_ZOOM_PX] = [0.01, 25];

/** Hands the browser's pointer events to the gestures. */
export function Stage({ workspace }: WorkspaceProps): VNode {
  const { session, editor, gestures } = workspace;
  const element = useRef<HTMLDivElement>(null);
  const [tabbedTo, setTabbedTo] = useState(false);
  const tone = useComputed(() => (session.artwork.value ? artworkTone(session.artwork.value) : 'mixed'));
  const cursor = useComputed(() => cursorName(workspace));

  useLayoutEffect(() => {
    const stage = element.current!;
    let room = '';
    function measure(): void {
      editor.stageSize.value = { width: stage.clientWidth || 1, height: stage.clientHeight || 1 };
      // A banner that comes or goes is no reason to frame the art afresh.
      const now = `${stage.clientWidth} ${innerHeight}`;
      if (now !== room && editor.cameraFollows.value) editor.zoomToFit();
      room = now;
    }
    const observer = new ResizeObserver(measure);
    observer.observe(stage);
    measure();
    return () => observer.disconnect();
  }, []);

  function pointer(event: MouseEvent): Pointer {
    const { left, top } = element.current!.getBoundingClientRect();
    const at = { x: event.clientX - left, y: event.clientY - top };
    return { at, shift: event.shiftKey, alt: event.altKey, control: event.ctrlKey };
  }

  function onPointerDown(event: PointerEvent): void {
    if (!event.isPrimary || event.button > MIDDLE_BUTTON) return;
    // Focus first: a field that is left saves its value, and the gesture must start from the result.
    element.current!.focus({ preventScroll: true });
    setTabbedTo(false);
    element.current!.setPointerCapture(event.pointerId);
    if (event.button === MIDDLE_BUTTON) event.preventDefault();
    gestures.press(pointer(event), event.button === MIDDLE_BUTTON || gestures.handTool.value);
  }

  function onPointerEnter(event: PointerEvent): void {
    // Space should pan from here on, not press the button that was clicked last.
    if (event.buttons !== 0 || !document.hasFocus() || isTyping(document.activeElement)) return;
    element.current!.focus({ preventScroll: true });
    setTabbedTo(false);
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const camera = editor.camera.value;
    const [x, y] = [event.deltaX, event.deltaY].map((delta) => delta * (event.deltaMode ? LINE_PX : 1));
    if (event.ctrlKey || event.metaKey) {
      const step = Math.max(-MOST_ZOOM_PX, Math.min(MOST_ZOOM_PX, y));
      editor.look(zoomed(camera, camera.zoom * Math.exp(-step * ZOOM_PER_PX), pointer(event).at));
    } else editor.look(panned(camera, event.shiftKey && !IS_MAC && x === 0 ? { x: -y, y: 0 } : { x: -x, y: -y }));
    gestures.update();
  }

  return (
    <div
      ref={element}
      class="stage"
      role="application"
      aria-label="Cage"
      aria-description="Enter selects the next point, and the arrow keys move it. Question mark lists the shortcuts."
      tabindex={0}
      data-tone={tone.value}
      data-cursor={cursor.value}
      data-tabbed={tabbedTo || undefined}
      onFocus={(event) => setTabbedTo(event.currentTarget.matches(':focus-visible'))}
      onBlur={() => gestures.endNudge()}
      onPointerDown={onPointerDown}
      onPointerEnter={onPointerEnter}
      onPointerMove={(event) => event.isPrimary && gestures.move(pointer(event))}
      onPointerUp={(event) => event.isPrimary && gestures.release()}
      onPointerCancel={() => gestures.cancel()}
      onPointerLeave={() => (editor.hover.value = NOTHING)}
      onDblClick={(event) => gestures.doubleClick(pointer(event))}
      onContextMenu={(event) => event.preventDefault()}
      onWheel={onWheel}
    >
      <Surroundings workspace={workspace} />
      <ArtCanvas workspace={workspace} />
      <Overlay workspace={workspace} />
      <Announcement workspace={workspace} />
    </div>
  );
}

function cursorName({ editor, gestures }: Workspace): string {
  const target = editor.hover.value;
  if (gestures.name.value === 'panning') return 'panning';
  if (gestures.handTool.value) return 'hand';
  if (editor.aid.value) return editor.aid.value.name;
  if (target.kind !== 'scale') return target.kind;
  const { x, y } = transformOffset(editor.scene.value.basis, { x: 1, y: target.index % 2 ? -1 : 1 });
  return x * y > 0 ? 'scale-0' : 'scale-1';
}

/** Says to a screen reader what is selected and where it is, whenever a gesture has ended. */
function Announcement({ workspace: { editor, gestures } }: WorkspaceProps): VNode {
  return (
    <p class="visually-hidden" role="status">
      {gestures.name.value === 'idle' && describeSelection(editor)}
    </p>
  );
}

function describeSelection(editor: Editor): string {
  const [selection, side, position] = [
    editor.distinct(editor.selection.value),
    editor.activeHandle.value,
    selectionPosition(editor),
  ];
  if (!position) return '';
  const handle = side ? `, ${side === 'handleIn' ? 'incoming' : 'outgoing'} handle` : '';
  const all = editor.distinctPoints.value;
  const what =
    selection.length > 1
      ? `${selection.length} points`
      : `Point ${all.indexOf(selection[0]) + 1} of ${all.length}${handle}`;
  return `${what}, at ${formatNumber(position.x)}, ${formatNumber(position.y)}`;
}
