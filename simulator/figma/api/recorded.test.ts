import { expect, test } from 'vitest';
import { newDrawing, RED, SHADOW, solid } from '../../../tests/layers/drawing.ts';
import { runScript } from '../../../tests/support/headless.ts';

// What others have recorded of real Figma.

test('a group whose children are all hidden has no size', () => {
  const { shape, group } = newDrawing();
  expect(group('Blank', shape('Star', 'Star', [5, 5, 40, 40], { visible: false }))).toMatchObject({
    width: 0,
    height: 0,
  });
});

test('a hidden, unfilled shape has an outline, and a stroke of hidden paints has none', () => {
  const strokes = [{ ...solid(RED)[0], visible: false }];
  const node = newDrawing().shape('Rectangle', 'Box', [0, 0, 40, 20], { visible: false, fills: [], strokes });
  expect([node.fillGeometry[0].data, node.strokeGeometry]).toEqual([expect.stringMatching(/^M0 0 L40 0 L/), []]);
});

test('paints and effects read back with their defaults', () => {
  const pattern = { sourceNodeId: '1:1', tileType: 'RECTANGULAR', scalingFactor: 1, spacing: { x: 0, y: 0 } };
  const fills = [
    { type: 'IMAGE', scaleMode: 'FILL', imageHash: 'a' },
    { type: 'PATTERN', ...pattern, horizontalAlignment: 'END' },
  ];
  const node = newDrawing().shape('Rectangle', 'Box', [0, 0, 40, 20], { fills, effects: [SHADOW] });
  expect(node.fills).toMatchObject([
    {
      filters: { tint: 0 },
      imageTransform: [
        [1, 0, 0],
        [0, 1, 0],
      ],
      scalingFactor: 1,
    },
    { verticalAlignment: 'START' },
  ]);
  expect(node.effects).toMatchObject([{ showShadowBehindNode: true }]);
});

test('setFillsAsync throws at once, and resize takes a tiny side', () => {
  const node = newDrawing().shape('Rectangle', 'Box', [0, 0, 2 ** -10, 20]);
  expect(() => node.setFillsAsync([{ type: 'PLAID' }])).toThrow('validation');
  expect(node.width).toBe(2 ** -10);
});

test('a plugin can paint a range of text without its font', async () => {
  const { user, text } = newDrawing();
  const word = text('Hi', [0, 0]);
  const run = await runScript(user, { code: '' });
  await run.evaluate(`figma.currentPage.children[0].setRangeFills(0, 1, ${JSON.stringify(solid(RED))})`);
  expect(word.getRangeFills(0, 1)).toMatchObject(solid(RED));
  run.kill();
});
