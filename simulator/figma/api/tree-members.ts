import * as v from 'valibot';
import { isInstalled } from '../geometry/fonts.ts';
import { createInstance, mainComponent } from '../model/instances.ts';
import {
  closest,
  FRAME_TYPES,
  GROUP_TYPES,
  isRemoved,
  pageOf,
  subtree,
  type FontName,
  type SimNode,
} from '../model/node.ts';
import { copyNode, detach, insert, remove } from '../model/structure.ts';
import { check, index } from './schemas.ts';
import {
  checkFontsLoaded,
  fontsIn,
  forbidden,
  isScene,
  on,
  stored,
  unwrap,
  type Method,
  type Mixin,
  type Seat,
} from './seat.ts';
import { Emitter, NotModelled, type Listener } from './strict.ts';

const MOST_ENTRY_BYTES = 100_000;
const namespace = v.pipe(
  v.string(),
  v.regex(/^[a-zA-Z0-9]{3,}$/, 'The namespace must be at least 3 alphanumeric characters'),
);
const criteria = v.strictObject({
  types: v.optional(v.array(v.string())),
  sharedPluginData: v.optional(v.strictObject({ namespace, keys: v.optional(v.array(v.string())) })),
});

const entry = (space: unknown, key: unknown): `data/${string}` =>
  `data/${check(namespace, space)}/${check(v.string(), key)}`;

function dataKeys({ props }: SimNode, space: unknown): string[] {
  const prefix = entry(space, '');
  const keys = [];
  for (const key in props)
    if (key.startsWith(prefix) && props[key as typeof prefix]) keys.push(key.slice(prefix.length));
  return keys;
}

function loaded(node: SimNode, { plugin, account }: Seat): SimNode {
  if (node.type === 'PAGE' && plugin && node !== account.page && !plugin.loadedPages.has(node)) {
    throw new Error('Cannot access a page that has not been loaded. Call page.loadAsync() first.');
  }
  return node;
}

function below(node: SimNode, seat: Seat): SimNode[] {
  if (node.type === 'DOCUMENT') node.children.forEach((page) => loaded(page, seat));
  const found = subtree(loaded(node, seat)).slice(1);
  return visit(seat, found);
}

function visit({ plugin }: Seat, nodes: SimNode[]): SimNode[] {
  if (!plugin) return nodes;
  const isSkipped = (node: SimNode): boolean => closest(node, (at) => !!at.isMirror && !at.props.visible) !== null;
  const seen = plugin.skipsInvisibleInstanceChildren ? nodes.filter((node) => !isSkipped(node)) : nodes;
  plugin.visited += seen.length;
  return seen;
}

const childrenOf = (node: SimNode, seat: Seat): object[] => visit(seat, loaded(node, seat).children).map(seat.wrap);

function append(parent: SimNode, seat: Seat, handle: unknown, at?: number): void {
  const node = unwrap(handle);
  // A missing font is refused either way, and can never be loaded.
  const needed = (font: FontName): boolean => seat.file.behaviours.appendNeedsFonts || !isInstalled(font);
  if (seat.plugin) checkFontsLoaded(seat, fontsIn(subtree(node)).filter(needed));
  insert(seat.file, loaded(parent, seat), node, at);
}

export function addToPage({ file, account, wrap }: Seat, node: SimNode): object {
  file.attach(node, account.page);
  return wrap(node);
}

const passing =
  (test: unknown) =>
  (handle: object): unknown =>
    test === undefined || (test as Listener)(handle);

const pageEvent =
  (verb: 'on' | 'once' | 'off'): Method =>
  (page, seat, type, listener) => {
    const events = seat.plugin?.pageEvents;
    if (!events) throw new NotModelled('Listening outside a plugin');
    if (!events.has(loaded(page, seat))) events.set(page, new Emitter('nodechange'));
    events.get(page)![verb](type as string, listener as Listener);
  };

