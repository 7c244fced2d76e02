import { WarpError } from '../../../core/errors.ts';
import { compose, fromRows, IDENTITY, product, type Affine } from '../../../core/geometry/affine.ts';
import { pageTransform } from '../placement.ts';
import { listProperties, orElse, withStandIns } from '../refusals.ts';
import { readCommon } from './common.ts';
import type { Part, Placing, Source } from './part.ts';
import { rigidPart } from './rigid.ts';

type Read = (source: Source) => Part | Promise<Part>;

/**
 * What a node becomes. Where Figma refuses a read, that costs only the property if the layer can do without it, and else
 * the layer is copied unbent. Null if not even its place can be had. `toArt` leads from the page.
 */
export function readOrRescue(
  node: SceneNode,
  toArt: Affine,
  note: Source['note'],
  read: Read,
): Part | Promise<Part | null> {
  try {
    const placing = { transform: product(toArt, pageTransform(node)), width: node.width, height: node.height };
    const part = read({ node, common: readCommon(node), placing, note });
    return part instanceof Promise ? part.catch((error: unknown) => rescue(error, node, toArt, note, read)) : part;
  } catch (error) {
    return rescue(error, node, toArt, note, read);
  }
}

async function rescue(
  error: unknown,
  node: SceneNode,
  toArt: Affine,
  note: Source['note'],
  read: Read,
): Promise<Part | null> {
  if (error instanceof WarpError || node.removed) throw error;
  const placing = orElse(() => placingOf(node, toArt), null);
  if (!placing) {
    note('Figma will not tell where it lies, so the result lacks it. The original is safe.');
    return null;
  }
  const refused = new Set<string>();
  const patched = withStandIns(node, (property) => refused.add(property));
  const source = { node: patched, common: readCommon(patched), placing, note };
  let part: Part;
  try {
    part = await read(source);
  } catch (again) {
    if (again instanceof WarpError || node.removed) throw again;
    part = rigidPart(source, 'Figma will not give all of its shape and paint, so it cannot bend.');
  }
  if (refused.size > 0) note(`Figma will not give its ${listProperties(refused)}, so it may differ from the original.`);
  return part;
}

/** Each fact has a second source. The bounds are the layer's box only if it is not turned. */
function placingOf(node: SceneNode, toArt: Affine): Placing {
  const toPage =
    orElse(() => pageTransform(node), null) ?? compose(containerToPage(node), fromRows(node.relativeTransform));
  const side = (name: 'width' | 'height'): number => orElse(() => node[name], null) ?? node.absoluteBoundingBox![name];
  return { transform: compose(toArt, toPage), width: side('width'), height: side('height') };
}

function containerToPage({ parent }: BaseNode): Affine {
  if (!parent || parent.type === 'PAGE' || parent.type === 'DOCUMENT') return IDENTITY;
  return parent.type === 'GROUP' || parent.type === 'BOOLEAN_OPERATION'
    ? containerToPage(parent)
    : pageTransform(parent);
}
