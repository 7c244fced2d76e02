import { calculate } from '@bramus/specificity/core';
import type { Atrule, CssNode, List } from 'css-tree';
import generate from 'css-tree/generator';
import parse from 'css-tree/parser';
import { textOf, type XmlElement } from '../xml/element.ts';
import { isValid, parseStyleAttribute, RAW_PARSING, readDeclarations, type Declaration } from './declarations.ts';
import { PRESENTATION } from './properties.ts';
import { compileSelector } from './selectors.ts';

interface Rule {
  readonly matches: (element: XmlElement) => boolean;
  readonly specificity: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

/** Selectors whose answer depends on what the reader of the page is doing. */
const INTERACTIVE = /:(hover|active|focus|target|visited|link|any-link)|::/i;

/** Decides which declarations win on each element: attributes, style sheets, `style` and `!important`. */
export class Cascade {
  /** For each <style>, the rules that cannot be settled once and for all: animations, media queries, hovering. */
  readonly unsettled = new Map<XmlElement, string>();
  /** The descriptors of each @font-face. */
  readonly fontFaces: ReadonlyMap<string, string>[] = [];
  /** By the class or id that a selector ends with, or '' for neither, so that few rules are tried on an element. */
  private readonly rules = new Map<string, Rule[]>();
  private ruleCount = 0;
  private readonly inlineStyles = new Map<string, Declaration[]>();

  constructor(
    sheets: readonly XmlElement[],
    private readonly warn: (message: string) => void,
  ) {
    for (const sheet of sheets) {
      const media = sheet.attributes.get('media') ?? 'all';
      const parsed = parse(textOf(sheet), RAW_PARSING);
      const settled = parsed.type === 'StyleSheet' && alwaysApplies(media);
      this.unsettled.set(sheet, settled ? this.addRules(parsed.children).join('\n') : textOf(sheet));
    }
  }

  declaredOn(element: XmlElement): Map<string, string> {
    const declared = new Map<string, string>();
    for (const [name, value] of element.attributes) {
      if (PRESENTATION.has(name) && isValid(name, value.trim())) declared.set(name, value.trim());
    }
    const declarations = [...this.fromSheets(element), ...this.fromStyleAttribute(element)];
    for (const { property, value, important } of declarations) if (!important) declared.set(property, value);
    for (const { property, value, important } of declarations) if (important) declared.set(property, value);
    return declared;
  }

  private fromSheets(element: XmlElement): Declaration[] {
    if (this.ruleCount === 0) return [];
    const classes = element.attributes.get('class')?.split(/\s+/) ?? [];
    return ['', `#${element.attributes.get('id')}`, ...classes.map((name) => `.${name}`)]
      .flatMap((key) => this.rules.get(key) ?? [])
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap((rule) => rule.declarations);
  }

  private fromStyleAttribute(element: XmlElement): Declaration[] {
    const text = element.attributes.get('style');
    if (text === undefined) return [];
    const declarations = this.inlineStyles.get(text) ?? parseStyleAttribute(text);
    this.inlineStyles.set(text, declarations);
    return declarations;
  }

  /** Returns the text of the rules that stay in the sheet. */
  private addRules(nodes: List<CssNode>): string[] {
    return nodes.toArray().flatMap((node) => {
      if (node.type === 'Atrule') return this.addAtRule(node);
      if (node.type !== 'Rule') return [];
      const declarations = readDeclarations(node.block.children);
      if (node.block.children.some((child) => child.type === 'Rule')) this.warn('Nested CSS rules are not applied.');
      const left = splitSelectors(generate(node.prelude)).filter((selector) => !this.addRule(selector, declarations));
      return left.length > 0 ? [left.join(',') + generate(node.block)] : [];
    });
  }

  private addAtRule(rule: Atrule): string[] {
    const name = rule.name.toLowerCase();
    const condition = rule.prelude ? generate(rule.prelude) : '';
    if (rule.block && (name === 'layer' || (name === 'media' && alwaysApplies(condition)))) {
      return this.addRules(rule.block.children);
    }
    if (name === 'font-face' && rule.block) {
      this.fontFaces.push(
        new Map(readDeclarations(rule.block.children).map(({ property, value }) => [property, value])),
      );
    } else if (name === 'import') {
      this.warn('The file imports a style sheet from outside it, which was not loaded.');
    } else if (name !== 'charset' && name !== 'namespace') {
      this.warn(`The CSS rule "@${name} ${condition.trim().slice(0, 60)}" is kept as it stands, and is not warped.`);
    }
    return [generate(rule)];
  }

  private addRule(selector: string, declarations: readonly Declaration[]): boolean {
    if (INTERACTIVE.test(selector)) return false;
    let rule: Rule;
    try {
      const [{ a, b, c }] = calculate(selector);
      const matches = compileSelector(selector);
      rule = { matches, specificity: a * 1e6 + b * 1e3 + c, order: this.ruleCount++, declarations };
    } catch {
      this.warn(`The CSS selector "${selector.slice(0, 60)}" could not be read. Its rule is kept as it stands.`);
      return false;
    }
    const key = selector.includes('\\') ? '' : (/[.#][\w-]+$/.exec(selector)?.[0] ?? '');
    if (!this.rules.get(key)?.push(rule)) this.rules.set(key, [rule]);
    return true;
  }
}

const alwaysApplies = (media: string): boolean =>
  media.split(',').some((query) => /^(only\s+)?(all|screen|)$/i.test(query.trim()));

function splitSelectors(text: string): string[] {
  try {
    const list = parse(text, { context: 'selectorList' });
    return list.type === 'SelectorList' ? list.children.toArray().map((selector) => generate(selector)) : [text];
  } catch {
    return [text];
  }
}
