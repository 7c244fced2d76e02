import { AMBER, CORAL, gradient, NAVY, pen, quarter, solid, TEAL, WHOLE, type Bounds, type Specimen } from './kit.ts';

/** Beyond the board's edge, where no export shows it. */
const OFF_BOARD: Bounds = [400, 0, 200, 120];

const MASK_FILLS = {
  ALPHA: gradient('GRADIENT_LINEAR', { ...NAVY, a: 1 }, { ...NAVY, a: 0.3 }),
  VECTOR: [{ ...solid(NAVY)[0], opacity: 0.2 }],
  LUMINANCE: solid({ r: 0.6, g: 0.6, b: 0.6 }),
};

export const CONTAINER_SPECIMENS: Specimen[] = [
  {
    kind: 'Frame that clips',
    draw: (kit) =>
      kit.fill(
        kit.shape('Frame', WHOLE, { fills: solid(AMBER), ...pen(4), cornerRadius: 18, clipsContent: true }),
        kit.shape('Ellipse', [120, 50, 110, 110], { fills: solid(CORAL) }),
      ),
  },
  {
    kind: 'Auto layout',
    draw(kit) {
      const discs = [CORAL, TEAL, NAVY].map((color) => kit.shape('Ellipse', [0, 0, 70, 70], { fills: solid(color) }));
      const row = kit.fill(kit.shape('Frame', WHOLE, { fills: solid(AMBER) }), ...discs);
      const layout = { itemSpacing: -15, paddingLeft: 10, paddingTop: 20, itemReverseZIndex: true };
      return Object.assign(row, { layoutMode: 'HORIZONTAL' }, layout);
    },
  },
  {
    kind: 'Instance with an override',
    draw(kit) {
      const main = kit.fill(
        kit.shape('Component', OFF_BOARD, { cornerRadius: 40 }),
        kit.shape('Star', [50, 10, 100, 100]),
      );
      const instance = kit.board.place(main.createInstance(), 0, 0);
      (instance.children[0] as StarNode).fills = solid(AMBER);
      return instance;
    },
  },
  {
    kind: 'Slot',
    draw(kit) {
      const main = kit.shape('Component', OFF_BOARD);
      const slot = Object.assign(main.createSlot(), { x: 20, y: 20, fills: solid(AMBER), clipsContent: true });
      slot.resize(160, 80);
      kit.fill(slot, kit.shape('Ellipse', [90, 20, 90, 90], { fills: solid(CORAL) }));
      return kit.board.place(main.createInstance(), 0, 0);
    },
  },
  {
    kind: 'Masks: alpha, vector, luminance',
    draw: (kit) =>
      kit.group(
        ...Object.entries(MASK_FILLS).map(([maskType, fills], i) => {
          const mask = kit.shape('Ellipse', [68 * i, 0, 64, 120], { fills });
          const masked = kit.group(mask, kit.shape('Rectangle', [68 * i, 30, 64, 90], { fills: solid(CORAL) }));
          // On the board itself it would mask all that comes after it.
          Object.assign(mask, { isMask: true, maskType });
          return masked;
        }),
      ),
  },
  {
    kind: 'Repeat group, in a row',
    draw: (kit) =>
      figma.transformGroup([kit.shape('Polygon', [0, 20, 40, 90])], kit.board.frame, 0, [
        { type: 'REPEAT', repeatType: 'LINEAR', axis: 'HORIZONTAL', count: 4, unitType: 'PIXELS', offset: 46 },
      ]),
  },
  {
    kind: 'Repeat group, in a circle',
    draw: (kit) =>
      figma.transformGroup([kit.shape('Ellipse', [91, 8, 18, 28])], kit.board.frame, 0, [
        { type: 'REPEAT', repeatType: 'RADIAL', count: 6, unitType: 'PIXELS', offset: 36 },
      ]),
  },
  {
    kind: 'Hidden, locked, opacity, blend mode',
    keeps: { Hidden: ['visible'], Locked: ['locked', 'constraints'] },
    draw: (kit) =>
      kit.group(
        kit.shape('Rectangle', [0, 0, 130, 80], {
          name: 'Locked',
          fills: solid(AMBER),
          constraints: { horizontal: 'MAX', vertical: 'SCALE' },
          locked: true,
        }),
        kit.shape('Ellipse', [70, 20, 130, 100], { blendMode: 'MULTIPLY', opacity: 0.7 }),
        kit.shape('Star', quarter(2), { name: 'Hidden', visible: false }),
      ),
  },
  {
    kind: 'Slice',
    listed: true,
    keeps: { Cut: ['type'] },
    draw: (kit) => kit.group(kit.shape('Rectangle', WHOLE), kit.shape('Slice', quarter(0), { name: 'Cut' })),
  },
  {
    kind: 'Group of 120 layers',
    draw: (kit) =>
      kit.group(
        ...Array.from({ length: 120 }, (_, i) =>
          kit.shape('Ellipse', [10 * (i % 20), 20 * Math.floor(i / 20), 9, 18], { fills: solid(i % 3 ? TEAL : CORAL) }),
        ),
      ),
  },
];
