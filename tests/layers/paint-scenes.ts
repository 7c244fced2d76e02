import { blankPixels, writePng } from '../support/png.ts';
import { expect } from 'vitest';
import { BLUE, GOLD, GREEN, INK, RED, solid } from './drawing.ts';
import type { Scene } from './scene.ts';

/** Four coloured quarters, the last one clear. */
function quarters() {
  const png = blankPixels(96, 64);
  for (let i = 0; i < 96 * 64; i++) {
    const quarter = (i % 96 < 48 ? 0 : 1) + (i < 96 * 32 ? 0 : 2);
    const { r, g, b } = [RED, GREEN, BLUE, GOLD][quarter];
    png.data.set([255 * r, 255 * g, 255 * b, quarter === 3 ? 0 : 255], 4 * i);
  }
  return writePng(png);
}

const quarterBox = (i: number) => [115 * (i % 2), 85 * (i >> 1), 105, 75];

export const PAINT_SCENES: Record<string, Scene> = {
  'styles and variables': {
    async draw({ figma, shape, group, result }) {
      const { variables } = figma;
      const theme = variables.createVariableCollection('Theme');
      const dark = theme.addMode('Dark');
      const [colour, amount] = [
        variables.createVariable('Brand', theme, 'COLOR'),
        variables.createVariable('Amount', theme, 'FLOAT'),
      ];
      const [fill, stroke] = [GOLD, INK].map((color) =>
        Object.assign(figma.createPaintStyle(), { paints: solid(color) }),
      );
      const soft = Object.assign(figma.createEffectStyle(), {
        effects: [{ type: 'LAYER_BLUR', blurType: 'NORMAL', radius: 1, visible: true }],
      });

      const styled = shape('Rectangle', 'Styled', [0, 20, 100, 120], { strokeWeight: 6 });
      await styled.setFillStyleIdAsync(fill.id);
      await styled.setStrokeStyleIdAsync(stroke.id);
      await styled.setEffectStyleIdAsync(soft.id);
      const fills = [variables.setBoundVariableForPaint(solid(RED)[0], 'color', colour)];
      const bound = shape('Ellipse', 'Bound', [115, 20, 105, 120], { fills, strokes: solid(INK), strokeWeight: 4 });
      bound.setBoundVariable('opacity', amount);
      bound.setBoundVariable('strokeWeight', amount);
      const node = group('Themed', styled, bound);
      node.setExplicitVariableModeForCollection(theme, dark);
      return {
        node,
        check() {
          expect(result('Styled')).toMatchObject({
            fillStyleId: fill.id,
            strokeStyleId: stroke.id,
            effectStyleId: soft.id,
          });
          expect(result('Bound').fills[0].boundVariables.color.id).toBe(colour.id);
          expect(result('Bound').boundVariables).toMatchObject({
            opacity: { id: amount.id },
            strokeWeight: { id: amount.id },
          });
          expect(result('Themed').explicitVariableModes).toEqual({ [theme.id]: dark });
        },
      };
    },
  },

  'gradients of four kinds': {
    draw({ shape, group, result }) {
      const types = ['LINEAR', 'RADIAL', 'ANGULAR', 'DIAMOND'].map((kind) => `GRADIENT_${kind}`);
      const gradientStops = [GOLD, RED, BLUE].map((color, i) => ({ position: i / 2, color: { ...color, a: 1 } }));
      const gradientTransform = [
        [0.9, 0.3, -0.1],
        [-0.3, 0.9, 0.2],
      ];
      const tiles = types.map((type, i) =>
        shape('Rectangle', type, quarterBox(i), { fills: [{ type, gradientStops, gradientTransform }] }),
      );
      return {
        node: group('Gradients', ...tiles),
        check() {
          for (const type of types) expect(result(type).fills).toMatchObject([{ type: 'IMAGE', scaleMode: 'CROP' }]);
        },
      };
    },
  },

  'images in every scale mode': {
    draw({ figma, shape, group, result }) {
      const imageHash = figma.createImage(quarters()).hash;
      const modes = {
        FILL: { rotation: 90 },
        FIT: {},
        CROP: {
          imageTransform: [
            [0.6, 0, 0.1],
            [0, 0.7, 0.2],
          ],
        },
        TILE: { scalingFactor: 0.625 },
      };
      const tiles = Object.entries(modes).map(([scaleMode, more], i) =>
        shape('Rectangle', scaleMode, quarterBox(i), { fills: [{ type: 'IMAGE', imageHash, scaleMode, ...more }] }),
      );
      return {
        node: group('Images', ...tiles),
        check() {
          for (const mode of Object.keys(modes)) {
            const made = result(mode).fills[0].imageHash;
            expect(made).not.toBe(imageHash);
            expect(figma.getImageByHash(made)).not.toBeNull();
          }
        },
      };
    },
  },

  'video, pattern and shader paints': {
    unbent: true,
    async draw({ shape, group, result }) {
      const sourceNodeId = shape('Ellipse', 'Motif', [900, 0, 10, 10]).id;
      const paints = {
        Video: { type: 'VIDEO', scaleMode: 'FILL', videoHash: 'film' },
        Pattern: {
          type: 'PATTERN',
          sourceNodeId,
          tileType: 'RECTANGULAR',
          scalingFactor: 1,
          spacing: { x: 0, y: 0 },
          horizontalAlignment: 'START',
        },
        Shader: { type: 'SHADER', id: 'ripple' },
      };
      const tiles = Object.keys(paints).map((name, i) => shape('Rectangle', name, quarterBox(i)));
      for (const [i, paint] of Object.values(paints).entries()) await tiles[i].setFillsAsync([...solid(GOLD), paint]);
      return {
        node: group('Moving', ...tiles),
        notices: {
          Video: /cannot bend the video/,
          Pattern: /cannot bend the pattern/,
          Shader: /cannot bend the shader/,
        },
        check() {
          for (const [name, paint] of Object.entries(paints)) expect(result(name).fills[1]).toMatchObject(paint);
        },
      };
    },
  },
};
