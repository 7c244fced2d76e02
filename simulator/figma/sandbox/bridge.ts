import type { QuickJSContext, QuickJSHandle } from 'quickjs-emscripten';
import { kindOf, MIXED, type Listener } from '../api/strict.ts';
import { callHostDirectly } from './direct-calls.ts';
import { GUEST_SOURCE, MOST_NAMES } from './guest.ts';
import { Meter } from './meter.ts';

export type Access = 'get' | 'set' | 'call' | 'has';

/** What the bridge needs of whoever runs the plugin. */
export interface Supervisor {
  readonly freezesReads: boolean;
  /** Wraps each use of an API object, so that it can be counted or made to fail. */
  access<Result>(access: Access, kind: string, name: string, work: () => Result): Result;
  /** Runs work that enters the sandbox, for a callback. */
  enter(work: () => void): void;
  /** Runs work that enters the sandbox once the promise has settled. */
  resume(promise: Promise<unknown>, work: (fulfilled: boolean, value: unknown) => void): void;
  uncaught(description: string): void;
  /** Tells of time within a turn that the simulation has taken, on either side of the bridge. */
  spent(ms: number): void;
}

type Tagged = { $sim?: string; id: number; text: string };
type Target = Record<string, unknown>;

/** Lets a script in QuickJS use the host's API objects as its own. Everything else crosses as a copy. */
export class Bridge {
  private readonly objects: Target[] = [];
  private readonly names: string[] = [''];
  private readonly objectIds = new Map<object, number>();
  private readonly callbacks = new Map<number, Listener>();
  private readonly bytes = new Map<number, Uint8Array>();
  private readonly answers = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private readonly guest: Record<string, QuickJSHandle> = {};
  private lastId = 0;
  private accessDepth = 0;
  private readonly meter = new Meter((ms) => this.supervisor.spent(ms));

  constructor(
    private readonly vm: QuickJSContext,
    private readonly supervisor: Supervisor,
  ) {
    callHostDirectly(vm, this.meter);
    const host = vm.newObject();
    for (const [name, body] of Object.entries(this.hostFunctions())) vm.setProp(host, name, vm.newFunction(name, body));
    const guest = vm.unwrapResult(
      vm.callFunction(
        vm.unwrapResult(vm.evalCode(GUEST_SOURCE, 'bridge')),
        vm.undefined,
        host,
        supervisor.freezesReads ? vm.true : vm.false,
      ),
    );
    for (const name of ['define', 'invoke', 'settle', 'evaluate']) this.guest[name] = vm.getProp(guest, name);
  }

  define(name: string, value: unknown): void {
    this.callGuest('define', name, this.encode(value)).dispose();
  }

