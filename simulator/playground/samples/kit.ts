import type {
  GradientPaint,
  GroupNode,
  RGB,
  SceneNode,
  SolidPaint,
  TextNode,
} from '@figma/plugin-typings/plugin-api-standalone';
import type { User } from '../../figma/user.ts';

function rgb(hex: string): RGB {
  const [r, g, b] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
  return { r, g, b };
}

export const solid = (hex: string, opacity = 1): SolidPaint[] => [{ type: 'SOLID', color: rgb(hex), opacity }];

/** From the top down, or from the centre out. */
export function gradient(kind: 'LINEAR' | 'RADIAL', ...colors: string[]): GradientPaint[] {
  const gradientStops = colors.map((hex, i) => ({ position: i / (colors.length - 1), color: { ...rgb(hex), a: 1 } }));
  return [
    {
      type: `GRADIENT_${kind}`,
      gradientStops,
      gradientTransform: [
        [0, 1, 0],
        [-1, 0, 1],
      ],
    },
  ];
}

export const pen = (hex: string, strokeWeight: number): object => ({
  strokes: solid(hex),
  strokeWeight,
  strokeCap: 'ROUND',
  strokeJoin: 'ROUND',
});

type Rectangle = [x: number, y: number, width: number, height: number];

/** Short ways to draw named layers. */
export class Kit {
  constructor(private readonly user: User) {}

  path(name: string, data: string, properties: object): SceneNode {
    return this.user.drawPath(data, { name, ...properties });
  }

  shape(
    kind: 'Rectangle' | 'Ellipse' | 'Star',
    name: string,
    [x, y, width, height]: Rectangle,
    properties: object,
  ): SceneNode {
    const node = this.user.figma[`create${kind}`]();
    node.resize(width, height);
    return Object.assign(node, { name, x, y }, properties);
  }

  disc(name: string, x: number, y: number, radius: number, properties: object): SceneNode {
    return this.shape('Ellipse', name, [x - radius, y - radius, 2 * radius, 2 * radius], properties);
  }

  /** Centred on `x`, with its top at `y`. */
  text(name: string, characters: string, [x, y]: [number, number], style: string, properties: object): TextNode {
    const settings = { name, fontName: { family: 'Inter', style }, textAlignHorizontal: 'CENTER', characters };
    const node = Object.assign(this.user.figma.createText(), settings, properties);
    return Object.assign(node, { name, x: x - node.width / 2, y });
  }

  group(name: string, children: SceneNode[]): GroupNode {
    const { figma } = this.user;
    return Object.assign(figma.group(children, figma.currentPage), { name });
  }
}
