// Engines word JSON's errors differently, and some give no place, so the fault is looked for here.

/** A comment's start, a string (perhaps unclosed), a punctuation mark or a bare word. */
const TOKEN = /\/[/*]|"(?:[^"\\\n]|\\.)*"?|[{}[\]:,]|[^ \t\r\n{}[\]:,"/]+|\//g;

function isValue(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

function faultOfWord(token: string, isName: boolean): string {
  const shown = token.slice(0, 30);
  if (/^(\/[/*]|#)/.test(token)) return 'JSON has no comments. Remove this one';
  if (token[0] === '`') return 'the ``` lines around it are Markdown. Remove them';
  if (/^['‘’“”„]/.test(token)) return `${token[0]} is not a straight double quote. Write " instead`;
  if (token[0] === '"')
    return /^".*"$/.test(token)
      ? 'a text holds a tab or a lone \\. Write \\t or \\\\'
      : 'a text has no closing " on its line';
  if (/^\s/.test(token)) return 'there is a no-break space. Write an ordinary one';
  if (/^[{}[\]:,]/.test(token)) return `a ${isName ? 'name' : 'value'} is missing before "${token}"`;
  if (isName) return `the name ${shown} needs double quotes`;
  if (/^-?(NaN|Infinity)$/.test(token)) return `it holds ${shown}, which is not a finite number. Write a number there`;
  return /^[-+.\d]/.test(token)
    ? `${shown} is not a number as JSON writes it, such as 0.5`
    : `${shown} needs double quotes`;
}

/** The line of the first fault in a text that is not JSON, and its cause. */
export function findJsonFault(text: string): { line: number; cause: string } {
  const closers: string[] = [];
  let expected: 'value' | 'name' | 'colon' | 'comma' = 'value';
  let [previous, previousAt] = ['', 0];
  const at = (index: number, cause: string): { line: number; cause: string } => ({
    line: text.slice(0, index).split(/\r\n?|\n/).length,
    cause,
  });
  TOKEN.lastIndex = text.search(/\S/);
  for (let match; (match = TOKEN.exec(text)); [previous, previousAt] = [match[0], match.index]) {
    const [token, index, closer] = [match[0], match.index, closers[closers.length - 1]];
    if (/^[/#\s]/.test(token)) return at(index, faultOfWord(token, false));
    if (token === closer && previous === ',')
      return at(previousAt, `a trailing comma stands before "${token}". Remove it`);
    if (token === closer && (expected === 'comma' || previous === '{' || previous === '[')) {
      closers.pop();
      expected = 'comma';
    } else if (expected === 'comma') {
      if (!closer) return at(index, 'more follows its end');
      if (token === '}' || token === ']') return at(index, `"${closer}" is missing before "${token}"`);
      if (token !== ',') return at(previousAt, `a comma is missing after ${previous.slice(-30)}`);
      expected = closer === '}' ? 'name' : 'value';
    } else if (expected === 'colon') {
      if (token !== ':') return at(index, `a colon is missing after ${previous.slice(-30)}`);
      expected = 'value';
    } else if (expected === 'value' && (token === '{' || token === '[')) {
      closers.push(token === '{' ? '}' : ']');
      expected = token === '{' ? 'name' : 'value';
    } else if (expected === 'name' && /^\d/.test(token) && previous === ',') {
      return at(index, 'a number has a decimal comma. Write a point');
    } else if (isValue(token) && (expected === 'value' || token[0] === '"')) {
      expected = expected === 'name' ? 'colon' : 'comma';
    } else return at(index, faultOfWord(token, expected === 'name'));
  }
  return at(previousAt, `it ends before its closing "${closers.pop()}". Check that it is whole`);
}
