import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { parseColor, parseFraction, parseLength, parseNumbers } from '../css/values.ts';
import { childElements, type XmlElement } from '../xml/element.ts';
import { overlap, transformBox } from './boxes.ts';
import type { SvgDocument } from './document.ts';
import { unitSpace, wholeFor } from './lengths.ts';
import type { Filter, FilterStep } from './nodes.ts';

export const REGION_ATTRIBUTES = ['x', 'y', 'width', 'height'] as const;

/** The primitives that draw from nothing, and take no input. */
const SOURCES = ['feFlood', 'feImage', 'feTurbulence'];
const BLENDS = ['feBlend', 'feComposite', 'feDisplacementMap'];

/** Follows a filter's primitives, to find where each acts and whether it paints where the art does not. */
export function readFilter(
  document: SvgDocument,
  source: XmlElement,
  region: Box,
  box: Box | null,
  viewport: Box,
): Filter {
  const space = unitSpace(source.attributes.get('primitiveUnits') ?? 'userSpaceOnUse', box, viewport);
  const results = new Map<string | undefined, FilterStep>();
  const steps: FilterStep[] = [];
  for (const primitive of childElements(source).filter(({ name }) => name.startsWith('fe'))) {
    const inputs = inputNames(primitive).map((name) =>
      /^(Source(Graphic|Alpha)|(Fill|Stroke)Paint)$/.test(name ?? '') ? undefined : (results.get(name) ?? steps.at(-1)),
    );
    // Filter Effects 1, section 9.4: by default a primitive acts wherever its inputs do.
    const usual =
      primitive.name === 'feTile' ? region : (uniteBoxes(inputs.map((input) => input?.region ?? region)) ?? region);
    const subregion = { ...usual };
    for (const name of REGION_ATTRIBUTES) {
      const stated = parseLength(
        primitive.attributes.get(name),
        wholeFor(name, space.whole),
        document.styleOf(primitive),
      );
      if (stated !== null)
        subregion[name] = transformBox(space.toUser, { x: 0, y: 0, width: 0, height: 0, [name]: stated })[name];
    }
    const floods = paintsAlone(
      document,
      primitive,
      inputs.map((input) => input?.floods ?? false),
    );
    const step = { source: primitive, region: subregion, floods };
    steps.push(step);
    if (primitive.attributes.get('result')) results.set(primitive.attributes.get('result'), step);
  }
  const last = steps.at(-1);
  return { source, region, steps, toUser: space.toUser, flooded: last?.floods ? overlap(region, last.region) : null };
}

function inputNames(primitive: XmlElement): (string | undefined)[] {
  const { name, attributes } = primitive;
  if (name === 'feMerge') return childElements(primitive).map((node) => node.attributes.get('in'));
  if (SOURCES.includes(name)) return [];
  return BLENDS.includes(name) ? [attributes.get('in'), attributes.get('in2')] : [attributes.get('in')];
}

/** Whether a primitive paints where the art is clear, given whether each of its inputs does. */
function paintsAlone(document: SvgDocument, primitive: XmlElement, inputs: readonly boolean[]): boolean {
  const { name, attributes } = primitive;
  const [first, second] = inputs;
  const number = (attribute: string, from = primitive): number => Number(from.attributes.get(attribute) ?? 0);
  switch (name) {
    case 'feFlood': {
      const style = document.styleOf(primitive);
      return parseFraction(style.get('flood-opacity')) > 0 && parseColor(style.get('flood-color'))?.a !== 0;
    }
    case 'feImage':
    case 'feTurbulence':
    case 'feTile':
    case 'feDiffuseLighting':
    case 'feSpecularLighting':
      return true;
    case 'feDisplacementMap':
      return first;
    case 'feColorMatrix':
      return first || parseNumbers(attributes.get('values'))[19] > 0;
    case 'feComponentTransfer': {
      const alpha = childElements(primitive).find((child) => child.name === 'feFuncA');
      if (!alpha || alpha.attributes.get('type') === 'identity') return first;
      const atZero =
        parseNumbers(alpha.attributes.get('tableValues'))[0] ?? number('intercept', alpha) + number('offset', alpha);
      return first || atZero > 0;
    }
    case 'feComposite': {
      const operator = attributes.get('operator');
      if (operator === 'in') return first && second;
      if (operator === 'out') return first;
      if (operator === 'atop') return second;
      if (operator !== 'arithmetic') return first || second;
      return (
        number('k4') > 0 ||
        (first && number('k2') > 0) ||
        (second && number('k3') > 0) ||
        (first && second && number('k1') > 0)
      );
    }
    default:
      return inputs.includes(true);
  }
}
