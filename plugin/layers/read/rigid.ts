import { digest } from '../../../core/digest.ts';
import { orElse } from '../refusals.ts';
import { carrying } from './common.ts';
import type { Part, Source } from './part.ts';

/** The content of the kinds of node that we know of. Whatever else a clone holds, no plugin can watch. */
const CONTENT_FIELDS = ['fills', 'strokes', 'strokeWeight', 'characters', 'transformModifiers'];

/** A layer that is carried over as a clone. */
export function rigidPart({ node, common, placing, note }: Source, cause: string): Part {
  const reason = `${cause} It is placed where it fits the warp best.`;
  note(reason);
  const cloned = digest(contentOf(node, CONTENT_FIELDS));
  // A stroke's weight scales with the layer, and counts only against its size.
  const weight = orElse(() => 'strokes' in node && node.strokes.length > 0 && (node as VectorNode).strokeWeight, false);
  const girth = typeof weight === 'number' && (weight / (placing.width + placing.height)).toPrecision(3);
  const likeness = digest([
    common.carried,
    contentOf(
      node,
      CONTENT_FIELDS.filter((field) => field !== 'strokeWeight'),
    ),
    girth,
  ]);
  return { layer: { ...carrying(common, { cloned }), ...placing, kind: 'rigid', reason, likeness } };
}

/** What Figma will not give is left out. */
function contentOf(node: SceneNode, watched: readonly string[]): unknown {
  const fields = watched.map((field) => orElse(() => (field in node ? node[field as keyof SceneNode] : null), null));
  const runs = (text: TextNode | TextPathNode): unknown =>
    text.getStyledTextSegments(['fontName', 'fills']).map(({ end, fontName, fills }) => [end, fontName, fills]);
  return [
    node.type,
    fields.map((value) => (typeof value === 'symbol' ? null : value)),
    node.type === 'TEXT' || node.type === 'TEXT_PATH' ? orElse(() => runs(node), null) : null,
    node.type === 'STICKY' || node.type === 'SHAPE_WITH_TEXT' ? orElse(() => node.text.characters, null) : null,
    node.type === 'CODE_BLOCK' ? orElse(() => node.code, null) : null,
    'children' in node ? orElse(() => node.children.map((child) => contentOf(child, watched)), null) : null,
  ];
}
