/** An object's number and a member's cross as one: `object * MOST_NAMES + name`. */
export const MOST_NAMES = 65536;

/**
 * The bridge's half inside QuickJS, as source text. It evaluates to a function that takes the host's entry points and
 * returns the guest's. Values cross as JSON, in which `{ $sim: tag, ... }` stands for whatever JSON cannot hold.
 * For the `Meter`, it calls `mark` before it encodes arguments, and `charge` after it has decoded an answer.
 */
export const GUEST_SOURCE = `(function (host, freezesReads) {
  'use strict';
  const MIXED = Symbol('figma.mixed'), METHOD = Symbol(), SLOTS = Symbol();
  const { get, mark, charge } = host;
  const objects = [], objectIds = new WeakMap(), handlers = new Map(), codes = Object.create(null);
  const functions = [], functionIds = new Map(), promises = new Map();

  function replacer(key, value) {
    const type = typeof value;
    if (type === 'number') return value - value === 0 ? value : { $sim: 'number', text: String(value) };
    if (type === 'string' || type === 'boolean' || value === null) return value;
    if (type === 'object') {
      if (objectIds.has(value)) return { $sim: 'object', id: objectIds.get(value) };
      if (value.constructor === Object || value.constructor === Array) return value;
      if (value instanceof Uint8Array) return { $sim: 'bytes', id: host.putBytes(value.slice().buffer) };
      if (value instanceof Error) return String(value);
      const tag = Object.prototype.toString.call(value);
      if (tag !== '[object Object]') throw new Error('Cannot unwrap ' + tag);
    }
    if (type === 'symbol') return { $sim: 'mixed' };
    if (type === 'undefined') return { $sim: 'undefined' };
    if (type !== 'function') return value;
    if (!functionIds.has(value)) functionIds.set(value, functions.push(value) - 1);
    return { $sim: 'function', id: functionIds.get(value) };
  }
  const encode = (value) => JSON.stringify(value, replacer);

  /** The replacer takes far longer than the JSON. Numbers need none: one that is not finite is refused as null, too. */
  function encodeNetwork(values) {
    const { vertices, segments, ...rest } = values[0] || {};
    const isPlain = ({ strokeCap, strokeJoin, cornerRadius, handleMirroring }) =>
      strokeCap !== MIXED && strokeJoin !== MIXED && cornerRadius !== MIXED && handleMirroring !== MIXED;
    if (!Array.isArray(vertices) || !Array.isArray(segments) || !vertices.every(isPlain)) return encode(values);
    const others = encode(rest).slice(1);
    return '[' + JSON.stringify({ vertices, segments }).slice(0, -1) + (others === '}' ? '' : ',') + others + ']';
  }

  function revive(value, frozen) {
    switch (value.$sim) {
      case undefined: break;
      case 'object': return objects[value.id] || proxy(value.id, value.kind);
      case 'bytes': return new Uint8Array(host.takeBytes(value.id));
      case 'promise': return new Promise((resolve, reject) => promises.set(value.id, { resolve, reject }));
      case 'number': return Number(value.text);
      case 'mixed': return MIXED;
      case 'method': return METHOD;
      case 'undefined': return undefined;
    }
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) if (typeof value[i] === 'object' && value[i]) value[i] = revive(value[i], frozen);
    } else {
      for (const key in value) if (typeof value[key] === 'object' && value[key]) value[key] = revive(value[key], frozen);
    }
    return frozen ? Object.freeze(value) : value;
  }

  function decode(text, isRead) {
    const value = JSON.parse(text), frozen = isRead && freezesReads;
    return typeof value === 'object' && value && (frozen || text.includes('"$sim"')) ? revive(value, frozen) : value;
  }

  /** The host's answer to an access is JSON text if it is a string, and otherwise the value itself. */
  function unpack(answer, isRead) {
    if (typeof answer !== 'string') return answer;
    const value = decode(answer, isRead);
    charge();
    return value;
  }

  const codeOf = (key) => (codes[key] = host.name(key));

  /** Every use of the API passes here, and the time counts as the plugin's: so the usual read takes the fewest steps. */
  function handlerFor() {
    const reads = Object.create(null), methods = Object.create(null);
    const slot = (target, key) => target[SLOTS] + (codes[key] || codeOf(key));
    const call = (target, key) => (...values) => {
      mark();
      return unpack(host.call(slot(target, key), key === 'setVectorNetworkAsync' ? encodeNetwork(values) : encode(values)), false);
    };
    return {
      get(target, key) {
        const code = reads[key];
        if (code !== undefined) {
          const answer = get(target[SLOTS] + code);
          if (typeof answer !== 'string') return answer;
          const value = decode(answer, true);
          charge();
          return value === METHOD ? call(target, key) : value;
        }
        const own = target[key];
        if (own !== undefined) return own;
        if (methods[key]) return call(target, key);
        if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
        const value = unpack(get(slot(target, key)), true);
        if (value === METHOD) return (methods[key] = true), call(target, key);
        if (key === 'id' || key === 'type') Object.defineProperty(target, key, { value });
        else reads[key] = codes[key];
        return value;
      },
      set: (target, key, value) => (mark(), host.set(slot(target, key), encode([value])), true),
      has: (target, key) => typeof key === 'string' && host.has(slot(target, key)),
    };
  }

  function proxy(id, kind) {
    if (!handlers.has(kind)) handlers.set(kind, handlerFor());
    objects[id] = new Proxy(Object.defineProperty({}, SLOTS, { value: id * ${MOST_NAMES} }), handlers.get(kind));
    objectIds.set(objects[id], id);
    return objects[id];
  }

  const describe = (error) => (error instanceof Error ? error + '\\n' + error.stack : String(error));
  const evaluate = eval;
  return {
    define(name, text) {
      globalThis[name] = decode(text);
    },
    invoke(id, text) {
      const result = functions[id](...unpack(text));
      if (result instanceof Promise) result.catch((error) => host.uncaught(describe(error)));
      return Boolean(result);
    },
    settle(id, fulfilled, text) {
      const { resolve, reject } = promises.get(id);
      promises.delete(id);
      if (fulfilled) resolve(unpack(text));
      else reject(new Error(text));
    },
    evaluate(id, source) {
      new Promise((resolve) => resolve(evaluate(source))).then(encode).then(
        (text) => host.answer(id, true, text),
        (error) => host.answer(id, false, describe(error)),
      );
    },
  };
})`;

/** Just enough of each for a script to use them. */
export const EXTRA_GLOBALS_SOURCE = `
  globalThis.structuredClone = (value) => JSON.parse(JSON.stringify(value));
  globalThis.TextEncoder = class {
    encode(text) {
      return Uint8Array.from(unescape(encodeURIComponent(text)), (letter) => letter.charCodeAt(0));
    }
  };`;
