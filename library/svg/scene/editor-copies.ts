import { isElement, type XmlElement, type XmlNode } from '../xml/element.ts';

/** Some editors store a private copy of the art in the file, and would open that in place of the warped one. */
export function dropEditorCopies(element: XmlElement): void {
  const isDrawIo = /^\s*(<|%3C)(mxfile|mxGraphModel)/i.test(element.attributes.get('content') ?? '');
  if (isDrawIo) element.attributes.delete('content');
  if (element.children.some(isExcalidrawMark)) element.children = withoutExcalidraw(element.children);
  if (element.children.some(isIllustratorCopy))
    element.children = element.children.filter((child) => !isIllustratorCopy(child));
  for (const child of element.children) if (isElement(child)) dropEditorCopies(child);
}

const isIllustratorCopy = (node: XmlNode): boolean =>
  isElement(node) &&
  (/^i:(ai)?pgf$/.test(node.name) || (node.attributes.get('requiredExtensions') ?? '').includes('ns.adobe.com'));

const commentOf = (node: XmlNode): string => (typeof node === 'object' && 'comment' in node ? node.comment.trim() : '');
const isExcalidrawMark = (node: XmlNode): boolean => commentOf(node) === 'payload-type:application/vnd.excalidraw+json';

/** Its copy is text, between comments that mark its type and its end. */
function withoutExcalidraw(nodes: readonly XmlNode[]): XmlNode[] {
  const [start, end] = [
    nodes.findIndex(isExcalidrawMark),
    nodes.findIndex((node) => commentOf(node) === 'payload-end'),
  ];
  return nodes.filter((node, i) => i < start || i > end || isElement(node));
}
