import { AMBER, pen, solid, WHOLE, type Specimen } from './kit.ts';

export const STROKE_SPECIMENS: Specimen[] = [
  {
    kind: 'Line with round caps',
    draw: (kit) => kit.shape('Line', [20, 66, 160, 0], { name: 'Capped', ...pen(12), strokeCap: 'ROUND' }),
  },
  {
    kind: 'Arrowheads',
    stiff: true,
    draw: async (kit) =>
      kit.group(
        kit.shape('Line', [20, 30, 160, 0], { ...pen(4), strokeCap: 'ARROW_LINES' }),
        await kit.polyline(
          [
            { x: 24, y: 90, strokeCap: 'CIRCLE_FILLED' },
            { x: 180, y: 80, strokeCap: 'ARROW_EQUILATERAL' },
          ],
          pen(4),
        ),
      ),
  },
  {
    kind: 'Caps and joins, point by point',
    stiff: true,
    draw: (kit) =>
      kit.polyline(
        [
          { x: 20, y: 95, strokeCap: 'SQUARE' },
          { x: 60, y: 30, strokeJoin: 'ROUND' },
          { x: 100, y: 90, strokeJoin: 'MITER' },
          { x: 140, y: 30, strokeJoin: 'BEVEL' },
          { x: 180, y: 95, strokeCap: 'ROUND' },
        ],
        pen(18),
      ),
  },
  {
    kind: 'Stroke inside, centred, outside',
    draw: (kit) =>
      kit.group(
        ...['INSIDE', 'CENTER', 'OUTSIDE'].map((strokeAlign, i) =>
          kit.shape('Ellipse', [4 + 68 * i, 20, 52, 80], { fills: solid(AMBER), ...pen(6), strokeAlign }),
        ),
      ),
  },
  { kind: 'Dashes', stiff: true, draw: (kit) => kit.wave(60, { ...pen(8), dashPattern: [16, 9] }) },
  {
    kind: 'Outlined stroke',
    settings: { strokes: 'outline' },
    draw: (kit) => kit.wave(60, { ...pen(16), strokeCap: 'ROUND' }),
  },
  {
    kind: 'Stroke with a weight for each side',
    listed: true,
    draw: (kit) =>
      kit.shape('Rectangle', WHOLE, { fills: solid(AMBER), ...pen(4), strokeTopWeight: 0, strokeBottomWeight: 14 }),
  },
  {
    kind: 'Variable-width stroke',
    stiff: true,
    keeps: { Taper: ['variableWidthStrokeProperties'] },
    draw: (kit) =>
      kit.wave(60, { name: 'Taper', ...pen(16), variableWidthStrokeProperties: { widthProfile: 'TAPER' } }),
  },
  {
    kind: 'Brush',
    stiff: true,
    keeps: { Brush: ['complexStrokeProperties'] },
    async draw(kit) {
      await figma.loadBrushesAsync('STRETCH');
      const complexStrokeProperties = { type: 'BRUSH', brushType: 'STRETCH', brushName: 'HEIST', direction: 'FORWARD' };
      return kit.wave(60, { name: 'Brush', ...pen(16), complexStrokeProperties });
    },
  },
];
