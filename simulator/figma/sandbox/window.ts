import * as v from 'valibot';
import { check, finite, index } from '../api/schemas.ts';
import { checkPlainData, Emitter, strictObject, type Listener } from '../api/strict.ts';

export interface PluginWindow {
  readonly html: string;
  readonly title?: string;
  readonly width: number;
  readonly height: number;
  readonly themeColors: boolean;
}

const LEAST_WIDTH = 70;
const windowOptions = v.strictObject({
  title: v.optional(v.string()),
  width: v.optional(finite, 300),
  height: v.optional(finite, 200),
  themeColors: v.optional(v.boolean(), false),
});

interface WindowHost {
  readonly window: PluginWindow | null;
  setWindow(window: PluginWindow | null): void;
  deliver(message: unknown): void;
}

/** `figma.showUI` and `figma.ui`, and the way in for a message from the window. */
export function windowApi(host: WindowHost): { members: object; receive(message: unknown): void } {
  const events = new Emitter('message');
  const open = (): PluginWindow => {
    if (!host.window) throw new Error('No UI is open. Call figma.showUI first.');
    return host.window;
  };
  const ui = strictObject('figma.ui', true, {
    onmessage: undefined as Listener | undefined,
    on: events.on,
    once: events.once,
    off: events.off,
    postMessage(message: unknown): void {
      open();
      checkPlainData(message);
      host.deliver(message);
    },
    resize: (width: unknown, height: unknown) =>
      host.setWindow({ ...open(), width: Math.max(check(index, width), LEAST_WIDTH), height: check(index, height) }),
    close: () => host.setWindow(null),
  });
  return {
    members: {
      ui,
      showUI: (html: unknown, options: unknown = {}) =>
        host.setWindow({ html: check(v.string(), html), ...check(windowOptions, options) }),
    },
    receive(message: unknown): void {
      ui.onmessage?.(message, { origin: 'null' });
      events.emit('message', message, { origin: 'null' });
    },
  };
}
