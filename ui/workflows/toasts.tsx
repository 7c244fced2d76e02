import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Button, IconButton } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import type { Session } from '../session/session.ts';
import { CopyDetails } from './copy-details.tsx';
import './toasts.css';

/** Long enough to read two lines. An error stays until it is dismissed. */
const MESSAGE_MS = 7000;

/** The work under way, and the latest message. */
export function Toasts({ session }: { session: Session }): VNode {
  return (
    <div class="toasts">
      <ProgressToast session={session} />
      <MessageToast session={session} />
    </div>
  );
}

export function ProgressToast({ session }: { session: Session }): VNode | null {
  const progress = session.progress.value;
  return (
    progress && (
      <div class="toast toast-progress">
        <span>{progress.label}</span>
        <progress aria-label={progress.label} value={progress.fraction} />
        {progress.cancel && (
          <Button kind="plain" onClick={progress.cancel}>
            Cancel
          </Button>
        )}
      </div>
    )
  );
}

export function MessageToast({ session }: { session: Session }): VNode {
  const message = session.message.value;
  const dismiss = (): void => void (session.message.value = null);
  useEffect(() => {
    const timer = message && !message.error ? setTimeout(dismiss, MESSAGE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [message]);

  return (
    <div role="status">
      {message && (
        <div class={message.error ? 'toast toast-error' : 'toast'}>
          {message.error && <Icon name="warning" />}
          <span>{message.text}</span>
          {message.trace && <CopyDetails trace={message.trace} session={session} />}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
