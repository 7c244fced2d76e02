import { BLUE, near, rectangle, RED, same, SQUARE, throws, vector, type Probe } from './probe.ts';

const WHOLE = { windingRule: 'NONZERO', loops: [[0, 1, 2, 3]] } as const;

async function twoRegions(): Promise<VectorNode> {
  const node = await vector(SQUARE, [0, 1, 2, 3]);
  const { vertices, segments } = node.vectorNetwork;
  await node.setVectorNetworkAsync({
    vertices,
    segments: [...segments, { start: 0, end: 2 }],
    regions: [
      { windingRule: 'NONZERO', loops: [[0, 1, 4]], fills: [RED] },
      { windingRule: 'NONZERO', loops: [[4, 2, 3]], fills: [BLUE] },
    ],
  });
  return node;
}

export const NETWORK_PROBES: Probe[] = [
  {
    fact: 'Writing a network fits the box to the curves, without the stroke, and moves the layer so that they stay put',
    async holds() {
      const node = Object.assign(figma.createVector(), { x: 100, y: 200, strokeWeight: 8 });
      const bow = { start: 0, end: 1, tangentStart: { x: 0, y: -40 }, tangentEnd: { x: 0, y: -40 } };
      await node.setVectorNetworkAsync({
        vertices: [
          { x: 10, y: 50 },
          { x: 70, y: 50 },
        ],
        segments: [bow],
      });
      const [{ x, y }] = node.vectorNetwork.vertices;
      return (
        near(node.x, 110) &&
        near(node.y, 220) &&
        near(node.width, 60) &&
        near(node.height, 30) &&
        near(x, 0) &&
        near(y, 30)
      );
    },
  },
  {
    fact: 'Coordinates are stored as 32-bit floats',
    holds: async () =>
      (
        await vector([
          [0, 0],
          [0.1, 1],
        ])
      ).vectorNetwork.vertices[1].x === Math.fround(0.1),
  },
  {
    fact: 'A vector can have no height',
    holds: async () =>
      near(
        (
          await vector([
            [0, 0],
            [30, 0],
          ])
        ).height,
        0,
      ),
  },
  {
    fact: 'Vertices and segments read back in the order written',
    async holds() {
      const points = [
        [40, 40],
        [0, 30],
        [20, 0],
        [30, 10],
      ];
      const { vertices, segments } = (await vector(points, [0, 1, 2, 3])).vectorNetwork;
      return (
        same(
          vertices.map(({ x, y }) => [x, y]),
          points,
        ) &&
        same(
          segments.map(({ start }) => start),
          [0, 1, 2, 3],
        )
      );
    },
  },
  { fact: 'Fills read as mixed where regions differ', holds: async () => (await twoRegions()).fills === figma.mixed },
  {
    fact: 'A layer reports its own fills when all its regions have been painted another',
    async holds() {
      const node = await vector(SQUARE, [0, 1, 2, 3]);
      const regions = [{ ...WHOLE, fills: [BLUE] }];
      await node.setVectorNetworkAsync({ ...node.vectorNetwork, regions });
      const red = (fills: unknown): number => (fills as SolidPaint[])[0].color.r;
      return red(node.fills) === 1 && red(node.vectorNetwork.regions?.[0].fills) === 0;
    },
  },
  {
    fact: 'Assigning fills overwrites those of every region',
    async holds() {
      const node = Object.assign(await twoRegions(), { fills: [RED] });
      return (node.vectorNetwork.regions ?? []).every(({ fills = [RED] }) => (fills[0] as SolidPaint).color.r === 1);
    },
  },
  {
    fact: 'A region without fills of its own reports the layer’s',
    unknown: 'regionsReportFills',
    holds: async () => (await vector(SQUARE, [0, 1, 2, 3])).vectorNetwork.regions?.[0].fills?.length === 1,
  },
  {
    fact: 'A loop that does not close can be written',
    unknown: 'acceptsOpenLoops',
    holds: async () => !(await throws(() => vector(SQUARE, [0, 1, 2]))),
  },
  {
    fact: 'A loop listed out of order can be written',
    unknown: 'acceptsUnorderedLoops',
    holds: async () => !(await throws(() => vector(SQUARE, [0, 2, 1, 3]))),
  },
  {
    fact: 'A written vertex that names no cap or join takes the layer’s',
    unknown: 'verticesInheritCaps',
    async holds() {
      const node = Object.assign(await vector(SQUARE), { strokeCap: 'ROUND', strokeJoin: 'BEVEL' });
      const { vertices, segments } = node.vectorNetwork;
      await node.setVectorNetworkAsync({ vertices: vertices.map(({ x, y }) => ({ x, y })), segments });
      return node.strokeCap === 'ROUND' && node.strokeJoin === 'BEVEL';
    },
  },
  {
    fact: 'Writing a network leaves the layer’s own fills alone',
    unknown: 'networkKeepsFills',
    async holds() {
      const node = await vector(SQUARE, [0, 1, 2, 3]);
      const { vertices, segments } = node.vectorNetwork;
      await node.setVectorNetworkAsync({ vertices, segments, regions: [{ ...WHOLE, fills: [BLUE] }] });
      await node.setVectorNetworkAsync({ vertices, segments, regions: [] });
      return (node.fills as SolidPaint[])[0].color.r === 1;
    },
  },
  {
    fact: 'A region takes a pattern paint',
    unknown: 'regionsTakePatterns',
    async holds() {
      const node = await vector(SQUARE, [0, 1, 2, 3]);
      const pattern: PatternPaint = {
        type: 'PATTERN',
        sourceNodeId: rectangle().id,
        tileType: 'RECTANGULAR',
        scalingFactor: 1,
        spacing: { x: 0, y: 0 },
        horizontalAlignment: 'START',
      };
      const regions = [{ ...WHOLE, fills: [pattern] }];
      return !(await throws(() => node.setVectorNetworkAsync({ ...node.vectorNetwork, regions })));
    },
  },
  {
    fact: 'Values read from a layer are frozen',
    unknown: 'readsAreFrozen',
    holds: async () => Object.isFrozen((await vector(SQUARE)).vectorNetwork.vertices[0]),
  },
  {
    fact: 'Writing a network waits for the event loop',
    unknown: 'asyncCallsYield',
    async holds() {
      let timerRan = false;
      setTimeout(() => (timerRan = true), 0);
      await vector(SQUARE);
      return timerRan;
    },
  },
];
