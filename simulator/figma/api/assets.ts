import * as v from 'valibot';
import type { Effect, Paint } from '../../../core/artwork/paint.ts';
import type { Collection, Style, Variable } from '../model/file.ts';
import { imageHash, imageInfo } from '../model/images.ts';
import { subtree, type Props } from '../model/node.ts';
import { checkPaints, idOf } from './paint-members.ts';
import { check, effects } from './schemas.ts';
import type { Seat } from './seat.ts';
import { strictObject } from './strict.ts';

const MOST_IMAGE_SIDE = 4096;

export function imageObject(seat: Seat, hash: string): object | null {
  const bytes = seat.file.images.get(hash);
  if (!bytes) return null;
  const { width, height } = imageInfo(bytes)!;
  return strictObject('Image', seat.plugin !== null, {
    hash,
    getBytesAsync: () => Promise.resolve(bytes.slice()),
    getSizeAsync: () => Promise.resolve({ width, height }),
  });
}

export function createImage(seat: Seat, data: unknown): object | null {
  const bytes = new Uint8Array(check(v.instance(Uint8Array), data));
  const info = imageInfo(bytes);
  if (!info) throw new Error('Image type is unsupported');
  if (Math.max(info.width, info.height) > MOST_IMAGE_SIDE) throw new Error('Image is too large');
  const hash = imageHash(bytes);
  seat.file.images.set(hash, bytes);
  return imageObject(seat, hash);
}

export function styleObject(seat: Seat, style: Style): object {
  const { file, account } = seat;
  const restyle = (values: Style['values']): void => {
    style.values = values;
    for (const node of subtree(file.root)) {
      for (const use of ['fill', 'stroke', 'effect'] as const) {
        if (node.props[`${use}StyleId`] === style.id)
          account.act(() => file.write(node, { [`${use}s`]: values } as Partial<Props>));
      }
      const { network } = node.props;
      if (!network.regions?.some(({ fillStyleId }) => fillStyleId === style.id)) continue;
      const regions = network.regions.map((region) =>
        region.fillStyleId === style.id ? { ...region, fills: values as Paint[] } : region,
      );
      account.act(() => file.write(node, { network: { ...network, regions } }));
    }
  };
  const common = {
    id: style.id,
    type: style.type,
    remove: () => void file.styles.delete(style.id),
    get name(): string {
      return style.name;
    },
    set name(name: string) {
      style.name = check(v.string(), name);
    },
  };
  Object.defineProperty(common, style.type === 'PAINT' ? 'paints' : 'effects', {
    get: () => style.values,
    set: (value) =>
      restyle(style.type === 'PAINT' ? checkPaints(seat, value, false) : (check(effects, value) as Effect[])),
  });
  return strictObject('Style', seat.plugin !== null, common);
}

export function createStyle(seat: Seat, type: Style['type']): object {
  const style = { id: `S:${seat.file.nextId()},`, type, name: '', values: [] };
  seat.file.styles.set(style.id, style);
  return styleObject(seat, style);
}

export function variablesApi({ file, plugin }: Seat): object {
  const variableObject = (variable: Variable | undefined): object | null => {
    if (!variable) return null;
    const { id, name, resolvedType, valuesByMode, collectionId: variableCollectionId } = variable;
    const setValueForMode = (mode: string, value: unknown): void => void (valuesByMode[mode] = value);
    return strictObject('Variable', plugin !== null, {
      id,
      name,
      resolvedType,
      valuesByMode,
      variableCollectionId,
      setValueForMode,
    });
  };
  const collectionObject = (collection: Collection | undefined): object | null => {
    if (!collection) return null;
    const { id, name, modes } = collection;
    const addMode = (modeName: string): string =>
      modes[modes.push({ modeId: file.nextId(), name: modeName }) - 1].modeId;
    return strictObject('VariableCollection', plugin !== null, {
      id,
      name,
      modes,
      defaultModeId: modes[0].modeId,
      addMode,
      remove(): void {
        file.collections.delete(id);
        for (const variable of file.variables.values())
          if (variable.collectionId === id) file.variables.delete(variable.id);
      },
    });
  };
  const createVariableAlias = (variable: unknown): object => ({
    type: 'VARIABLE_ALIAS',
    id: idOf(variable, 'Variable'),
  });
  const bind = (item: { boundVariables?: object }, field: string, variable: unknown): object => ({
    ...item,
    boundVariables: { ...item.boundVariables, [field]: createVariableAlias(variable) },
  });
  return strictObject('figma.variables', plugin !== null, {
    createVariableCollection(name: string): object | null {
      const id = `VariableCollectionId:${file.nextId()}`;
      return collectionObject(
        file.collections.set(id, { id, name, modes: [{ modeId: file.nextId(), name: 'Mode 1' }] }).get(id),
      );
    },
    createVariable(name: string, collection: unknown, resolvedType: string): object | null {
      const [id, collectionId] = [`VariableID:${file.nextId()}`, idOf(collection, 'VariableCollection')];
      return variableObject(file.variables.set(id, { id, name, collectionId, resolvedType, valuesByMode: {} }).get(id));
    },
    getVariableByIdAsync: (id: string) => Promise.resolve(variableObject(file.variables.get(id))),
    getVariableCollectionByIdAsync: (id: string) => Promise.resolve(collectionObject(file.collections.get(id))),
    createVariableAlias,
    setBoundVariableForPaint: bind,
    setBoundVariableForEffect: bind,
  });
}
