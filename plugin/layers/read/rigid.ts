import { digest } from '../../../core/digest.ts';
import { carrying } from './common.ts';
import type { Part, Source } from './part.ts';

/** The content of the kinds of node that we know of. Whatever else a clone holds, no plugin can watch. */
const CONTENT_FIELDS = ['fills', 'strokes', 'strokeWeight', 'characters', 'transformModifiers'];

/** A layer that is carried over as a clone. */
export function rigidPart({ node, common, placing, note }: Source, cause: string): Part {
  const reason = `${cause} It is placed where it fits the warp best.`;
  note(reason);
  return { layer: { ...carrying(common, { cloned: digest(contentOf(node)) }), ...placing, kind: 'rigid', reason } };
}

function contentOf(node: SceneNode): unknown {
  const fields = CONTENT_FIELDS.map((field) => (field in node ? node[field as keyof SceneNode] : null));
  return [
    node.type,
    fields.map((value) => (typeof value === 'symbol' ? null : value)),
    node.type === 'TEXT' || node.type === 'TEXT_PATH'
      ? node.getStyledTextSegments(['fontName', 'fills']).map(({ end, fontName, fills }) => [end, fontName, fills])
      : null,
    node.type === 'STICKY' || node.type === 'SHAPE_WITH_TEXT' ? node.text.characters : null,
    node.type === 'CODE_BLOCK' ? node.code : null,
    'children' in node ? node.children.map(contentOf) : null,
  ];
}
