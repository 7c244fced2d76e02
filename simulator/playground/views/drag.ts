import type { Point } from '../../../core/geometry/point.ts';

/** Follows a pressed pointer until it is let go. `move` is given each step, in screen pixels. */
export function followDrag(
  press: PointerEvent,
  element: Element,
  move: (step: Point, event: PointerEvent) => void,
  end?: () => void,
): void {
  const stop = new AbortController();
  let last = press;
  const onMove = (event: PointerEvent): void => {
    move({ x: event.clientX - last.clientX, y: event.clientY - last.clientY }, event);
    last = event;
  };
  const onEnd = (): void => {
    stop.abort();
    end?.();
  };
  // Without capture, the plugin's iframe would swallow the pointer as it passes over.
  element.setPointerCapture(press.pointerId);
  addEventListener('pointermove', onMove, stop);
  addEventListener('pointerup', onEnd, stop);
  addEventListener('pointercancel', onEnd, stop);
}
