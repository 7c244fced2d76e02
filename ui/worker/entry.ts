import { Cancelled } from '../../core/errors.ts';
import type { Envelope } from '../../core/protocol/channel.ts';
import { Foresight } from './foresight.ts';
import { decodeImage, encodePng } from './image-codec.ts';
import { serve } from './serve.ts';
import { warmUp } from './warm-up.ts';

export const IN_WORKER = typeof document === 'undefined';

/** Does the worker's part. Where no worker starts it runs in the page instead, on a message port. */
export function serveOn(scope: MessagePort): void {
  // A message to oneself comes back after those already waiting, without the 4 ms that nested timers are held to.
  const echo = new MessageChannel();
  const paused: (() => void)[] = [];
  echo.port1.onmessage = () => paused.shift()?.();
  const pause = (): Promise<void> =>
    new Promise((resume) => {
      paused.push(resume);
      echo.port2.postMessage(null);
    });

  const channel = serve(
    (envelope) => scope.postMessage(envelope),
    { decodeImage, encodePng, pause },
    (jobs) => {
      // In the page it would take frames from the editor.
      if (!IN_WORKER) return null;
      const foresight = new Foresight(jobs, pause);
      void warmUp(jobs, () =>
        pause()
          .then(() => foresight.done)
          .then(() => undefined),
      );
      return foresight;
    },
  );
  scope.onmessage = ({ data }: MessageEvent<Envelope>) => channel.receive(data);
  scope.postMessage('started');
}

if (IN_WORKER) {
  // The page hears of a worker's errors, but not of its rejections.
  addEventListener('unhandledrejection', ({ reason }) => reason instanceof Cancelled || reportError(reason));
  serveOn(self as unknown as MessagePort);
}
