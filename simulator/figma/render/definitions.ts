import type { Color } from '../../../core/artwork/paint.ts';
import type { Affine } from '../../../core/geometry/affine.ts';
import type { FigmaFile } from '../model/file.ts';

type Attributes = Record<string, string | number | false | undefined>;

const escape = (text: string): string => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** An element as text. An attribute that is false or undefined is left out. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  let text = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      text += ` ${key}="${key === 'd' || key === 'href' ? value : escape(String(value))}"`;
  }
  return content ? `${text}>${content}</${name}>` : `${text}/>`;
}

export const matrix = (map: Affine): string => `matrix(${map.map((value) => Number(value.toPrecision(8))).join(' ')})`;

export const hex = ({ r, g, b }: Color): string =>
  `#${[r, g, b]
    .map((channel) =>
      Math.round(channel * 255)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`.toUpperCase();

export function blendStyle(mode = 'NORMAL'): string | undefined {
  if (mode === 'NORMAL' || mode === 'PASS_THROUGH') return undefined;
  return `mix-blend-mode:${mode.replace('LINEAR', 'COLOR').replace('_', '-').toLowerCase()}`;
}

/** The gradients, masks and filters of one drawing. */
export class Definitions {
  private readonly elements: string[] = [];

  constructor(readonly file: FigmaFile) {}

  /** Returns the `url()` that refers to the new element. */
  add(name: string, attributes: Attributes, content: string): string {
    const id = `def-${this.elements.length}`;
    this.elements.push(tag(name, { id, ...attributes }, content));
    return `url(#${id})`;
  }

  toString(): string {
    return this.elements.length > 0 ? tag('defs', {}, this.elements.join('')) : '';
  }
}
