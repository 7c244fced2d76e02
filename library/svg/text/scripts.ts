// Which writing system a character belongs to. JavaScript can test for a script, but not name one.

const SCRIPTS = `
  Latin Greek Cyrillic Han Arabic Hebrew Hangul Armenian Georgian Syriac Thaana Nko Devanagari Bengali Gurmukhi Gujarati
  Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Mongolian Ethiopic Hiragana Katakana`
  .trim()
  .split(/\s+/)
  .map((name) => [name, new RegExp(`\\p{Script=${name}}`, 'u')] as const);

/** Undefined for spaces, digits, punctuation and marks, which go with the letters around them. */
export function scriptOf(text: string): string | undefined {
  if (/^[\p{Script=Common}\p{Script=Inherited}]/u.test(text)) return undefined;
  return SCRIPTS.find(([, pattern]) => pattern.test(text))?.[0] ?? 'Other';
}

/** Scripts whose letters join, and so are never spaced out. */
export const isCursive = (script: string | undefined): boolean =>
  ['Arabic', 'Syriac', 'Nko', 'Mongolian'].includes(script ?? '');

/** The main blocks that UAX #50 sets upright in a vertical line: East Asian writing, its punctuation, and symbols. */
const UPRIGHT =
  /^[§©®±¼-¾×÷\u1100-\u11ff\u2460-\u24ff\u25a0-\u2767\u2e80-\ua4cf\uac00-\ud7ff\ue000-\ufaff\ufe10-\ufe1f\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe7\u{1f000}-\u{1faff}\u{20000}-\u{3ffff}]/u;

export const standsUpright = (text: string): boolean => UPRIGHT.test(text);
