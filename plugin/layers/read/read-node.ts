import { loadModes, modesOf } from '../modes.ts';
import { noteSpread } from './common.ts';
import { isFrameLike, readFrame } from './frame.ts';
import { isShape, readShapeOutline, type ShapeNode } from './outline.ts';
import { groupPart, type Part, type Source } from './part.ts';
import { readRepeat } from './repeat.ts';
import { rigidPart } from './rigid.ts';
import { paintedPart } from './stroke.ts';
import { readText } from './text.ts';

/** What one node becomes, by its kind. Only text, and what may be copied, has to wait for Figma. */
export function readNode(source: Source, childrenOf: (group: GroupNode) => readonly SceneNode[]): Part | Promise<Part> {
  const { node, common } = source;
  noteSpread(source);
  if (node.type === 'VECTOR') return readShape(source as Source<ShapeNode>);
  if (isShape(node)) return readOtherShape(source as Source<ShapeNode>);
  if (isFrameLike(node)) return readFrame({ ...source, node });
  switch (node.type) {
    case 'GROUP':
      return groupPart(
        common,
        childrenOf(node).map((child) => ({ node: child })),
      );
    case 'TEXT':
    case 'TEXT_PATH':
      return readText({ ...source, node });
    case 'TRANSFORM_GROUP':
      return readRepeat({ ...source, node }) ?? rigidPart(source, 'Cage Warp does not know this kind of repeat.');
    default:
      return rigidPart(source, `A layer of the kind “${node.type.toLowerCase().replace(/_/g, ' ')}” cannot bend.`);
  }
}

function readOtherShape(source: Source<ShapeNode>): Part | Promise<Part> {
  const { node } = source;
  // These two may have to be copied, and the copy needs their modes.
  const loading = (node.type === 'BOOLEAN_OPERATION' || node.type === 'LINE') && loadModes(modesOf(node));
  return loading ? loading.then(() => readShape(source)) : readShape(source);
}

function readShape(source: Source<ShapeNode>): Part {
  const shape = readShapeOutline(source.node, source.note);
  return shape
    ? paintedPart(source, shape.network, shape.fill)
    : rigidPart(source, 'Figma gives no outline for this shape.');
}
