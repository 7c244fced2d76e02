import { afterEach, describe, expect, test, vi } from 'vitest';
import { AWKWARD_CAGES, FIGURE } from '../cages.fixture.ts';
import { localWeights } from '../local-weights.ts';
import { leastOf, meanSquaredError } from '../measures.fixture.ts';
import { cellCentres, NO_TWIN } from '../mesh/cells.ts';
import { checkUnfolded } from '../mesh/check-mesh.ts';
import { meshOutlines } from '../mesh/mesh-outlines.ts';
import { readPlaneMesh } from '../mesh/plane-mesh.ts';
import { posePlaneProblem } from '../problem.ts';
import { ELBOW, meshCubes } from '../solid/cubes.fixture.ts';
import { poseSolidProblem } from '../solid/solid-mesh.ts';
import { unwatched } from '../stage.ts';
import { GradientAdmm } from './admm.ts';
import { buildConstraints } from './constraints.ts';
import { integrate } from './integrate.ts';
import { coarsen, inSweepOrder, shareOf } from './levels.ts';
import { prolong } from './prolong.ts';

const planeProblem = async (outlines, vertexCount) =>
  inSweepOrder(await posePlaneProblem(readPlaneMesh(await meshOutlines(outlines, vertexCount)), unwatched));
const solidProblem = (parts) => inSweepOrder(poseSolidProblem(meshCubes(ELBOW, parts, 0.2).mesh));
const sum = (values) => values.reduce((total, value) => total + value);

function run(admm, iterations) {
  for (let i = 0; i < iterations; i++) admm.iterate();
  return integrate(admm, buildConstraints(admm.problem));
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['in the plane', () => planeProblem(AWKWARD_CAGES['collinear points'], 40), () => planeProblem([FIGURE], 1500)],
  ['in space', () => solidProblem(2), () => solidProblem(6)],
])('%s', (_, small, large) => {
  test('the script takes the same steps as the SIMD kernel, and measures the same residuals', async () => {
    const problem = await small();
    const simd = new GradientAdmm(problem, buildConstraints(problem), 3);
    vi.resetModules();
    vi.stubGlobal('WebAssembly', undefined);
    const script = new (await import('./admm.ts')).GradientAdmm(problem, buildConstraints(problem), 3);
    vi.resetModules();
    // Only the kernel's arrays share one memory.
    expect([simd, script].map(({ variables }) => variables.G.buffer === variables.vZ.buffer)).toEqual([true, false]);
    const [expected, found] = [run(simd, 20), run(script, 20)];
    expect(meanSquaredError(found, expected, expected.length)).toBeLessThan(1e-12);
    const residuals = [simd.iterate(), script.iterate()];
    expect(residuals[1].primal / residuals[0].primal).toBeCloseTo(1, 3);
    expect(residuals[1].dual / residuals[0].dual).toBeCloseTo(1, 3);
  });

  test('a start from the coarse mesh, duals and all, is several times nearer the minimum', async () => {
    const problem = await large();
    const level = coarsen(problem);
    const [coarse, warm, cold] = [level.problem, problem, problem].map(
      (own) => new GradientAdmm(own, buildConstraints(own), 3),
    );
    run(coarse, 300);
    prolong(coarse, warm, level.parents);
    const early = [run(warm, 30), run(cold, 30)];
    const settled = run(warm, 200);
    const [warmError, coldError] = early.map((weights) => meanSquaredError(weights, settled, settled.length));
    expect(warmError).toBeLessThan(coldError / 10);
  });
});

test.each([
  ...Object.entries(AWKWARD_CAGES).map(([name, outlines]) => [name, () => planeProblem(outlines, 300)]),
  ['an elbow in space', () => solidProblem(5)],
])('a coarse mesh fills the same cage, and holds the centre of each fine cell: %s', async (name, pose) => {
  const fine = await pose();
  const { problem, parents } = coarsen(fine);
  const slots = fine.dimension + 1;
  // The strip is one cell across, and longer cells there would be slivers.
  expect(problem.sizes.length / fine.sizes.length).toBeLessThan(name === 'long strip' ? 1 : 0.6);
  expect(sum(problem.sizes) / sum(fine.sizes)).toBeCloseTo(1, 9);
  checkUnfolded(problem, problem.hats, problem.twins);
  const isOnCage = (slot) =>
    [...problem.cells.subarray(slot - (slot % slots), slot - (slot % slots) + slots)].every(
      (vertex) => vertex === problem.cells[slot] || problem.boundary[vertex],
    );
  expect(problem.twins.every((twin, slot) => twin !== NO_TWIN || isOnCage(slot))).toBe(true);
  const centres = cellCentres(fine);
  const held = parents.filter((parent, cell) =>
    Array.from({ length: slots }).every((_, k) => shareOf(problem, parent * slots + k, centres, cell) > -1e-6),
  );
  expect(held.length / parents.length).toBeGreaterThan(0.99);
});

test.each(['narrow slit', 'island in a hole'])('through its coarse meshes it finds the minimum: %s', async (name) => {
  const mesh = await meshOutlines(AWKWARD_CAGES[name], 1200);
  const best = await localWeights(mesh, { accuracy: 'high' });
  const weights = await localWeights(mesh, { solver: 'gradient', accuracy: 'high' });
  expect(meanSquaredError(weights, best, best.length)).toBeLessThan(1e-6);
  expect(leastOf(weights)).toBeGreaterThan(-0.002);
});
