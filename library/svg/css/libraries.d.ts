// css-tree's parser and generator alone leave out its large grammar tables, but come without typings of their own.
declare module 'css-tree/parser' {
  export { parse as default } from 'css-tree';
}

declare module 'css-tree/generator' {
  export { generate as default } from 'css-tree';
}

declare module '@bramus/specificity/core' {
  export function calculate(selector: string): { a: number; b: number; c: number }[];
}