export const TREE_MIXINS: Mixin[] = [
  [
    () => true,
    {
      id: { get: ({ id }) => id },
      type: { get: ({ type }) => type },
      removed: { get: isRemoved },
      parent: { get: ({ parent }, { wrap }) => parent && wrap(parent) },
      name: {
        get: ({ props }) => props.name,
        set: (node, { file }, name) =>
          file.write(node, { name: check(v.string(), name), ...(node.props.characters && { autoRename: false }) }),
      },
      getSharedPluginData: ({ props }, _, space, key) => props[entry(space, key)] ?? '',
      getSharedPluginDataKeys: (node, _, space) => dataKeys(node, space),
      setSharedPluginData(node, { file }, space, key, value): void {
        const text = check(v.string(), value);
        if (new TextEncoder().encode(`${String(space)}${String(key)}${text}`).length > MOST_ENTRY_BYTES) {
          throw new Error('The total size of a plugin data entry cannot exceed 100 kB');
        }
        file.write(node, { [entry(space, key)]: text || undefined });
      },
      getRelaunchData: ({ props }) => ({ ...props.relaunchData }),
      setRelaunchData: (node, { file }, data) =>
        file.write(node, { relaunchData: check(v.record(v.string(), v.pipe(v.string(), v.maxLength(1000))), data) }),
    },
  ],
  [
    isScene,
    {
      ...stored({ visible: v.boolean(), locked: v.boolean() }),
      remove: (node, { file }) => remove(file, node),
      clone: (node, seat) => addToPage(seat, copyNode(seat.file, node)),
    },
  ],
  [on(...GROUP_TYPES, ...FRAME_TYPES), stored({ expanded: v.boolean() })],
  [
    on('DOCUMENT', 'PAGE', 'SECTION', ...GROUP_TYPES, ...FRAME_TYPES),
    {
      children: { get: (node, seat) => Object.freeze(childrenOf(node, seat)) },
      appendChild: (node, seat, child) => append(node, seat, child),
      insertChild: (node, seat, at, child) => append(node, seat, child, check(index, at)),
      findChildren: (node, seat, test) => childrenOf(node, seat).filter(passing(test)),
      findChild: (node, seat, test) => childrenOf(node, seat).find(passing(test)) ?? null,
      findAll: (node, seat, test) => below(node, seat).map(seat.wrap).filter(passing(test)),
      findOne: (node, seat, test) => below(node, seat).map(seat.wrap).find(passing(test)) ?? null,
      findAllWithCriteria(node, seat, wanted): object[] {
        const { types, sharedPluginData: data } = check(criteria, wanted);
        const hasData = (found: SimNode): boolean =>
          !data ||
          (data.keys ?? dataKeys(found, data.namespace)).some((key) => found.props[`data/${data.namespace}/${key}`]);
        return below(node, seat)
          .filter((found) => (!types || types.includes(found.type)) && hasData(found))
          .map(seat.wrap);
      },
    },
  ],
  [
    on('PAGE'),
    {
      selection: {
        get: (page, { account, wrap }) => Object.freeze(account.selectionOn(page).map(wrap)),
        set(page, { account }, handles): void {
          const nodes = check(v.array(v.unknown()), handles).map(unwrap);
          if (nodes.some((node) => node === page || pageOf(node) !== page))
            throw new Error('The selection of a page can only include nodes in that page');
          account.select(nodes, page);
        },
      },
      loadAsync: (page, { plugin }) => void plugin?.loadedPages.add(page),
      on: pageEvent('on'),
      once: pageEvent('once'),
      off: pageEvent('off'),
    },
  ],
  [
    on('COMPONENT'),
    {
      createInstance: (node, seat) => addToPage(seat, createInstance(seat.file, node, {})),
      createSlot(node, { file, wrap }): object {
        const slot = file.create('SLOT', { name: 'Slot' });
        file.attach(slot, node);
        return wrap(slot);
      },
    },
  ],
  [on('COMPONENT_SET'), { defaultVariant: { get: ({ children }, { wrap }) => wrap(children[0]) } }],
  [
    on('INSTANCE'),
    {
      mainComponent: { get: forbidden('node.getMainComponentAsync') },
      getMainComponentAsync: (node, { wrap }) => wrap(mainComponent(node)),
      detachInstance: (node, { file, wrap }) => wrap(detach(file, node)),
    },
  ],
];
