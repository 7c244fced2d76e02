import { StaticLifetime, type QuickJSContext, type QuickJSHandle } from 'quickjs-emscripten';
import type { Meter } from './meter.ts';

/** The parts of a context that quickjs-emscripten does not publish. */
interface Internals {
  readonly cToHostCallbacks: {
    callFunction(context: number, self: number, count: number, values: number, id: number): number;
  };
  readonly ffi: {
    QTS_ArgvGetJSValueConstPointer(values: number, index: number): QuickJSHandle['value'];
    QTS_DupValuePointer(context: number, value: number): number;
    QTS_Throw(context: number, error: number): number;
  };
  getFunction(id: number): (...values: QuickJSHandle[]) => QuickJSHandle | void;
}

/**
 * The library runs each call from the sandbox to the host through generators and scopes, in case it is asynchronous. That
 * takes many times as long as the call, and would pass for the plugin's own time. Ours are all synchronous.
 */
export function callHostDirectly(vm: QuickJSContext, meter: Meter): void {
  const internals = vm as unknown as Internals;
  const { cToHostCallbacks, ffi } = internals;
  if (!cToHostCallbacks?.callFunction) throw new Error('quickjs-emscripten has changed how it calls the host.');
  cToHostCallbacks.callFunction = (context, _self, count, values, id) => {
    meter.enter();
    const handles: QuickJSHandle[] = [];
    for (let i = 0; i < count; i++)
      handles.push(new StaticLifetime(ffi.QTS_ArgvGetJSValueConstPointer(values, i)) as QuickJSHandle);
    try {
      const result = internals.getFunction(id)(...handles);
      if (!result) return 0;
      const pointer = ffi.QTS_DupValuePointer(context, result.value);
      result.dispose();
      return pointer;
    } catch (error) {
      return vm.newError(error as Error).consume((handle) => ffi.QTS_Throw(context, handle.value));
    } finally {
      meter.leave();
    }
  };
}
