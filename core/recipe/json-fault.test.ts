import { expect, test } from 'vitest';
import { parseRecipe } from './recipe.ts';

const recipe = (line: string, last = '"pose": "M0 0H9V9Z"') =>
  ['', '{', '  "version": 1,', `  ${line}`, '  "cage": "M0 0H9V9Z", "riders": [],', `  ${last}`, '}'].join('\r\n');

test.each([
  [recipe('', '"pose": "M0 0H9V9Z",'), 6, 'a trailing comma stands before "}"'],
  [recipe('"box": [1, 2,],'), 4, 'a trailing comma stands before "]"'],
  [`\`\`\`json${recipe('')}`, 1, 'the ``` lines around it are Markdown'],
  [recipe('// gentle'), 4, 'JSON has no comments'],
  [recipe('"method": "mvc" /* smooth */,'), 4, 'JSON has no comments'],
  [recipe('"note": "a // b, }"'), 4, 'a comma is missing after "a // b, }"'],
  [recipe('"method" "mvc",'), 4, 'a colon is missing after "method"'],
  [recipe('method: "mvc",'), 4, 'the name method needs double quotes'],
  [recipe('"method": mvc,'), 4, 'mvc needs double quotes'],
  [recipe("'method': 'mvc',"), 4, "' is not a straight double quote"],
  [recipe('"method": “mvc”,'), 4, '“ is not a straight double quote'],
  [recipe('"method": "mvc,'), 4, 'a text has no closing "'],
  [recipe('"method": ,'), 4, 'a value is missing before ","'],
  [recipe('"tolerance": .5,'), 4, '.5 is not a number as JSON writes it'],
  [recipe('"tolerance": 0,5,'), 4, 'a number has a decimal comma'],
  [recipe('"tolerance": NaN,'), 4, 'it holds NaN, which is not a finite number'],
  [recipe('"box": [1, 2},'), 4, '"]" is missing before "}"'],
  [recipe('').slice(0, -1), 6, 'it ends before its closing "}"'],
  [`${recipe('')}\n{}`, 8, 'more follows its end'],
])('invalid JSON is refused with its line and cause: %#', (text, line, cause) => {
  expect(() => parseRecipe(text)).toThrow(`The recipe is not valid JSON at line ${line}: ${cause}`);
});
