import {
  BLUE,
  colourAt,
  extent,
  group,
  near,
  NO_MISSING_FONT,
  rectangle,
  RED,
  SQUARE,
  text,
  textInMissingFont,
  throws,
  vector,
  type Probe,
} from './probe.ts';

async function twoColours(): Promise<TextNode> {
  const node = Object.assign(await text('HH'), { fills: [RED] });
  node.setRangeFills(1, 2, [BLUE]);
  return node;
}

/** A red square of 20 at (40, 10) in a white frame, repeated. */
function repeated(modifier: TransformModifier): FrameNode {
  const [frame, square] = [figma.createFrame(), rectangle(40, 10, 20, 20)];
  frame.appendChild(square);
  figma.transformGroup([square], frame, 0, [modifier]);
  return frame;
}

/** A frame with a red inside stroke, and a blue child that covers it. */
function strokedFrame(clipsContent: boolean): FrameNode {
  const frame = Object.assign(figma.createFrame(), {
    clipsContent,
    strokes: [RED],
    strokeWeight: 10,
    strokeAlign: 'INSIDE',
  });
  frame.appendChild(Object.assign(rectangle(0, 0, 100, 100), { fills: [BLUE] }));
  return frame;
}

export const OUTLINE_PROBES: Probe[] = [
  {
    fact: 'fillGeometry is absolute M, L, Q, C and Z, in the layer’s own space',
    holds() {
      const { fillGeometry } = Object.assign(rectangle(300, 300), { cornerRadius: 5, rotation: 30 });
      const [left, right] = extent(fillGeometry, 'x');
      return /^M[MLQCZ\d\s.e+-]+$/.test(fillGeometry[0].data) && near(left, 0) && near(right, 40);
    },
  },
  {
    fact: 'fillGeometry is empty for an open path',
    holds: async () => (await vector(SQUARE)).fillGeometry.length === 0,
  },
  {
    fact: 'fillGeometry outlines a shape that has no fill',
    holds: () => Object.assign(rectangle(), { fills: [], strokes: [RED] }).fillGeometry.length > 0,
  },
  {
    fact: 'fillGeometry outlines a hidden shape',
    holds: () => Object.assign(rectangle(), { visible: false }).fillGeometry.length > 0,
  },
  {
    fact: 'strokeGeometry is empty when the stroke’s paints are hidden',
    holds: () => Object.assign(rectangle(), { strokes: [{ ...RED, visible: false }] }).strokeGeometry.length === 0,
  },
  {
    fact: 'fillGeometry gives the glyphs of text',
    unknown: 'textHasFillGeometry',
    holds: async () => (await text('H')).fillGeometry.length > 0,
  },
  {
    fact: 'The stroke of a line is centred half its weight above it',
    holds() {
      const [top, bottom] = extent(Object.assign(figma.createLine(), { strokeWeight: 6 }).strokeGeometry, 'y');
      return near(top, -6) && near(bottom, 0);
    },
  },
  {
    fact: 'strokeGeometry is twice as wide, and unclipped, for an inside stroke',
    async holds() {
      const node = Object.assign(await vector(SQUARE, [0, 1, 2, 3]), {
        strokes: [RED],
        strokeWeight: 4,
        strokeAlign: 'INSIDE',
      });
      return near(extent(node.strokeGeometry, 'x')[0], -4);
    },
  },
  {
    fact: 'strokeGeometry has the dashes applied',
    async holds() {
      const { strokeGeometry } = Object.assign(
        await vector([
          [0, 0],
          [100, 0],
        ]),
        { strokes: [RED], dashPattern: [10, 10] },
      );
      return (
        strokeGeometry
          .map(({ data }) => data)
          .join('')
          .split('M').length > 4
      );
    },
  },
  {
    fact: 'Text of two colours flattens to regions of both',
    unknown: 'flattenKeepsColours',
    holds: async () => figma.flatten([await twoColours()]).fills === figma.mixed,
  },
  {
    fact: 'A flattened layer keeps its rotation',
    unknown: 'flattenKeepsAxes',
    holds: () => near(figma.flatten([Object.assign(rectangle(), { rotation: 30 })]).rotation, 30),
  },
  {
    fact: 'Text exports as paths, each with its colour, and with no transform',
    async holds() {
      const svg = await (
        await twoColours()
      ).exportAsync({ format: 'SVG_STRING', svgOutlineText: true, useAbsoluteBounds: true });
      return (
        /<path [^>]*fill="(#FF0000|red)"/.test(svg) &&
        /<path [^>]*fill="(#0000FF|blue)"/.test(svg) &&
        !svg.includes('transform')
      );
    },
  },
  {
    fact: 'Text in a missing font flattens',
    unknown: 'missingFontOutlines',
    async holds() {
      const sample = textInMissingFont();
      return sample ? !(await throws(() => figma.flatten([sample.clone()]))) : NO_MISSING_FONT;
    },
  },
  {
    fact: 'A layer under a hidden parent can be exported',
    unknown: 'exportsHidden',
    async holds() {
      const node = rectangle();
      group(node).visible = false;
      return !(await throws(() => node.exportAsync({ format: 'SVG_STRING' })));
    },
  },
  {
    fact: 'A linear repeat steps by its offset, from one copy’s start to the next',
    async holds(window) {
      const frame = repeated({
        type: 'REPEAT',
        repeatType: 'LINEAR',
        axis: 'VERTICAL',
        count: 2,
        unitType: 'PIXELS',
        offset: 50,
      });
      return (await colourAt(window, frame, 50, 62)) === 'red' && (await colourAt(window, frame, 50, 82)) === 'other';
    },
  },
  {
    fact: 'A radial repeat turns about the point half its offset below the content’s centre',
    async holds(window) {
      const frame = repeated({ type: 'REPEAT', repeatType: 'RADIAL', count: 4, unitType: 'PIXELS', offset: 60 });
      return (await colourAt(window, frame, 80, 50)) === 'red' && (await colourAt(window, frame, 50, 80)) === 'red';
    },
  },
  {
    fact: 'A frame’s stroke lies over its children when it clips, and under them when it does not',
    holds: async (window) =>
      (await colourAt(window, strokedFrame(true), 5, 50)) === 'red' &&
      (await colourAt(window, strokedFrame(false), 5, 50)) === 'blue',
  },
];
