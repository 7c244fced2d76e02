import type { SceneNode } from '@figma/plugin-typings/plugin-api-standalone';
import svgpath from 'svgpath';
import type { User } from '../../figma/user.ts';
import { Kit, pen, solid } from './kit.ts';

const [SIDE, GAP, COLUMNS] = [96, 24, 3];

/** Each is drawn in a square of the tile's side. */
const ICONS = [
  ['Home', '#5865F2', 'M22 46L48 24L74 46M29 42V72H42V55H54V72H67V42'],
  ['Mail', '#0D99FF', 'M23 30H73V66H23ZM24 32L48 51L72 32'],
  ['Leaf', '#1FAF7A', 'M32 64C22 40 42 25 71 25C71 54 56 74 32 64ZM24 72L55 41'],
  ['Bolt', '#F5A300', 'M53 21L29 53H46L43 75L67 43H50Z'],
  ['Bell', '#FF7A3D', 'M26 63C32 57 31 50 32 42C34 20 62 20 64 42C65 50 64 57 70 63ZM42 72Q48 77 54 72'],
  [
    'Music',
    '#F5386E',
    'M40 65V30L69 24V59M40 65A7 7 0 1 1 26 65A7 7 0 1 1 40 65M69 59A7 7 0 1 1 55 59A7 7 0 1 1 69 59',
  ],
  ['Cloud', '#19A9C7', 'M34 66C17 66 17 45 32 44C33 24 60 23 63 42C80 43 79 66 62 66Z'],
  ['Flag', '#C23BD9', 'M29 74V25C44 18 53 34 69 27V54C53 61 44 45 29 52'],
  [
    'Pin',
    '#8A5CF2',
    'M48 75C38 64 29 54 29 42C29 16 67 16 67 42C67 54 58 64 48 75ZM54 42A6 6 0 1 1 42 42A6 6 0 1 1 54 42Z',
  ],
];

export function drawIcons(user: User): SceneNode[] {
  const kit = new Kit(user);
  const icons = ICONS.map(([name, color, data], i) => {
    const [x, y] = [(i % COLUMNS) * (SIDE + GAP), Math.floor(i / COLUMNS) * (SIDE + GAP)];
    return kit.group(name, [
      kit.shape('Rectangle', 'Tile', [x, y, SIDE, SIDE], { fills: solid(color), cornerRadius: 24 }),
      kit.path('Glyph', svgpath(data).translate(x, y).toString(), pen('#FFFFFF', 5)),
    ]);
  });
  return icons.slice(0, 1);
}
