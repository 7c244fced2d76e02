import type { Account } from '../model/account.ts';
import { syncInstances } from '../model/instances.ts';
import { inItsModes } from '../model/modes.ts';
import type { SimNode } from '../model/node.ts';
import { GEOMETRY_MIXINS } from './geometry-members.ts';
import { LAYOUT_MIXINS } from './layout-members.ts';
import { PAINT_MIXINS } from './paint-members.ts';
import { checkExists, HANDLES, type Method, type PluginState, type Seat } from './seat.ts';
import { strictPrototype } from './strict.ts';
import { TEXT_MIXINS } from './text-members.ts';
import { TREE_MIXINS } from './tree-members.ts';

const MIXINS = [...TREE_MIXINS, ...LAYOUT_MIXINS, ...PAINT_MIXINS, ...GEOMETRY_MIXINS, ...TEXT_MIXINS];
const MODELLED_NAMES = new Set(MIXINS.flatMap(([, members]) => Object.keys(members)));
const OUTLIVE_REMOVAL = ['id', 'type', 'removed'];

/** These check their input before they make a promise, and so throw at once. */
const THROW_AT_ONCE = ['setFillsAsync', 'setStrokesAsync'];
/** Methods that only read, and so see a layer's variables in its modes, as getters do. */
const READING_METHOD = /^get(StyledTextSegments|Range)/;
/** Getters that need the node itself, not a stand-in. */
const STRUCTURAL = ['parent', 'children', 'selection', 'removed'];

/** Runs one call of the API as the seat's user. An error names the call, and that of an `Async` call rejects. */
export function callApi(seat: Seat, label: string, work: () => unknown): unknown {
  const isAsync = label.endsWith('Async');
  try {
    const result = seat.account.act(work);
    return isAsync ? Promise.resolve(result) : result;
  } catch (error) {
    if (error instanceof Error) error.message = `in ${label}: ${error.message}`;
    if (isAsync && !THROW_AT_ONCE.includes(label)) return Promise.reject(error as Error);
    throw error;
  }
}

function member(name: string, label: string, method: Method): (...values: unknown[]) => unknown {
  const reads = (label.startsWith('get_') && !STRUCTURAL.includes(name)) || READING_METHOD.test(name);
  return function (this: object, ...values) {
    const { node, seat } = HANDLES.get(this)!;
    const refusal = seat.plugin && seat.file.refuses?.(node, label);
    if (refusal) {
      const error = new Error(`in ${label}: Internal error`);
      if (refusal === 'rejects' && label.endsWith('Async')) return Promise.reject(error);
      throw error;
    }
    return callApi(seat, label, () => {
      if (node.source || name.startsWith('find')) syncInstances(seat.file);
      if (!OUTLIVE_REMOVAL.includes(name)) checkExists(node);
      return method(reads ? inItsModes(seat.file, node) : node, seat, ...values);
    });
  };
}

const prototypes = new Map<string, object>();

function prototypeFor(type: string, forPlugin: boolean): object {
  const key = `${type} ${forPlugin}`;
  if (prototypes.has(key)) return prototypes.get(key)!;
  const prototype = Object.create(strictPrototype(type, forPlugin, (name) => MODELLED_NAMES.has(name))) as object;
  for (const [name, definition] of MIXINS.flatMap(([has, members]) => (has(type) ? Object.entries(members) : []))) {
    const descriptor =
      typeof definition === 'function'
        ? { value: member(name, name, definition) }
        : {
            get: member(name, `get_${name}`, definition.get),
            set: definition.set && member(name, `set_${name}`, definition.set),
          };
    Object.defineProperty(prototype, name, descriptor);
  }
  prototypes.set(key, prototype);
  return prototype;
}

export function createSeat(account: Account, plugin: PluginState | null): Seat {
  const handles = new WeakMap<SimNode, object>();
  const seat: Seat = {
    file: account.file,
    account,
    plugin,
    wrap(node) {
      if (!handles.has(node)) {
        // As in Figma, the id is the one property that a node has of its own.
        const handle = Object.create(prototypeFor(node.type, plugin !== null), {
          id: { value: node.id, enumerable: true },
        }) as object;
        handles.set(node, handle);
        HANDLES.set(handle, { node, seat });
      }
      return handles.get(node)!;
    },
  };
  return seat;
}
