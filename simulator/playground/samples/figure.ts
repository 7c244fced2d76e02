import type { SceneNode } from '@figma/plugin-typings/plugin-api-standalone';
import svgpath from 'svgpath';
import type { User } from '../../figma/user.ts';
import { gradient, Kit, pen, solid } from './kit.ts';

const [SUIT, SHADE, TRIM, SHELL, NIGHT] = ['#FF8A4C', '#EE6A30', '#5865F2', '#D5DCF7', '#232A5C'];
const WIDTH = 400;
/** The left half of the cage, from the top of the head to between the legs. */
const CAGE_SIDE = [
  [150, 2],
  [120, 84],
  [136, 144],
  [84, 170],
  [10, 218],
  [22, 284],
  [82, 268],
  [116, 236],
  [138, 230],
  [136, 290],
  [120, 358],
  [80, 422],
  [86, 454],
  [182, 454],
  [192, 372],
];

export function drawFigure(user: User): SceneNode[] {
  const kit = new Kit(user);
  const sides = ['Left', 'Right'].map((side) => {
    const flip = (data: string): string =>
      side === 'Left' ? data : svgpath(data).matrix([-1, 0, 0, 1, WIDTH, 0]).toString();
    const part = (name: string, data: string, color: string): SceneNode =>
      kit.path(name, flip(data), { fills: solid(color) });
    return [
      kit.group(`${side} leg`, [
        part('Trouser', 'M151 270H200C198 316 185 360 175 398L128 388C136 350 147 312 151 270Z', SUIT),
        part(
          'Knee pad',
          'M152 326L178 331Q184 332 183 338L179 356Q178 362 172 361L146 356Q140 355 142 349L145 331Q146 325 152 326Z',
          SHADE,
        ),
        part('Boot', 'M128 392L173 401L170 432Q169 440 160 440H105Q95 440 97 430C100 417 114 414 124 409Z', TRIM),
        part(
          'Ankle ring',
          'M130 380L175 389Q180 390 179 395L178 400Q177 405 172 404L127 395Q122 394 123 389L124 384Q125 379 130 380Z',
          SHELL,
        ),
      ]),
      kit.group(`${side} arm`, [
        part('Sleeve', 'M170 160C130 160 94 183 60 213L85 243C110 222 136 209 170 209Z', SUIT),
        part('Band', 'M108 178L120 172L138 214L127 218Z', SHADE),
        part(
          'Glove',
          'M60 218C52 220 44 218 36 219C26 221 26 232 35 235C28 244 29 257 38 264C49 272 63 268 71 258C76 252 78 246 81 243Z',
          TRIM,
        ),
        part(
          'Cuff',
          'M66 205L93 238Q96 242 92 245L87 249Q83 252 80 248L53 215Q50 211 54 208L59 204Q63 201 66 205Z',
          SHELL,
        ),
      ]),
    ];
  });
  const body = kit.group('Body', [
    kit.shape('Rectangle', 'Suit', [149, 148, 102, 148], { fills: solid(SUIT), cornerRadius: 30 }),
    kit.shape('Rectangle', 'Belt', [148, 258, 104, 15], { fills: solid(TRIM), cornerRadius: 4 }),
    kit.shape('Rectangle', 'Buckle', [187, 254, 26, 23], { fills: solid(SHELL), cornerRadius: 6 }),
    kit.shape('Rectangle', 'Panel', [169, 184, 62, 48], { fills: solid('#FFF4EC'), cornerRadius: 10 }),
    kit.path('Pulse', 'M178 202H188L193 194L201 209L206 200H222', pen(TRIM, 3)),
    ...['#FF5C7A', '#FFC53D', '#2FCB9A'].map((color, i) =>
      kit.disc('Light', 185 + 15 * i, 220, 4.5, { fills: solid(color) }),
    ),
  ]);
  const head = kit.group('Head', [
    kit.shape('Rectangle', 'Collar', [160, 140, 80, 24], { fills: solid(TRIM), cornerRadius: 12 }),
    kit.shape('Rectangle', 'Ears', [131, 68, 138, 38], { fills: solid(TRIM), cornerRadius: 10 }),
    kit.shape('Ellipse', 'Helmet', [138, 22, 124, 128], { fills: gradient('LINEAR', '#E6EAFC', '#BFC9F2') }),
    kit.shape('Rectangle', 'Visor', [152, 52, 96, 74], {
      fills: gradient('LINEAR', NIGHT, '#3B448F'),
      cornerRadius: 34,
    }),
    kit.shape('Ellipse', 'Left eye', [177, 77, 11, 16], { fills: solid('#8DF5E0') }),
    kit.shape('Ellipse', 'Right eye', [212, 77, 11, 16], { fills: solid('#8DF5E0') }),
    kit.path('Smile', 'M188 103Q200 114 212 103', pen('#8DF5E0', 4)),
    kit.path('Glint', 'M162 80Q165 66 178 62', { ...pen('#FFFFFF', 4), opacity: 0.5 }),
  ]);
  const figure = kit.group('Figure', [...sides.flat(), body, head]);
  const outline = [...CAGE_SIDE, [WIDTH / 2, 326], ...CAGE_SIDE.map(([x, y]) => [WIDTH - x, y]).reverse()];
  return [figure, kit.path('Cage', `M${outline.join('L')}Z`, { ...pen('#0D99FF', 1.5), dashPattern: [5, 5] })];
}
