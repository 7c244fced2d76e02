import { BLUE, colourAt, rectangle, RED, SQUARE, throws, vector, type Probe } from './probe.ts';

/** Takes the left of the layer's unit box to 0.5, and its right to 1. */
const TO_RIGHT_HALF: Transform = [
  [0.5, 0, 0.5],
  [0, 1, 0],
];

export const PAINT_PROBES: Probe[] = [
  {
    fact: 'gradientTransform leads from the layer’s unit box to the gradient',
    async holds(window) {
      const gradientStops = [
        { position: 0.7, color: { ...RED.color, a: 1 } },
        { position: 0.71, color: { ...BLUE.color, a: 1 } },
      ];
      const node = Object.assign(rectangle(0, 0, 100), {
        fills: [{ type: 'GRADIENT_LINEAR', gradientStops, gradientTransform: TO_RIGHT_HALF }],
      });
      return (await colourAt(window, node, 35, 10)) === 'red' && (await colourAt(window, node, 48, 10)) === 'blue';
    },
  },
  {
    fact: 'imageTransform leads from the layer’s unit box to the image',
    async holds(window) {
      const imageHash = figma.createImage(await window('picture')).hash;
      const node = Object.assign(rectangle(0, 0, 100), {
        fills: [{ type: 'IMAGE', scaleMode: 'CROP', imageHash, imageTransform: TO_RIGHT_HALF }],
      });
      return (await colourAt(window, node, 20, 10)) === 'blue';
    },
  },
  {
    fact: 'Assigning fills detaches their style',
    unknown: 'assigningDetachesStyle',
    async holds() {
      const [node, style] = [rectangle(), Object.assign(figma.createPaintStyle(), { paints: [BLUE] })];
      try {
        await node.setFillStyleIdAsync(style.id);
        node.fills = [BLUE];
        return node.fillStyleId === '';
      } finally {
        style.remove();
      }
    },
  },
  {
    fact: 'An image paint without an image can be written',
    unknown: 'takesAllItGives',
    holds: async () =>
      !(await throws(() => (rectangle().fills = [{ type: 'IMAGE', scaleMode: 'FILL', imageHash: null }]))),
  },
  {
    fact: 'A vector takes glass',
    unknown: 'takesAllItGives',
    async holds() {
      const node = await vector(SQUARE, [0, 1, 2, 3]);
      const light = { lightIntensity: 0.5, lightAngle: 45, refraction: 0.5, depth: 4, dispersion: 0.2, radius: 2 };
      return !(await throws(() => (node.effects = [{ type: 'GLASS', visible: true, ...light }])));
    },
  },
  {
    fact: 'A miter limit above 16 can be written',
    unknown: 'takesAllItGives',
    holds: async () => !(await throws(() => (figma.createVector().strokeMiterLimit = 20))),
  },
  {
    fact: 'A vector takes a shadow with spread',
    unknown: 'spreadOnAnyLayer',
    async holds() {
      const node = await vector(SQUARE, [0, 1, 2, 3]);
      const color = { ...RED.color, a: 1 };
      const shadow = {
        type: 'DROP_SHADOW',
        color,
        offset: { x: 0, y: 2 },
        radius: 4,
        spread: 3,
        visible: true,
        blendMode: 'NORMAL',
      } as const;
      return !(await throws(() => (node.effects = [shadow])));
    },
  },
];
