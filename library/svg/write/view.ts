import { longerSide, uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { parseLength, parseQuantity } from '../css/values.ts';
import { encloses } from '../scene/boxes.ts';
import type { GroupNode } from '../scene/nodes.ts';
import { pageSize } from '../scene/root.ts';
import { setAttributes, type XmlElement } from '../xml/element.ts';
import { formatViewBox, tidy } from './numbers.ts';

/** Along a side that it gives no size, a file shows everything beyond its origin. */
export function pageAround({ source, ink }: GroupNode): Box {
  const side = (name: string, reach: number): number =>
    parseLength(source.attributes.get(name), NaN) || (reach > 0 ? reach : 1);
  return {
    x: 0,
    y: 0,
    width: side('width', ink ? ink.x + ink.width : 0),
    height: side('height', ink ? ink.y + ink.height : 0),
  };
}

/** Grows the root's view from `page` to take in `needed`. The page grows with it, so the art keeps its scale. */
export function growView(root: XmlElement, page: Box, needed: Box | null): void {
  if (!needed || encloses(page, needed)) return;
  const view = uniteBoxes([page, roundOutward(needed, page)]) ?? page;
  const sized = pageSize(root) !== null || root.attributes.has('viewBox');
  for (const side of ['width', 'height'] as const) {
    const stated = parseQuantity(root.attributes.get(side));
    if (stated && stated.unit !== '%')
      root.attributes.set(side, `${tidy((stated.amount * view[side]) / page[side])}${stated.unit}`);
    else if (!sized) setAttributes(root, { [side]: tidy(view[side]) });
  }
  root.attributes.set('viewBox', formatViewBox(view));
}

/** To about a thousandth of the page, so that the numbers stay short. */
function roundOutward({ x, y, width, height }: Box, page: Box): Box {
  const step = 10 ** Math.floor(Math.log10(longerSide(page) / 200));
  const [left, top] = [x, y].map((value) => Math.floor(value / step + 1e-6) * step);
  const [right, bottom] = [x + width, y + height].map((value) => Math.ceil(value / step - 1e-6) * step);
  return { x: left, y: top, width: right - left, height: bottom - top };
}
