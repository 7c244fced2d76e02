import * as v from 'valibot';
import { fontKey, isInstalled } from '../geometry/fonts.ts';
import { syncInstances } from '../model/instances.ts';
import { isRemoved, type Props, type SimNode } from '../model/node.ts';
import { componentFromNode, gather, swap, ungroup } from '../model/structure.ts';
import { flatten } from '../model/vectors.ts';
import { createImage, createStyle, imageObject, styleObject, variablesApi } from './assets.ts';
import { callApi } from './nodes.ts';
import * as schemas from './schemas.ts';
import { check } from './schemas.ts';
import { forbidden, unwrap, type Seat } from './seat.ts';
import { checkPlainData, MIXED, strictObject } from './strict.ts';
import { addToPage } from './tree-members.ts';

const MOST_STORED_BYTES = 5_000_000;
const CREATED = {
  Rectangle: 'RECTANGLE',
  Line: 'LINE',
  Ellipse: 'ELLIPSE',
  Polygon: 'POLYGON',
  Star: 'STAR',
  Vector: 'VECTOR',
  Text: 'TEXT',
  Frame: 'FRAME',
  Component: 'COMPONENT',
  Section: 'SECTION',
  Slice: 'SLICE',
};
const BOOLEANS = ['Union', 'Subtract', 'Intersect', 'Exclude'];

type Calls = Record<string, (...values: unknown[]) => unknown>;

function asApi(seat: Seat, calls: Calls): Calls {
  const wrapped = Object.entries(calls).map(([name, call]) => [
    name,
    (...values: unknown[]) => callApi(seat, name, () => call(...values)),
  ]);
  return Object.fromEntries(wrapped) as Calls;
}

function layerCalls(seat: Seat): Calls {
  const { file, account, wrap } = seat;
  const nodesOf = (handles: unknown): SimNode[] => check(v.array(v.unknown()), handles).map(unwrap);
  const placeOf = (parent: unknown, index: unknown): { parent: SimNode; index?: number } => {
    if (!('children' in (parent as object))) throw new Error('The parent cannot have children');
    return { parent: unwrap(parent), index: check(v.optional(schemas.index), index) };
  };
  const gathering =
    (type: string, props: Partial<Props> = {}): Calls[string] =>
    (handles, parent, index) =>
      wrap(gather(file, type, props, nodesOf(handles), placeOf(parent, index)));
  return {
    ...Object.fromEntries(
      Object.entries(CREATED).map(([name, type]) => [`create${name}`, () => addToPage(seat, file.create(type, {}))]),
    ),
    ...Object.fromEntries(
      BOOLEANS.map((name) => [
        name.toLowerCase(),
        gathering('BOOLEAN_OPERATION', { name, booleanOperation: name.toUpperCase() as Props['booleanOperation'] }),
      ]),
    ),
    group: gathering('GROUP'),
    transformGroup: (handles, parent, index, modifiers) =>
      gathering('TRANSFORM_GROUP', { transformModifiers: check(schemas.transformModifiers, modifiers) })(
        handles,
        parent,
        index,
      ),
    combineAsVariants(handles, parent, index): unknown {
      if (nodesOf(handles).some(({ type }) => type !== 'COMPONENT'))
        throw new Error('Only components can be combined as variants');
      return gathering('COMPONENT_SET')(handles, parent, index);
    },
    ungroup(handle): object[] {
      const [group, selection] = [unwrap(handle), account.selection];
      const children = ungroup(file, group);
      if (selection.includes(group)) account.select([...selection, ...children]);
      return children.map(wrap);
    },
    flatten: (handles, parent = wrap(account.page), index = undefined) =>
      wrap(flatten(file, nodesOf(handles), placeOf(parent, index))),
    createComponentFromNode: (handle) => wrap(componentFromNode(file, unwrap(handle))),
    createTextPath(handle, segment, position): object {
      const vector = unwrap(handle);
      const { network, transform, width, height } = vector.props;
      const textPathStartData = { segment: check(schemas.index, segment), position: check(schemas.fraction, position) };
      return wrap(
        swap(file, vector, file.create('TEXT_PATH', { network, transform, width, height, textPathStartData })),
      );
    },
    createPage(): object {
      const page = file.create('PAGE', { name: `Page ${file.root.children.length + 1}` });
      file.attach(page, file.root);
      seat.plugin?.loadedPages.add(page);
      return wrap(page);
    },
  };
}

