import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import { polygonCage } from '../core/cage/cage.ts';
import { packPoints, type Point } from '../core/geometry/point.ts';
import { polygonContains } from '../core/geometry/polygon.ts';
import { FIGURE, flower } from '../core/lbc/cages.fixture.ts';
import { solveField, type Field } from '../core/lbc/field.ts';
import { GradientAdmm } from '../core/lbc/gradient/admm.ts';
import { integrate } from '../core/lbc/gradient/integrate.ts';
import { GRADIENT_SETTINGS } from '../core/lbc/gradient/solve.ts';
import { localWeights, type LocalWeightOptions, type TriangleMesh } from '../core/lbc/local-weights.ts';
import { measureWave } from '../core/lbc/measures.fixture.ts';
import { meshOutlines } from '../core/lbc/mesh/mesh-outlines.ts';
import { readPlaneMesh } from '../core/lbc/mesh/plane-mesh.ts';
import { posePlaneProblem } from '../core/lbc/problem.ts';
import { unwatched } from '../core/lbc/stage.ts';
import { bind } from '../core/methods/bind.ts';
import { meanValueWeights } from '../core/mean-value/weights.ts';
import { PAPER_ERRORS, readTruth, type Truth } from './lbc/truth.ts';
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
    const truth = readTruth(`${name}-table2`);
    const error = truth.errorOf(await localWeights(truth.mesh));
    const fast = await measure(() => localWeights(truth.mesh), 7);
    const plain = await timeGradientSolver(truth, PAPER_ERRORS[name]);
    const first = firstCall(truth.mesh, {});
    const ratio = plain.milliseconds / fast.median;
    rows.push([
      name,
      `${error.toExponential(1)} (${PAPER_ERRORS[name].toExponential(1)})`,
      formatTiming(fast),
      `${round(first.milliseconds)} ms`,
      `${round(plain.milliseconds / 1000)} s, ${plain.iterations} iterations`,
      round(ratio),
      `${round(first.megabytes)} MB`,
      verdict(error <= PAPER_ERRORS[name] && ratio >= 30 && first.megabytes < 100),
    ]);
  }
  printTable(
    "Table 2's meshes, at default accuracy (target: the paper's error, 30 times sooner, under 100 MB)",
    [
      'Cage',
      "Error (the paper's)",
      'Fast solver',
      'Its first call',
      "Gradient solver, to the paper's error",
      'Ratio',
      'Memory',
      'Target',
    ],
    rows,
  );
}

/** The gradient solver is stopped as soon as it has the error, and is not charged for being checked. */
async function timeGradientSolver(truth: Truth, error: number): Promise<{ milliseconds: number; iterations: number }> {
  const { penalty, mostIterations } = GRADIENT_SETTINGS.interactive;
  let start = performance.now();
  const problem = await posePlaneProblem(readPlaneMesh(truth.mesh), unwatched);
  const admm = new GradientAdmm(problem, penalty);
  for (let iterations = 1; iterations <= mostIterations; iterations++) {
    admm.iterate();
    if (iterations % 10 !== 0) continue;
    const paused = performance.now();
    if (truth.errorOf(integrate(problem, admm.G)) <= error) return { milliseconds: paused - start, iterations };
    start += performance.now() - paused;
  }
  throw new Error(`The gradient solver did not reach an error of ${error}.`);
}

async function scaling(): Promise<void> {
  const meshes = [await meshOutlines([FIGURE], 4_500), await meshOutlines([FIGURE], 56_000)];
  const rows = [];
  for (const accuracy of ['interactive', 'high'] as const) {
    const times = [];
    for (const mesh of meshes) times.push(await measure(() => localWeights(mesh, { accuracy }), 3, 0));
    const memories = meshes.map((mesh) => firstCall(mesh, { accuracy }).megabytes);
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

/** The time of one call in a new process, and how far that process's peak memory rises above what it held before. */
function firstCall(mesh: TriangleMesh, options: LocalWeightOptions): { milliseconds: number; megabytes: number } {
  const script = fileURLToPath(new URL('lbc/first-call.ts', import.meta.url));
  const input = serialize({ mesh, options });
  // A child's peak starts at the size of its parent. The tsx command is a small parent between it and this large one.
  const tsx = createRequire(import.meta.url).resolve('tsx/cli');
  return JSON.parse(execFileSync(process.execPath, [tsx, script], { input, encoding: 'utf8' }));
}
