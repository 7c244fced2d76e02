export const MIXED = Symbol('figma.mixed');

/** The plugin used something that Figma may well have, but that the simulation cannot vouch for. */
export class NotModelled extends Error {
  constructor(what: string) {
    super(`${what} is not modelled by the simulated Figma`);
    this.name = 'NotModelled';
  }
}

const KIND = Symbol('kind');

/** The name of an object's interface, or undefined for plain data. */
export const kindOf = (value: object): string | undefined => (value as { [KIND]?: string })[KIND];

/**
 * The end of the prototype chain of every API object. For a plugin, a name that reaches it throws, unless `absent`
 * says that Figma has no such member on this kind of object either. No one can add a property.
 */
export function strictPrototype(
  kind: string,
  forPlugin: boolean,
  absent: (name: string) => boolean = () => false,
): object {
  const check = (name: string | symbol): void => {
    if (!forPlugin || typeof name === 'symbol' || name in Object.prototype || name === 'then' || name === 'toJSON')
      return;
    if (!absent(name)) throw new NotModelled(`${kind}.${name}`);
  };
  return new Proxy(
    { [KIND]: kind },
    {
      get: (target, name) => (check(name), Reflect.get(target, name)),
      has: (target, name) => (check(name), name in target),
      set(_, name): never {
        check(name);
        throw new TypeError(`Cannot add property ${String(name)}, object is not extensible`);
      },
    },
  );
}

export function strictObject<Members extends object>(kind: string, forPlugin: boolean, members: Members): Members {
  return Object.setPrototypeOf(members, strictPrototype(kind, forPlugin)) as Members;
}

/** Throws unless the value could cross from the sandbox to the window, or into storage. */
export function checkPlainData(value: unknown): void {
  if (typeof value === 'symbol' || typeof value === 'function') throw new Error(`Cannot unwrap ${typeof value}`);
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (!Array.isArray(value) && prototype !== Object.prototype && prototype !== null) {
    throw new Error(`Cannot unwrap ${kindOf(value) ?? Object.prototype.toString.call(value)}`);
  }
  for (const key in value) checkPlainData((value as Record<string, unknown>)[key]);
}

export type Listener = (...values: unknown[]) => unknown;

/** The `on`, `once` and `off` of one object, for the events that are modelled. */
export class Emitter {
  private readonly listeners = new Map<string, Map<Listener, { once: boolean }>>();

  constructor(...types: string[]) {
    for (const type of types) this.listeners.set(type, new Map());
  }

  readonly on = (type: string, listener: Listener): void => void this.of(type).set(listener, { once: false });
  readonly once = (type: string, listener: Listener): void => void this.of(type).set(listener, { once: true });
  readonly off = (type: string, listener: Listener): void => void this.of(type).delete(listener);

  hears(type: string): boolean {
    return this.of(type).size > 0;
  }

  emit(type: string, ...values: unknown[]): void {
    for (const [listener, { once }] of [...this.of(type)]) {
      if (once) this.off(type, listener);
      listener(...values);
    }
  }

  private of(type: string): Map<Listener, { once: boolean }> {
    const listeners = this.listeners.get(type);
    if (!listeners) throw new NotModelled(`The "${type}" event`);
    return listeners;
  }
}
