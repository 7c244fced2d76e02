/** The files of the resvg suite that differ from their originals with no warning, each with its cause. */
export const KNOWN_DIFFERENCES: Record<string, string> = {
  'painting/stroke/line-as-curve-1.svg':
    'A kept stroke ends square to a handle of 0.0001 px. Chromium ignores so short a handle, but not the refitted one.',
  'text/text/filter-bbox.svg': 'Chromium rounds the ink of a glyph outward to whole pixels for the box of a text.',
  'text/text-decoration/tspan-decoration.svg':
    'Where a letter interrupts a stroked underline, the cut ends are stroked too. Chromium leaves them open.',
  'text/writing-mode/mixed-languages-with-tb-and-underline.svg':
    'Dots that graze the underline of a vertical line leave gaps in it. In Chromium they just clear it.',
};
