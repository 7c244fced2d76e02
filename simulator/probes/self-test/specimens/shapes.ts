import { NO_MISSING_FONT, textInMissingFont } from '../../probe.ts';
import { AMBER, CORAL, pen, quarter, solid, TEAL, WHOLE, type Specimen } from './kit.ts';

const points = (...pairs: number[][]): VectorVertex[] => pairs.map(([x, y]) => ({ x, y }));
const edges = (...pairs: number[][]): VectorSegment[] => pairs.map(([start, end]) => ({ start, end }));
const region = (color: RGB, ...loop: number[]): VectorRegion => ({
  windingRule: 'NONZERO',
  loops: [loop],
  fills: solid(color),
});

export const SHAPE_SPECIMENS: Specimen[] = [
  {
    kind: 'Vector with branches and region fills',
    draw: (kit) =>
      kit.vector(
        {
          vertices: points([10, 10], [190, 20], [180, 110], [20, 100]),
          segments: edges([0, 1], [1, 2], [2, 0], [2, 3], [3, 0]),
          regions: [region(CORAL, 0, 1, 2), region(AMBER, 2, 3, 4)],
        },
        { ...pen(3), strokeJoin: 'ROUND' },
      ),
  },
  {
    kind: 'Ellipse, arc, ring',
    draw: (kit) =>
      kit.group(
        kit.shape('Ellipse', [0, 10, 60, 100]),
        kit.shape('Ellipse', [68, 28, 64, 64], { arcData: { startingAngle: 0.5, endingAngle: 5, innerRadius: 0 } }),
        kit.shape('Ellipse', [136, 28, 64, 64], {
          arcData: { startingAngle: 0, endingAngle: 2 * Math.PI, innerRadius: 0.55 },
        }),
      ),
  },
  {
    kind: 'Star, polygon, turned',
    draw: (kit) =>
      kit.group(
        kit.shape('Star', [0, 10, 100, 100], { name: 'Spark', fills: solid(CORAL) }),
        kit.shape('Polygon', [106, 30, 76, 76], { pointCount: 6, rotation: 12 }),
      ),
  },
  {
    kind: 'Rectangle, corner radii, smoothing',
    draw: (kit) =>
      kit.group(
        kit.shape('Rectangle', quarter(0)),
        kit.shape('Rectangle', quarter(1), { cornerRadius: 22 }),
        kit.shape('Rectangle', quarter(2), { cornerRadius: 16, cornerSmoothing: 0.7 }),
        kit.shape('Rectangle', quarter(3), { topLeftRadius: 40, bottomRightRadius: 14 }),
      ),
  },
  {
    kind: 'Boolean, nested',
    draw(kit) {
      const { frame } = kit.board;
      const key = figma.union(
        [kit.shape('Ellipse', [0, 5, 110, 110]), kit.shape('Rectangle', [90, 42, 110, 36])],
        frame,
      );
      const cut = figma.subtract([key, kit.shape('Polygon', [22, 26, 66, 66])], frame);
      return Object.assign(cut, { fills: solid(TEAL) });
    },
  },
  { kind: 'Text', draw: (kit) => kit.text('Bend') },
  {
    kind: 'Text of several colours',
    async draw(kit) {
      const node = await kit.text('Hues');
      node.setRangeFills(0, 1, solid(CORAL));
      node.setRangeFills(2, 3, solid(TEAL));
      return node;
    },
  },
  {
    kind: 'Text on a path',
    draw: async (kit) => kit.write(figma.createTextPath(await kit.wave(75, {}), 0, 0), 'Along', 48),
  },
  {
    kind: 'Text in a missing font',
    stiff: true,
    listed: true,
    draw(kit) {
      // No plugin can make such a text, so one of the page's is copied. The frame cuts it to size.
      const found = textInMissingFont();
      if (!found) return NO_MISSING_FONT;
      const frame = kit.shape('Frame', WHOLE, { fills: solid(AMBER), clipsContent: true });
      // Figma refuses to append it, but will group it.
      Object.assign(figma.group([found.clone()], frame), { x: 10, y: 10 });
      return frame;
    },
  },
];
