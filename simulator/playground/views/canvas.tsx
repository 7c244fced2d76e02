import { useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { about, compose, IDENTITY, scaling, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCentre, type Box } from '../../../core/geometry/box.ts';
import { add, length, ZERO, type Point } from '../../../core/geometry/point.ts';
import { closest, type SimNode } from '../../figma/model/node.ts';
import { matrix } from '../../figma/render/definitions.ts';
import { drawElements } from '../../figma/render/svg.ts';
import type { Playground } from '../playground.ts';
import { followDrag } from './drag.ts';
import { toggled } from './layer-list.tsx';
import { Selection } from './selection.tsx';

const [LEAST_ZOOM, MOST_ZOOM] = [0.02, 256];
/** What the plugin's window usually covers at the right of the canvas, and the least width left beside it. */
const [WINDOW_ROOM, LEAST_ROOM] = [816, 240];
const SLOP = 3;

/** The view that fits the box into the part of the canvas left of the plugin's window. */
function viewOf(box: Box, canvas: DOMRect, windowLeft = canvas.right - WINDOW_ROOM): Affine {
  const width = Math.max(windowLeft - canvas.left, LEAST_ROOM);
  const zoom = Math.min((0.84 * width) / (box.width || 1), (0.8 * canvas.height) / (box.height || 1), MOST_ZOOM);
  const { x, y } = boxCentre(box);
  return compose(
    translation(width / 2, Math.min(canvas.height / 2, Math.max(336, 0.6 * zoom * box.height))),
    scaling(zoom),
    translation(-x, -y),
  );
}

/** As in Figma, a click picks among the top layers and the siblings of those selected. `deeper` goes one level in. */
function layerToPick(leaf: SimNode, selection: readonly SimNode[], deeper: boolean): SimNode {
  const entered = new Set(deeper ? selection : []);
  for (const node of selection) for (let above = node.parent; above; above = above.parent) entered.add(above);
  return closest(leaf, ({ parent }) => parent?.type === 'PAGE' || entered.has(parent!)) ?? leaf;
}

export function Canvas({ playground }: { playground: Playground }): JSX.Element {
  const view = useSignal(IDENTITY);
  const [svg, drawing] = [useRef<SVGSVGElement>(null), useRef<SVGGElement>(null)];
  const spaceHeld = useRef(false);
  const pan = (x: number, y: number): void => void (view.value = compose(translation(x, y), view.value));

  useSignalEffect(() => {
    void playground.drawingRevision.value;
    const { file, account } = playground.user;
    const label = ({ id, props }: SimNode): Record<string, string> => ({
      'data-id': id,
      ...(props.locked && { 'pointer-events': 'none' }),
    });
    // The markup is the simulation's own, made from numbers and image bytes.
    playground.timeDrawing(() => (drawing.current!.innerHTML = drawElements(file, account.page, label)));
  });
  useSignalEffect(() => {
    if (playground.focus.value)
      view.value = viewOf(
        playground.focus.value,
        svg.current!.getBoundingClientRect(),
        playground.windowPosition.peek()?.x,
      );
  });
  useEffect(() => {
    const onKey = ({ code, type }: KeyboardEvent): void =>
      void (code === 'Space' && (spaceHeld.current = type === 'keydown'));
    const stop = new AbortController();
    addEventListener('keydown', onKey, stop);
    addEventListener('keyup', onKey, stop);
    return () => stop.abort();
  }, []);

  function leafAt({ clientX, clientY }: MouseEvent): SimNode | undefined {
    const id = document.elementFromPoint(clientX, clientY)?.closest('[data-id]')?.getAttribute('data-id');
    return playground.user.file.nodes.get(id ?? '');
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (!event.ctrlKey && !event.metaKey) return pan(-event.deltaX, -event.deltaY);
    const { x, y } = svg.current!.getBoundingClientRect();
    const wanted = view.value[0] * Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 100);
    const factor = Math.max(LEAST_ZOOM, Math.min(wanted, MOST_ZOOM)) / view.value[0];
    view.value = compose(about({ x: event.clientX - x, y: event.clientY - y }, scaling(factor)), view.value);
  }

  function onPointerDown(event: PointerEvent): void {
    const { user } = playground;
    const { selection } = user.account;
    const leaf = event.button === 0 && !spaceHeld.current ? leafAt(event) : undefined;
    let travel = ZERO;
    if (!leaf) {
      const clears = event.button === 0 && !spaceHeld.current && !event.shiftKey;
      const move = ({ x, y }: Point): void => (pan(x, y), void (travel = add(travel, { x, y })));
      return followDrag(event, svg.current!, move, () => clears && length(travel) < SLOP && user.select());
    }
    const picked = event.ctrlKey || event.metaKey ? leaf : layerToPick(leaf, selection, false);
    if (event.shiftKey) return user.account.select(toggled(selection, picked));
    if (!selection.includes(picked)) user.account.select([picked]);
    let endDrag: (() => void) | undefined;
    const move = (step: Point): void => {
      travel = add(travel, step);
      if (!endDrag && length(travel) < SLOP) return;
      endDrag ??= user.startDrag();
      for (const node of user.account.selection.filter(({ isMirror }) => !isMirror)) {
        user.move(user.handleOf(node), travel.x / view.value[0], travel.y / view.value[0]);
      }
      travel = ZERO;
    };
    followDrag(event, svg.current!, move, () => (endDrag ? endDrag() : user.account.select([picked])));
  }

  function onDblClick(event: MouseEvent): void {
    const [leaf, { account }] = [leafAt(event), playground.user];
    if (leaf) account.select([layerToPick(leaf, account.selection, true)]);
  }

  return (
    <main class="canvas">
      <svg
        ref={svg}
        role="img"
        aria-label="The page"
        onWheel={onWheel}
        onPointerDown={onPointerDown}
        onDblClick={onDblClick}
      >
        <g ref={drawing} fill="none" transform={matrix(view.value)} />
        <Selection playground={playground} view={view.value} />
      </svg>
      <button
        class="zoom"
        title="Zoom to fit (Shift+1)"
        onClick={() => playground.reveal([playground.user.account.page])}
      >
        {Math.round(100 * view.value[0])}%
      </button>
    </main>
  );
}