  /** The caller must go on to run the sandbox's pending jobs. */
  evaluate(source: string): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.answers.set(++this.lastId, { resolve, reject });
      this.callGuest('evaluate', this.lastId, source).dispose();
    });
  }

  abandonAnswers(error: Error): void {
    for (const { reject } of this.answers.values()) reject(error);
  }

  private hostFunctions(): Record<string, (...handles: QuickJSHandle[]) => QuickJSHandle | void> {
    const { vm, supervisor } = this;
    const accessor =
      (access: Access, use: (target: Target, name: string, values: unknown[]) => unknown) =>
      (slot: QuickJSHandle, packed?: QuickJSHandle): QuickJSHandle => {
        if (packed) this.meter.claimGuestTime();
        const code = vm.getNumber(slot);
        const [target, name] = [this.objects[Math.floor(code / MOST_NAMES)], this.names[code % MOST_NAMES]];
        this.accessDepth++;
        try {
          return supervisor.access(access, kindOf(target)!, name, () =>
            this.toGuest(use(target, name, packed ? (this.decode(vm.getString(packed)) as unknown[]) : [])),
          );
        } finally {
          this.accessDepth--;
        }
      };
    return {
      name: (text) => vm.newNumber(this.names.push(vm.getString(text)) - 1),
      mark: () => undefined,
      charge: () => this.meter.claimGuestTime(),
      get: accessor('get', (target, name) => target[name]),
      has: accessor('has', (target, name) => name in target),
      set: accessor('set', (target, name, [value]) => void (target[name] = value)),
      call: accessor('call', (target, name, values) => (target[name] as Listener)(...values)),
      putBytes: (buffer) => vm.newNumber(this.keep(vm.getArrayBuffer(buffer).consume(({ value }) => value.slice()))),
      takeBytes: (id) => vm.newArrayBuffer(new Uint8Array(this.take(vm.getNumber(id))).buffer),
      uncaught: (description) => supervisor.uncaught(vm.getString(description)),
      answer: (id, fulfilled, text) => {
        const { resolve, reject } = this.answers.get(vm.getNumber(id))!;
        this.answers.delete(vm.getNumber(id));
        if (vm.dump(fulfilled)) resolve(this.decode(vm.getString(text)));
        else reject(new Error(vm.getString(text)));
      },
    };
  }

  private keep(bytes: Uint8Array): number {
    this.bytes.set(++this.lastId, bytes);
    return this.lastId;
  }

  private take(id: number): Uint8Array {
    const bytes = this.bytes.get(id)!;
    this.bytes.delete(id);
    return bytes;
  }

  private primitive(value: string | number | boolean | null | undefined): QuickJSHandle {
    const { vm } = this;
    if (typeof value === 'string') return vm.newString(value);
    if (typeof value === 'number') return vm.newNumber(value);
    return vm[`${value}`];
  }

  private callGuest(name: string, ...values: (string | number | boolean)[]): QuickJSHandle {
    const handles = values.map((value) => this.primitive(value));
    const result = this.vm.callFunction(this.guest[name], this.vm.undefined, handles);
    for (const handle of handles) handle.dispose();
    return this.vm.unwrapResult(result);
  }

  private toGuest(value: unknown): QuickJSHandle {
    const isPrimitive =
      value === null || value === undefined || typeof value === 'number' || typeof value === 'boolean';
    return this.primitive(isPrimitive ? value : this.encode(value));
  }

  private encode(value: unknown): string {
    return JSON.stringify(this.tagged(value));
  }

  /** The value with tags for what JSON cannot hold. Parts that need none are not copied. */
  private tagged(value: unknown): unknown {
    if (typeof value === 'number') return Number.isFinite(value) ? value : { $sim: 'number', text: String(value) };
    if (value === undefined) return { $sim: 'undefined' };
    if (value === MIXED) return { $sim: 'mixed' };
    if (typeof value === 'function') return { $sim: 'method' };
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Uint8Array) return { $sim: 'bytes', id: this.keep(value) };
    if (value instanceof Promise) return { $sim: 'promise', id: this.promise(value) };
    const kind = kindOf(value);
    if (kind) {
      if (!this.objectIds.has(value)) this.objectIds.set(value, this.objects.push(value as Target) - 1);
      return { $sim: 'object', id: this.objectIds.get(value), kind };
    }
    if (Array.isArray(value)) return value.map((item) => this.tagged(item));
    let copy: Target | undefined;
    for (const key in value) {
      const own = (value as Target)[key];
      const part = own === undefined ? own : this.tagged(own);
      if (part !== own) (copy ??= { ...value })[key] = part;
    }
    return copy ?? value;
  }

  private promise(promise: Promise<unknown>): number {
    const id = ++this.lastId;
    this.supervisor.resume(promise, (fulfilled, value) => {
      this.meter.beginDelivery();
      this.callGuest('settle', id, fulfilled, fulfilled ? this.encode(value) : (value as Error).message).dispose();
    });
    return id;
  }

  private decode(text: string): unknown {
    return text.includes('"$sim"') ? this.revive(JSON.parse(text)) : JSON.parse(text);
  }

  private revive(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const { $sim: tag, id, text } = value as Tagged;
    if (tag === 'object') return this.objects[id];
    if (tag === 'bytes') return this.take(id);
    if (tag === 'function') return this.callback(id);
    if (tag === 'number') return Number(text);
    if (tag) return tag === 'mixed' ? MIXED : undefined;
    for (const key in value) (value as Target)[key] = this.revive((value as Target)[key]);
    return value;
  }

  /** Called during an access, as by `findAll`, it runs at once and tells whether the result was truthy. */
  private callback(id: number): Listener {
    const invoke = (values: unknown[]): unknown => {
      this.meter.beginDelivery();
      return this.callGuest('invoke', id, this.encode(values)).consume((handle): unknown => this.vm.dump(handle));
    };
    if (!this.callbacks.has(id)) {
      this.callbacks.set(id, (...values) =>
        this.accessDepth > 0 ? invoke(values) : this.supervisor.enter(() => void invoke(values)),
      );
    }
    return this.callbacks.get(id)!;
  }
}
