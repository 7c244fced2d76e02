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
    'xxx-large': '48',
    smaller: '83.3%',
    larger: '120%',
  }),
);

/** Variables that refer to each other can double a value's length at each step. */
const LONGEST_VALUE = 10_000;
const MOST_REPLACEMENTS = 64;

/** The height of a font's "x" and the width of its "0", in ems, where the font is at hand. */
export type FontMeasurer = (style: Style, unit: 'ex' | 'ch') => number | undefined;

/** The computed style of an element, in the place where it is drawn. */
export class Style {
  /** What the element sets itself, with variables and context paints replaced. */
  readonly own = new Map<string, string>();
  readonly fontSize: number;
  readonly fontWeight: number;
  /** The element whose paints `context-fill` and `context-stroke` stand for: a <use>, or a shape with markers. */
  private readonly context?: Style;
  private handedDown?: Map<string, string>;

  constructor(
    private readonly declared: ReadonlyMap<string, string>,
    readonly parent?: Style,
    context?: Style,
    private readonly measureFont: FontMeasurer | undefined = parent?.measureFont,
  ) {
    this.context = context ?? parent?.context;
    for (const [property, written] of declared) {
      const value = this.resolve(property, written);
      if (value !== undefined) this.own.set(property, value);
    }
    const size = this.own.get('font-size');
    const inheritedSize = parent?.fontSize ?? 16;
    const units = parent ?? (size ? new Style(new Map(), undefined, undefined, measureFont) : undefined);
    const stated = size ? (parseLength(FONT_SIZES.get(size) ?? size, inheritedSize, units) ?? -1) : -1;
    this.fontSize = stated >= 0 ? stated : inheritedSize;
    this.fontWeight = computeWeight(this.own.get('font-weight')?.toLowerCase(), parent?.fontWeight ?? 400);
  }

  /** In user units, for a unit that depends on a font. */
  sizeOf(unit: string): number | undefined {
    if (unit === 'rem') return this.parent?.sizeOf(unit) ?? this.fontSize;
    if (unit === 'ex' || unit === 'ch') return this.fontSize * (this.measureFont?.(this, unit) ?? 0.5);
    return unit === 'em' ? this.fontSize : undefined;
  }

  /** The style that an inherited property comes from, whose font its ems refer to. */
  declaring(property: string): Style {
    return this.own.has(property) || !this.parent ? this : this.parent.declaring(property);
  }

  /** Empty for a property that is not set and has no listed initial value. */
  get(property: string): string {
    if (property === 'font-size') return String(this.fontSize);
    if (property === 'font-weight') return String(this.fontWeight);
    const value = this.own.get(property);
    if (value !== undefined) return value;
    return this.parent ? this.parent.handDown(property) : (INITIAL.get(property) ?? '');
  }

  /** What a child has that does not set the property. Thousands of children may ask for the same few. */
  private handDown(property: string): string {
    let value = this.handedDown?.get(property);
    if (value === undefined) {
      value = INHERITED.has(property) ? this.get(property) : (INITIAL.get(property) ?? '');
      (this.handedDown ??= new Map()).set(property, value);
    }
    return value;
  }

  /** CSS keywords ignore case. */
  keyword(property: string): string {
    return this.get(property).toLowerCase();
  }

  /** The value as written, if it uses a variable that the file leaves to the page around it. */
  themed(property: string): string | undefined {
    const written = this.declared.get(property);
    const name = written?.includes('var(') && /var\(\s*(--[^\s,)]+)/.exec(written)?.[1];
    return name && this.variable(name) === undefined ? written : undefined;
  }

  private resolve(property: string, written: string): string | undefined {
    const value = this.substitute(written);
    const keyword = value !== undefined && value.length < 16 ? value.toLowerCase() : '';
    // Markers and the like crop by default, but what they inherit from does not.
    if (keyword === 'inherit' && property === 'overflow') return this.parent?.own.get(property) ?? 'visible';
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

/** CSS Fonts 4, section 2.2.1, has the steps of `bolder` and `lighter`. */
function computeWeight(value: string | undefined, inherited: number): number {
  if (value === 'bolder') return inherited < 350 ? 400 : inherited < 550 ? 700 : Math.max(900, inherited);
  if (value === 'lighter') return inherited < 550 ? Math.min(100, inherited) : inherited < 750 ? 400 : 700;
  const weight = value === 'normal' ? 400 : value === 'bold' ? 700 : Number(value);
  return weight >= 1 && weight <= 1000 ? weight : inherited;
}

function closingBracket(text: string, opening: number): number {
  let open = 0;
  for (let i = opening; i < text.length; i++) {
    if (text[i] === '(') open++;
    else if (text[i] === ')' && --open === 0) return i;
  }
  return text.length;
}
