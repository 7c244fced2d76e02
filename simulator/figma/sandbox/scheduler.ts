import type { Listener } from '../api/strict.ts';

/** A timeout this long is taken for a poll or a deadline, not for work that is about to go on. */
const LONG_WAIT_MS = 150;

/** The timers of one run, and whether it has work coming. */
export class Scheduler {
  private readonly timers = new Map<number, { readonly cancel: () => void; readonly isWork: boolean }>();
  private lastId = 0;
  private stopped = false;

  get busy(): boolean {
    return [...this.timers.values()].some(({ isWork }) => isWork);
  }

  readonly setTimeout = (callback: Listener, delay = 0): number => {
    const id = ++this.lastId;
    if (this.stopped) return id;
    const fire = (): void => void (this.timers.delete(id) && callback());
    this.timers.set(id, { cancel: later(fire, delay), isWork: delay < LONG_WAIT_MS });
    return id;
  };

  readonly setInterval = (callback: Listener, delay = 0): number => {
    const id = ++this.lastId;
    if (this.stopped) return id;
    const timer = setInterval(callback, delay);
    this.timers.set(id, { cancel: () => clearInterval(timer), isWork: false });
    return id;
  };

  readonly clear = (id: number): void => {
    this.timers.get(id)?.cancel();
    this.timers.delete(id);
  };

  stop(): void {
    this.stopped = true;
    for (const id of this.timers.keys()) this.clear(id);
  }
}

/** A browser holds back nested timeouts by 4 ms each, but not messages. In Node an open channel would keep the process alive. */
const channel = 'setImmediate' in globalThis ? null : new MessageChannel();
const due: (() => void)[] = [];
channel?.port1.addEventListener('message', () => due.shift()!());
channel?.port1.start();

function later(callback: () => void, delay: number): () => void {
  if (channel && delay === 0) {
    due.push(callback);
    channel.port2.postMessage(null);
    // A timer that was cleared ignores its call.
    return () => undefined;
  }
  const timer = setTimeout(callback, delay);
  return () => clearTimeout(timer);
}
