import type { Color, Effect } from '../../../core/artwork/paint.ts';
import { determinant, transformOffset, type Affine } from '../../../core/geometry/affine.ts';
import { ZERO, type Point } from '../../../core/geometry/point.ts';
import { parseColor, parseLength, parseNumbers } from '../css/values.ts';
import type { SvgDocument } from '../scene/document.ts';
import type { SceneNode } from '../scene/nodes.ts';
import { colorOf } from '../scene/paints.ts';
import { childElements, type XmlElement } from '../xml/element.ts';

/** A blur or a shadow, in user units. */
interface Draft {
  deviation: number;
  offset: Point;
  spread: number;
  color: Color;
  type: 'LAYER_BLUR' | 'DROP_SHADOW' | 'INNER_SHADOW';
}

const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };
const blank = (): Draft => ({ deviation: 0, offset: ZERO, spread: 0, color: BLACK, type: 'LAYER_BLUR' });

/** The blurs and shadows of a node's filter. Any other filter is named in a warning. */
export function layerEffects(document: SvgDocument, node: SceneNode, toArt: Affine): Effect[] {
  const value = node.style.get('filter');
  if (!node.filter && /^(none$|url\(|$)/i.test(value)) return [];
  const drafts = node.filter ? fromPrimitives(document, node.filter.source) : fromFunctions(value);
  if (!drafts) document.warn(node.source, 'has a filter that is neither a blur nor a shadow. It is left out.');
  const size = Math.sqrt(Math.abs(determinant(toArt)));
  return (drafts ?? []).map(({ type, deviation, offset, spread, color }) => ({
    type,
    visible: true,
    // Figma's radius is twice the standard deviation.
    radius: 2 * deviation * size,
    ...(type === 'LAYER_BLUR'
      ? { blurType: 'NORMAL' }
      : { color, offset: transformOffset(toArt, offset), spread: spread * size, blendMode: 'NORMAL' }),
  }));
}

/** Design tools write each effect as a run of primitives that ends by blending it with the art. */
function fromPrimitives(document: SvgDocument, filter: XmlElement): Draft[] | null {
  const drafts: Draft[] = [];
  let draft = blank();
  const finish = (): void => {
    if (draft.type !== 'LAYER_BLUR' || draft.deviation > 0) drafts.push(draft);
    draft = blank();
  };
  const shade = (changes: Partial<Draft>): Draft =>
    Object.assign(draft, { type: draft.type === 'INNER_SHADOW' ? draft.type : 'DROP_SHADOW' }, changes);

  for (const primitive of childElements(filter).filter(({ name }) => name.startsWith('fe'))) {
    const { name, attributes } = primitive;
    const number = (attribute: string, initial = 0): number => parseNumbers(attributes.get(attribute))[0] ?? initial;
    const style = document.styleOf(primitive);
    const flood = (): Color => colorOf(style, style.get('flood-color'), 'flood-opacity') ?? BLACK;
    if (attributes.get('in') === 'SourceAlpha') shade({});

    if (name === 'feGaussianBlur') draft.deviation = number('stdDeviation');
    else if (name === 'feOffset') shade({ offset: { x: number('dx'), y: number('dy') } });
    else if (name === 'feMorphology')
      shade({ spread: number('radius') * (attributes.get('operator') === 'dilate' ? 1 : -1) });
    else if (name === 'feFlood') draft.color = flood().a === 0 ? draft.color : flood();
    else if (name === 'feComposite') draft.type = number('k2') < 0 ? 'INNER_SHADOW' : draft.type;
    else if (name === 'feBlend' || name === 'feMerge') finish();
    else if (name === 'feDropShadow') {
      shade({
        deviation: number('stdDeviation', 2),
        offset: { x: number('dx', 2), y: number('dy', 2) },
        color: flood(),
      });
      finish();
    } else if (name === 'feColorMatrix' && draft.type !== 'LAYER_BLUR') {
      const matrix = parseNumbers(attributes.get('values'));
      // An alpha factor above 1 only hardens the art's edge, before the shadow is cast.
      if (matrix[18] <= 1) draft.color = { r: matrix[4], g: matrix[9], b: matrix[14], a: matrix[18] };
    } else return null;
  }
  finish();
  return drafts.map((found) => (found.type === 'INNER_SHADOW' ? { ...found, spread: -found.spread } : found));
}

function fromFunctions(value: string): Draft[] | null {
  const drafts: Draft[] = [];
  for (const [, name, list] of value.slice(0, 1000).matchAll(/([\w-]+)\(((?:[^()]|\([^()]*\))*)\)/g)) {
    const words = list.match(/[^\s(]+(\([^)]*\))?/g) ?? [];
    const [x = 0, y = 0, deviation = 0] = words.flatMap((word) => parseLength(word, 0) ?? []);
    const color = words.map(parseColor).find(Boolean) ?? BLACK;
    if (name === 'blur') drafts.push({ ...blank(), deviation: x });
    else if (name === 'drop-shadow')
      drafts.push({ type: 'DROP_SHADOW', offset: { x, y }, deviation, color, spread: 0 });
    else return null;
  }
  return drafts;
}
