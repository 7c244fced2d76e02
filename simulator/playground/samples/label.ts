import type { SceneNode } from '@figma/plugin-typings/plugin-api-standalone';
import type { User } from '../../figma/user.ts';
import { Kit, pen, solid } from './kit.ts';

const RINDS = ['#FFC21A', '#FF8F2E', '#8CCB3F', '#FF6B6B'];

/** A picture of citrus slices, as a PNG. */
async function paintSlices(width: number, height: number): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d')!;
  const sector = (x: number, y: number, radius: number, color: string, from = 0, to = 2 * Math.PI): void => {
    context.fillStyle = color;
    context.beginPath();
    context.moveTo(x, y);
    context.arc(x, y, radius, from, to);
    context.fill();
  };
  sector(0, 0, width + height, '#1B8A70');
  for (let i = 0; i < 35; i++) {
    const [row, column] = [Math.floor(i / 7), i % 7];
    const [x, y] = [150 * column + 75 * (row % 2) - 30 + 12 * Math.sin(5 * i), 135 * row + 10 + 10 * Math.cos(3 * i)];
    const [radius, rind] = [62 + 8 * Math.sin(2.3 * i), RINDS[(column + 2 * row) % RINDS.length]];
    sector(x, y, radius, rind);
    sector(x, y, 0.88 * radius, '#FFF8E1');
    for (let k = 0; k < 9; k++) {
      const angle = i + (2 * Math.PI * k) / 9;
      sector(x + 6 * Math.cos(angle), y + 6 * Math.sin(angle), 0.7 * radius, `${rind}D0`, angle - 0.34, angle + 0.34);
    }
  }
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export async function drawLabel(user: User): Promise<SceneNode[]> {
  const kit = new Kit(user);
  const { hash } = user.figma.createImage(await paintSlices(840, 560));
  const [green, spaced] = ['#12604E', { value: 20, unit: 'PERCENT' }];
  return [
    kit.group('Label', [
      kit.shape('Rectangle', 'Picture', [0, 0, 420, 280], {
        fills: [{ type: 'IMAGE', imageHash: hash, scaleMode: 'FILL' }],
        cornerRadius: 14,
      }),
      kit.shape('Rectangle', 'Card', [80, 66, 260, 148], {
        fills: solid('#FFFBEF'),
        cornerRadius: 30,
        cornerSmoothing: 0.6,
      }),
      kit.shape('Rectangle', 'Keyline', [88, 74, 244, 132], {
        fills: [],
        ...pen(green, 2),
        cornerRadius: 23,
        cornerSmoothing: 0.6,
      }),
      kit.text('Kind', 'SPARKLING', [211, 92], 'Bold', {
        fontSize: 13,
        fills: solid('#E8690F'),
        letterSpacing: spaced,
      }),
      kit.text('Brand', 'Citrus', [210, 103], 'Black', { fontSize: 60, fills: solid(green) }),
      kit.text('Volume', '330 ML', [211, 176], 'Bold', { fontSize: 11, fills: solid(green), letterSpacing: spaced }),
    ]),
  ];
}
