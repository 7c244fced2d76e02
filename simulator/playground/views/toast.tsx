import type { JSX } from 'preact';
import type { Playground } from '../playground.ts';

/** The latest notification. Its animation takes it away again. */
export function Toast({ playground }: { playground: Playground }): JSX.Element {
  void playground.revision.value;
  const { toasts } = playground.user;
  const last = toasts.at(-1);
  return (
    <div role="status">
      {last && (
        <p key={toasts.length} class={`toast ${last.error ? 'error' : ''}`}>
          {last.message}
        </p>
      )}
    </div>
  );
}
