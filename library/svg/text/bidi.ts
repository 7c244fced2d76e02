import bidiFactory from 'bidi-js';
import type { TextSpan } from '../scene/text-spans.ts';
import type { Character } from './characters.ts';

const bidi = bidiFactory();

const [LRE, RLE, PDF, LRO, RLO, LRI, RLI, FSI, PDI] = '\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069';

export const runsRightToLeft = ({ style }: Pick<TextSpan, 'style'>): boolean => style.keyword('direction') === 'rtl';

/** The control characters that stand for a span's `unicode-bidi`. CSS Writing Modes 3, section 2.4.2. */
function controlsOf(span: TextSpan): [open: string, close: string] {
  const rtl = runsRightToLeft(span);
  switch (span.style.keyword('unicode-bidi')) {
    case 'embed':
      return [rtl ? RLE : LRE, PDF];
    case 'bidi-override':
      return [rtl ? RLO : LRO, PDF];
    case 'isolate':
      return [rtl ? RLI : LRI, PDI];
    case 'isolate-override':
      return [FSI + (rtl ? RLO : LRO), PDF + PDI];
    case 'plaintext':
      return [FSI, PDI];
    default:
      return ['', ''];
  }
}

/** bidi-js counts UTF-16 units, so a character that takes two is replaced by one of its kind that takes one. */
const STAND_INS: Readonly<Record<string, string>> = { R: 'א', AL: 'ا', EN: '1', AN: '١', NSM: '\u0300', ON: '!' };
const oneUnit = (text: string): string =>
  text.length === 1 ? text : (STAND_INS[bidi.getBidiCharTypeName(text)] ?? 'a');

/** The embedding level of each character of a chunk, by Unicode's UAX #9. Odd levels run from right to left. */
export function embeddingLevels(chunk: readonly Character[], rightToLeft: boolean): number[] {
  let [marked, open]: [string, readonly TextSpan[]] = ['', []];
  const places = chunk.map(({ text, spans }) => {
    let shared = 0;
    while (shared < open.length && open[shared] === spans[shared]) shared++;
    for (const span of open.slice(shared).reverse()) marked += controlsOf(span)[1];
    for (const span of spans.slice(shared)) marked += controlsOf(span)[0];
    open = spans;
    marked += oneUnit(text);
    return marked.length - 1;
  });
  const { levels } = bidi.getEmbeddingLevels(marked, rightToLeft ? 'rtl' : 'ltr');
  return places.map((place) => levels[place]);
}

/** Runs in the order in which they stand, from left to right. UAX #9, rule L2. */
export function visualOrder<Run extends { readonly level: number }>(runs: readonly Run[], level = 0): Run[] {
  const groups: Run[][] = [];
  for (const run of runs) {
    const last = groups.at(-1);
    if (last && last[0].level > level && run.level > level) last.push(run);
    else groups.push([run]);
  }
  if (level % 2 === 1) groups.reverse();
  return groups.flatMap((group) => (group[0].level > level ? visualOrder(group, level + 1) : group));
}
