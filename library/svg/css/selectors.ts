import { compile, type Options } from 'css-select';
import nthCheck from 'nth-check';
import { childElements, isElement, textOf, type XmlElement, type XmlNode } from '../xml/element.ts';

interface Position {
  readonly previous: XmlElement | null;
  /** Counted from 0, among all siblings and among those of the same name. */
  readonly child: number;
  readonly ofType: number;
  readonly fromEnd: number;
}

// css-select counts an element's siblings anew for each test, which is quadratic in a group of many thousands.
const positions = new WeakMap<XmlElement, Position>();

function positionOf(element: XmlElement): Position {
  if (!positions.has(element)) {
    const siblings = element.parent ? childElements(element.parent) : [element];
    const counts = new Map<string, number>();
    siblings.forEach((sibling, child) => {
      const ofType = counts.get(sibling.name) ?? 0;
      counts.set(sibling.name, ofType + 1);
      positions.set(sibling, {
        previous: siblings[child - 1] ?? null,
        child,
        ofType,
        fromEnd: siblings.length - 1 - child,
      });
    });
  }
  return positions.get(element) as Position;
}

const ADAPTER: NonNullable<Options<XmlNode, XmlElement>['adapter']> = {
  isTag: isElement,
  getName: (element) => element.name,
  getParent: (element) => element.parent ?? null,
  getChildren: (node) => (isElement(node) ? node.children : []),
  getSiblings: (node) => (isElement(node) && node.parent?.children) || [node],
  prevElementSibling: (node) => (isElement(node) ? positionOf(node).previous : null),
  getAttributeValue: (element, name) => element.attributes.get(name),
  hasAttrib: (element, name) => element.attributes.has(name),
  getText: textOf,
  removeSubsets: (nodes) => nodes,
};

/** Throws for a selector that is not valid. */
export function compileSelector(selector: string): (element: XmlElement) => boolean {
  const formulas = [...selector.matchAll(/:nth-[\w-]+\(([^)]*)\)/gi)].map(([, formula]) => formula);
  const checks = new Map(formulas.map((formula) => [formula, nthCheck(formula)]));
  const nth =
    (count: 'child' | 'ofType' | 'fromEnd') =>
    (element: XmlElement, formula?: string | null): boolean =>
      checks.get(formula ?? '')?.(positionOf(element)[count]) ?? false;
  const pseudos = { 'nth-child': nth('child'), 'nth-of-type': nth('ofType'), 'nth-last-child': nth('fromEnd') };
  return compile<XmlNode, XmlElement>(selector, { adapter: ADAPTER, pseudos, xmlMode: true, relativeSelector: false });
}
