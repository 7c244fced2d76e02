import { Cancelled } from '../../core/errors.ts';
import { errorMessage } from '../../core/protocol/trace.ts';
import type { Session } from '../session/session.ts';

/** Shows the errors that nothing caught, in an event handler or while drawing, as any other is shown. */
export function showUncaughtErrors({ message }: Session): void {
  function show(error: unknown): void {
    const shown = errorMessage(error, 'Uncaught');
    // Showing it draws the window again, which may well throw the same.
    if (!(error instanceof Cancelled) && message.peek()?.text !== shown.text) message.value = shown;
  }
  addEventListener('unhandledrejection', ({ reason }) => show(reason));
  // The browser's harmless note on a ResizeObserver's loop comes without an error.
  addEventListener('error', ({ error }) => error && show(error));
}
