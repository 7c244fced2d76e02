import { polygonCage } from '../core/cage/cage.ts';
import { packPoints, type Point } from '../core/geometry/point.ts';
import { polygonContains } from '../core/geometry/polygon.ts';
import { FIGURE, flower } from '../core/lbc/cages.fixture.ts';
import { solveField, type Field } from '../core/lbc/field.ts';
import { localWeights } from '../core/lbc/local-weights.ts';
import { measureWave } from '../core/lbc/measures.fixture.ts';
import { meshOutlines } from '../core/lbc/mesh/mesh-outlines.ts';
import { bind } from '../core/methods/bind.ts';
import { meanValueWeights } from '../core/mean-value/weights.ts';
import { callAfresh } from './lbc/fresh-process.ts';
import { PAPER_ERRORS, readTruth } from './lbc/truth.ts';
import { solveWholeMesh } from './lbc/whole-mesh.ts';
import { formatTiming, measure, printTable, round, verdict } from './measure.ts';

export async function run(): Promise<void> {
  await cageEdits();
  await smoothness();
  await paperCages();
  await scaling();
}

async function cageEdits(): Promise<void> {
  const rows = [];
  for (const [cage, target] of [
    [FIGURE, 150],
    [flower(200), null],
  ] as const) {
    const points = scatter(cage, 15_000);
    let edits = 0;
    const timing = await measure(
      async () => {
        const edited = [{ x: cage[0].x + ++edits / 4, y: cage[0].y }, ...cage.slice(1)];
        (await bind(polygonCage(edited), 'lbc')).weigh(points);
      },
      9,
      3,
    );
    rows.push([
      cage.length,
      formatTiming(timing),
      target ? `${target} ms: ${verdict(timing.median <= target)}` : 'none',
    ]);
  }
  printTable('A cage edited, until Local weights are bound to 5,000 segments', ['Cage points', 'Time', 'Target'], rows);
}

/** Points spread evenly over a cage 400 across, each far from the one before: the worst order for finding them. */
function scatter(cage: readonly Point[], count: number): Float64Array {
  const points: Point[] = [];
  for (let i = 0; points.length < count; i++) {
    const point = { x: 400 * ((i * Math.SQRT2) % 1), y: 400 * ((i * Math.sqrt(3)) % 1) };
    if (polygonContains(cage, point)) points.push(point);
  }
  return packPoints(points);
}

/** Mean value weights have no mesh and no creases, so their turns are those that the cage's own kinks cause. */
const MEAN_VALUE_FIELD: Field = {
  corners: FIGURE.length,
  weighAt(x, y, corners, weights): number {
    if (!polygonContains(FIGURE, { x, y })) return 0;
    corners.set([...FIGURE.keys()]);
    weights.set(meanValueWeights(packPoints(FIGURE), Float64Array.of(x, y)));
    return FIGURE.length;
  },
};

async function smoothness(): Promise<void> {
  const field = await solveField([FIGURE]);
  const rows = [5, 10, 20].map((margin) => {
    const { turn, drift } = measureWave(field, margin);
    return [
      `${margin} px`,
      `${round(turn)}°: ${verdict(turn <= 1)}`,
      `${round(measureWave(MEAN_VALUE_FIELD, margin).turn)}°`,
      `${drift.toFixed(3)} px: ${verdict(drift < 0.05)}`,
    ];
  });
  printTable(
    'The arm of a 400 px figure swung by 45°',
    [
      'Distance from cage points',
      'Greatest turn in half a pixel (target 1°)',
      'With mean value weights',
      'Far limbs move (target 0.05 px)',
    ],
    rows,
  );
}

async function paperCages(): Promise<void> {
  const rows = [];
  for (const name of ['woody', 'cactus', 'gecko'] as const) {
    const { mesh, errorOf } = readTruth(`${name}-table2`);
    const error = errorOf(await localWeights(mesh));
    const coarse = await measure(() => localWeights(mesh), 7);
    const whole = await measure(() => solveWholeMesh(mesh), 3);
    const gradient = await measure(() => localWeights(mesh, { solver: 'gradient' }), 3, 0);
    const { megabytes } = callAfresh(mesh, {});
    rows.push([
      name,
      `${error.toExponential(1)} (${PAPER_ERRORS[name].toExponential(1)})`,
      `${round(megabytes)} MB`,
      verdict(error <= PAPER_ERRORS[name] && megabytes < 100),
      formatTiming(gradient),
      ...[coarse, whole].map((fast) => `${formatTiming(fast)}: ${round(gradient.median / fast.median)} times sooner`),
    ]);
  }
  printTable(
    "The fast solver on Table 2's meshes, at default accuracy (target: the paper's error, in under 100 MB)",
    [
      'Cage',
      "Error (the paper's)",
      'Memory',
      'Target',
      'Gradient solver, on the whole mesh',
      'Fast, on a coarse mesh and interpolated (the default)',
      'Fast, on the whole mesh (like for like)',
    ],
    rows,
  );
}

async function scaling(): Promise<void> {
  const meshes = [await meshOutlines([FIGURE], 4_500), await meshOutlines([FIGURE], 56_000)];
  const rows = [];
  for (const accuracy of ['interactive', 'high'] as const) {
    const times = [];
    for (const mesh of meshes) times.push(await measure(() => localWeights(mesh, { accuracy }), 3, 0));
    const memories = meshes.map((mesh) => callAfresh(mesh, { accuracy }).megabytes);
    const ratios = [times[1].median / times[0].median, memories[1] / memories[0]];
    rows.push([
      accuracy,
      times.map(formatTiming).join(', then '),
      memories.map((megabytes) => `${round(megabytes)} MB`).join(', then '),
      ratios.map(round).join(' and '),
      verdict(Math.max(...ratios) <= 15),
    ]);
  }
  const [few, many] = meshes.map(({ vertices }) => (vertices.length / 2).toLocaleString('en'));
  printTable(
    `The fast solver on ${few} vertices, then ${many} (target: 15 times the time and memory)`,
    ['Accuracy', 'Time', 'Memory', 'Ratios', 'Target'],
    rows,
  );
}
