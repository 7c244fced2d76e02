import type { SceneNode } from '@figma/plugin-typings/plugin-api-standalone';
import type { User } from '../../figma/user.ts';
import { gradient, Kit, pen, solid } from './kit.ts';

export function drawWordmark(user: User): SceneNode[] {
  const kit = new Kit(user);
  const heart =
    'M200 250C176 186 50 180 50 290C50 366 140 420 200 474C260 420 350 366 350 290C350 180 224 186 200 250Z';
  kit.path('Heart', heart, { fills: solid('#FF5C8A', 0.16), ...pen('#FF5C8A', 2) });
  const word = kit.text('Wordmark', 'LOVE', [200, 0], 'Black', { fontSize: 140, fills: solid('#F5386E') });
  ['#FF7A3D', '#F5386E', '#C23BD9', '#6C5CF2'].forEach((color, i) => word.setRangeFills(i, i + 1, solid(color)));
  return [word];
}

export function drawPath(user: User): SceneNode[] {
  const kit = new Kit(user);
  const ribbon = 'M0 800C120 640 260 640 340 740S500 840 580 740L630 780C520 920 370 880 290 780S130 730 52 838Z';
  kit.path('Ribbon', ribbon, { fills: solid('#FFD45E') });
  const words = kit.text('Words', 'THE LONG AND WINDING ROAD', [310, 0], 'Black', {
    fontSize: 56,
    fills: solid('#6C5CF2'),
  });
  const curve = 'M520 190C430 90 170 100 150 240C130 380 480 340 470 490C460 640 170 630 90 540';
  return [words, kit.path('Curve', curve, { fills: [], ...pen('#FF7A3D', 2) })];
}

export function drawBadge(user: User): SceneNode[] {
  const kit = new Kit(user);
  const [pine, cream] = ['#1D5B63', '#FFF3D6'];
  const rim = [
    kit.shape('Star', 'Rosette', [10, 10, 380, 380], {
      fills: gradient('LINEAR', '#2E8C8A', pine),
      pointCount: 24,
      innerRadius: 0.91,
      cornerRadius: 12,
    }),
    kit.disc('Stitches', 200, 200, 158, { fills: [], ...pen(cream, 3), strokeAlign: 'CENTER', dashPattern: [7, 9] }),
  ];
  const view = kit.group('View', [
    kit.disc('Window', 200, 200, 140, { isMask: true }),
    kit.shape('Rectangle', 'Sky', [50, 50, 300, 240], { fills: gradient('LINEAR', '#6C5CF2', '#FF7E8A', '#FFD07A') }),
    kit.disc('Sun', 256, 146, 36, { fills: gradient('RADIAL', '#FFFBE6', '#FFD45E') }),
    kit.path('Far ridge', 'M170 270L278 176L360 250V350H170Z', { fills: solid('#8A5BB8') }),
    kit.path('Peak', 'M30 276L164 122L310 290V350H30Z', { fills: gradient('LINEAR', '#4B3F9E', '#2B2A66') }),
    kit.path('Snow', 'M164 122L202 166L182 160L168 180L152 160L127 165Z', { fills: solid(cream) }),
    kit.path('Meadow', 'M40 262C110 232 170 276 230 262S320 238 360 250V350H40Z', { fills: solid('#2FA58D') }),
    kit.path(
      'Birds',
      'M104 134Q111 127 118 135Q125 127 132 134M132 108Q137 103 142 109Q147 103 152 108',
      pen(cream, 2.5),
    ),
  ]);
  const ring = kit.disc('Ring', 200, 200, 143, { fills: [], ...pen(cream, 6) });
  const banner = kit.group('Banner', [
    kit.path('Tails', 'M0 282H400L380 308L400 334H0L20 308Z', { fills: solid('#C9432B') }),
    kit.shape('Rectangle', 'Ribbon', [48, 264, 304, 58], {
      fills: gradient('LINEAR', '#FF7A4D', '#F05A35'),
      cornerRadius: 4,
    }),
    kit.text('Title', 'SUMMIT', [203, 268], 'Black', {
      fontSize: 42,
      fills: solid(cream),
      letterSpacing: { value: 12, unit: 'PERCENT' },
    }),
  ]);
  return [kit.group('Badge', [...rim, view, ring, banner])];
}
