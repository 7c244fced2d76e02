import { AMBER, CORAL, gradient, NAVY, pen, quarter, solid, TEAL, WHOLE, type Specimen } from './kit.ts';

const GRADIENTS = ['GRADIENT_LINEAR', 'GRADIENT_RADIAL', 'GRADIENT_ANGULAR', 'GRADIENT_DIAMOND'] as const;
const STOPS = [AMBER, CORAL, NAVY].map((color) => ({ ...color, a: 1 }));

const IMAGE_MODES = [
  { scaleMode: 'FILL', rotation: 90 },
  { scaleMode: 'FIT' },
  {
    scaleMode: 'CROP',
    imageTransform: [
      [0.6, 0, 0.3],
      [0, 0.8, 0.1],
    ],
  },
  { scaleMode: 'TILE', scalingFactor: 1.25 },
];

/** Without an offset, which would stay as it is while the art turns. */
const SHADOW = { color: { ...NAVY, a: 0.8 }, offset: { x: 0, y: 0 }, radius: 8, visible: true, blendMode: 'NORMAL' };
const BLUR: BlurEffect = { type: 'LAYER_BLUR', blurType: 'NORMAL', radius: 4, visible: true };
const EFFECTS = [{ ...SHADOW, type: 'DROP_SHADOW' }, { ...SHADOW, type: 'INNER_SHADOW' }, BLUR];

export const PAINT_SPECIMENS: Specimen[] = [
  {
    kind: 'Gradients of four kinds',
    draw: (kit) =>
      kit.group(...GRADIENTS.map((type, i) => kit.shape('Rectangle', quarter(i), { fills: gradient(type, ...STOPS) }))),
  },
  {
    kind: 'Images: fill, fit, crop, tile',
    async draw(kit) {
      const image = { type: 'IMAGE', imageHash: figma.createImage(await kit.picture()).hash };
      return kit.group(
        ...IMAGE_MODES.map((mode, i) => kit.shape('Rectangle', quarter(i), { fills: [{ ...image, ...mode }] })),
      );
    },
  },
  {
    kind: 'Pattern paint',
    stiff: true,
    listed: true,
    async draw(kit) {
      const [motif, node] = [kit.shape('Ellipse', [400, 0, 16, 16]), kit.shape('Rectangle', WHOLE)];
      const tiling = { tileType: 'RECTANGULAR', scalingFactor: 1, spacing: { x: 0, y: 0 } } as const;
      await node.setFillsAsync([
        ...solid(AMBER),
        { type: 'PATTERN', sourceNodeId: motif.id, ...tiling, horizontalAlignment: 'START' },
      ]);
      return node;
    },
  },
  {
    kind: 'Shadows and blur',
    draw: (kit) =>
      kit.group(
        ...EFFECTS.map((effect, i) =>
          kit.shape('Ellipse', [8 + 66 * i, 20, 52, 80], { fills: solid(AMBER), effects: [effect] }),
        ),
      ),
  },
  {
    kind: 'Styles',
    keeps: { Styled: ['fillStyleId', 'strokeStyleId', 'effectStyleId'] },
    async draw(kit) {
      const name = 'Cage Warp self-test';
      const [fill, stroke] = [CORAL, TEAL].map((color) =>
        Object.assign(kit.board.keep(figma.createPaintStyle()), { name, paints: solid(color) }),
      );
      const effect = Object.assign(kit.board.keep(figma.createEffectStyle()), { name, effects: [BLUR] });
      const node = kit.shape('Ellipse', [10, 10, 180, 100], { name: 'Styled', strokeWeight: 5 });
      await node.setFillStyleIdAsync(fill.id);
      await node.setStrokeStyleIdAsync(stroke.id);
      await node.setEffectStyleIdAsync(effect.id);
      return node;
    },
  },
  {
    kind: 'Variables',
    keeps: { Bound: ['boundVariables', 'explicitVariableModes'] },
    draw(kit) {
      const { variables } = figma;
      const collection = kit.board.keep(variables.createVariableCollection('Cage Warp self-test'));
      const colour = variables.createVariable('Colour', collection, 'COLOR');
      const opacity = variables.createVariable('Opacity', collection, 'FLOAT');
      colour.setValueForMode(collection.defaultModeId, CORAL);
      opacity.setValueForMode(collection.defaultModeId, 80);
      const fills = [variables.setBoundVariableForPaint(solid(CORAL)[0], 'color', colour)];
      const node = kit.shape('Ellipse', WHOLE, { name: 'Bound', fills, ...pen(4) });
      node.setBoundVariable('opacity', opacity);
      node.setExplicitVariableModeForCollection(collection, collection.defaultModeId);
      return node;
    },
  },
];