function fileCalls(seat: Seat): Calls {
  const { file, account, plugin, wrap } = seat;
  return {
    getNodeById: forbidden('figma.getNodeByIdAsync'),
    getNodeByIdAsync(id): object | null {
      syncInstances(file);
      const node = file.nodes.get(check(v.string(), id));
      return node && !isRemoved(node) ? wrap(node) : null;
    },
    setCurrentPageAsync: (page) => account.turnTo(unwrap(page)),
    createImage: (bytes) => createImage(seat, bytes),
    getImageByHash: (hash) => imageObject(seat, check(v.string(), hash)),
    createPaintStyle: () => createStyle(seat, 'PAINT'),
    createEffectStyle: () => createStyle(seat, 'EFFECT'),
    getStyleByIdAsync: (id) =>
      file.styles.has(id as string) ? styleObject(seat, file.styles.get(id as string)!) : null,
    loadFontAsync(value): void {
      const name = check(schemas.fontName, value);
      if (!isInstalled(name)) throw new Error(`The font "${fontKey(name)}" could not be loaded`);
      plugin?.loadedFonts.add(fontKey(name));
    },
    loadBrushesAsync: (type) => void plugin?.loadedBrushes.add(check(v.picklist(['STRETCH', 'SCATTER']), type)),
    importShaderById: (id) =>
      Promise.resolve({ id: check(v.string(), id), name: 'Shader', type: 'fill', imported: true }),
    commitUndo: () => account.commit(),
    triggerUndo: () => account.undo(),
    notify(message, options): object {
      const { error = false } = check(
        v.optional(v.strictObject({ error: v.optional(v.boolean()), timeout: v.optional(v.number()) }), {}),
        options,
      );
      account.toasts.push({ message: check(v.string(), message), error });
      file.announce(null);
      return strictObject('NotificationHandler', plugin !== null, { cancel: () => undefined });
    },
  };
}

function storageCalls({ account: { clientStorage } }: Seat): Calls {
  return {
    getAsync: (key) => structuredClone(clientStorage.get(check(v.string(), key))),
    setAsync(key, value): void {
      checkPlainData(value);
      const after = new Map(clientStorage).set(check(v.string(), key), value);
      if (JSON.stringify([...after]).length > MOST_STORED_BYTES) throw new Error('Client storage cannot exceed 5 MB');
      clientStorage.set(key as string, structuredClone(value));
    },
    deleteAsync: (key) => void clientStorage.delete(check(v.string(), key)),
    keysAsync: () => [...clientStorage.keys()],
  };
}

/** The `figma` object. A running plugin adds the members that concern its window and its life. */
export function createFigma(seat: Seat, pluginMembers: object = {}): object {
  const forPlugin = seat.plugin !== null;
  return strictObject('figma', forPlugin, {
    apiVersion: '1.0.0',
    editorType: 'figma',
    mixed: MIXED,
    root: seat.wrap(seat.file.root),
    get currentPage(): object {
      return seat.wrap(seat.account.page);
    },
    get skipInvisibleInstanceChildren(): boolean {
      return seat.plugin?.skipsInvisibleInstanceChildren ?? false;
    },
    set skipInvisibleInstanceChildren(skips: boolean) {
      if (seat.plugin) seat.plugin.skipsInvisibleInstanceChildren = check(v.boolean(), skips);
    },
    ...asApi(seat, { ...layerCalls(seat), ...fileCalls(seat) }),
    variables: variablesApi(seat),
    clientStorage: strictObject('figma.clientStorage', forPlugin, asApi(seat, storageCalls(seat))),
    ...pluginMembers,
  });
}
