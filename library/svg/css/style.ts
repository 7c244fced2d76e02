import { INHERITED, INITIAL } from './properties.ts';
import { parseLength } from './values.ts';

const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': '9',
    'x-small': '10',
    small: '13',
    medium: '16',
    large: '18',
    'x-large': '24',
    'xx-large': '32',
    smaller: '83.3%',
    larger: '120%',
  }),
);

/** Variables that refer to each other can double a value's length at each step. */
const LONGEST_VALUE = 10_000;
const MOST_REPLACEMENTS = 64;

/** The computed style of an element, in the place where it is drawn. */
export class Style {
  /** What the element sets itself, with variables and context paints replaced. */
  readonly own = new Map<string, string>();
  readonly fontSize: number;
  /** The element whose paints `context-fill` and `context-stroke` stand for: a <use>, or a shape with markers. */
  private readonly context?: Style;

  constructor(
    private readonly declared: ReadonlyMap<string, string>,
    readonly parent?: Style,
    context?: Style,
  ) {
    this.context = context ?? parent?.context;
    for (const [property, written] of declared) {
      const value = this.resolve(property, written);
      if (value !== undefined) this.own.set(property, value);
    }
    const [size, inheritedSize] = [this.own.get('font-size') ?? '', parent?.fontSize ?? 16];
    this.fontSize = parseLength(FONT_SIZES.get(size) ?? size, inheritedSize, inheritedSize) ?? inheritedSize;
  }

  /** Empty for a property that is not set and has no listed initial value. */
  get(property: string): string {
    if (property === 'font-size') return String(this.fontSize);
    const value = this.own.get(property);
    if (value !== undefined) return value;
    return this.parent && INHERITED.has(property) ? this.parent.get(property) : (INITIAL.get(property) ?? '');
  }

  /** CSS keywords ignore case. */
  keyword(property: string): string {
    return this.get(property).toLowerCase();
  }

  /** The value as written, if it uses a variable that the file leaves to the page around it. */
  themed(property: string): string | undefined {
    const written = this.declared.get(property);
    const name = written && /var\(\s*(--[^\s,)]+)/.exec(written)?.[1];
    return name && this.variable(name) === undefined ? written : undefined;
  }

  private resolve(property: string, written: string): string | undefined {
    const value = this.substitute(written);
    const keyword = value !== undefined && value.length < 16 ? value.toLowerCase() : '';
    if (keyword === 'inherit') return INHERITED.has(property) ? undefined : this.parent?.own.get(property);
    if (keyword === 'initial') return INITIAL.get(property);
    if (keyword === 'unset' || keyword === 'revert' || (keyword === 'currentcolor' && property === 'color'))
      return undefined;
    if (keyword === 'context-fill' || keyword === 'context-stroke')
      return this.context?.get(keyword.slice('context-'.length)) ?? value;
    return value;
  }

  private variable(name: string): string | undefined {
    return this.own.get(name) ?? this.declared.get(name) ?? this.parent?.variable(name);
  }

  /** Undefined where a variable has neither a value nor a fallback. */
  private substitute(text: string): string | undefined {
    let [value, replaced] = [text, 0];
    for (let start = value.indexOf('var('); start >= 0; start = value.indexOf('var(')) {
      if (replaced++ > MOST_REPLACEMENTS || value.length > LONGEST_VALUE) return undefined;
      const end = closingBracket(value, start + 3);
      const [name, ...fallback] = value.slice(start + 4, end).split(',');
      const replacement = this.variable(name.trim()) ?? (fallback.length > 0 ? fallback.join(',') : undefined);
      if (replacement === undefined) return undefined;
      value = value.slice(0, start) + replacement.trim() + value.slice(end + 1);
    }
    return value;
  }
}

function closingBracket(text: string, opening: number): number {
  let open = 0;
  for (let i = opening; i < text.length; i++) {
    if (text[i] === '(') open++;
    else if (text[i] === ')' && --open === 0) return i;
  }
  return text.length;
}
