import type { Envelope } from '../../core/protocol/channel.ts';
import { traceOf, withTrace } from '../../core/protocol/trace.ts';
import { serveOn } from '../worker/entry.ts';
import { openSession, type Link } from './open-session.ts';
import type { Session } from './session.ts';

/** The build wraps the whole script in this function. Run in a worker, it starts only the worker's part. */
declare function editorScript(): void;

/** How long a worker may stay silent before the page does its work instead. */
const START_WITHIN_MS = 4000;

/** The session of an editor that runs in Figma's iframe. */
export function createSession(): Session {
  return openSession({ sandbox: linkToSandbox, worker: linkToWorker });
}

const linkToSandbox: Link = (receive) => {
  addEventListener('message', ({ data }: MessageEvent<{ pluginMessage?: Envelope } | null>) => {
    if (data?.pluginMessage) receive(data.pluginMessage);
  });
  return (envelope) => parent.postMessage({ pluginMessage: envelope }, '*');
};

/** Messages wait until the worker has shown that it runs, so that none is lost to one that never does. */
export const linkToWorker: Link = (receive) => {
  const started = startWorker().catch(() => {
    const { port1, port2 } = new MessageChannel();
    serveOn(port2);
    return port1;
  });
  void started.then((port) => {
    port.onmessage = ({ data }: MessageEvent<Envelope | 'started'>) => data !== 'started' && receive(data);
  });
  return (envelope) => void started.then((port) => port.postMessage(envelope));
};

/** An error that nothing caught in the worker comes as text alone, and is made one of the page's. */
function passOn(event: ErrorEvent): void {
  event.preventDefault();
  reportError(withTrace(event.message, traceOf(event.message, 'Worker')));
}

function startWorker(): Promise<Worker> {
  return new Promise((resolve, reject) => {
    // The URL is never revoked: in a null-origin frame that can stop the worker from loading.
    const worker = new Worker(URL.createObjectURL(new Blob([`(${editorScript})()`], { type: 'text/javascript' })));
    const fail = (): void => {
      worker.terminate();
      reject(new Error('The worker did not start.'));
    };
    const timer = setTimeout(fail, START_WITHIN_MS);
    worker.onerror = (event) => {
      event.preventDefault();
      fail();
    };
    worker.onmessage = () => {
      clearTimeout(timer);
      worker.onerror = passOn;
      resolve(worker);
    };
  });
}
