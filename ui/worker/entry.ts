// The worker's script. Where no worker starts it runs in the page instead, with `self` bound to a message port.

import type { Envelope } from '../../core/protocol/channel.ts';
import { decodeImage, encodePng } from './image-codec.ts';
import { serve } from './serve.ts';
import { warmUp } from './warm-up.ts';

const scope = self as unknown as MessagePort;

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
    if (typeof document === 'undefined') void warmUp(jobs, pause);
  },
);
scope.onmessage = ({ data }: MessageEvent<Envelope>) => channel.receive(data);
scope.postMessage('started');
