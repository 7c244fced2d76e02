import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { validateVectorNetwork } from '@open-pencil/scene-graph/vector-network';
import { printTable } from '../../bench/measure.ts';
import { bakeCorners } from '../../core/artwork/corners.ts';
import { networkBounds, type Network } from '../../core/artwork/network.ts';
import { fillAreas } from '../../core/artwork/paths.ts';
import { spelledOut } from '../../core/artwork/spell-out.ts';
import { networkFault } from '../../core/artwork/validate.ts';
import { IDENTITY } from '../../core/geometry/affine.ts';
import { longerSide } from '../../core/geometry/box.ts';
import { bind } from '../../core/methods/bind.ts';
import { defaultTolerance, recipeToState } from '../../core/recipe/state.ts';
import { warpNetwork } from '../../core/warp/network.ts';
import { strayOf } from '../support/stray.ts';
import { strongBend } from './bend.ts';

const FILE = new URL('../../../shared/figma/radix-networks.json.gz', import.meta.url);
/** Most of the networks are icons on a square of this side. */
const ICON = 15;

const regionShape = (network: Network) =>
  network.regions?.length ? fillAreas(network).map(({ paths }) => paths.map((path) => path.closed)) : [];

/** Networks drawn in Figma, under a strong bend and an unmoved cage. */
export async function run(): Promise<string[]> {
  const networks: { name: string; vectorNetwork: Network }[] = JSON.parse(gunzipSync(readFileSync(FILE)).toString());
  const [rows, failures]: [unknown[][], string[]] = [[], []];
  for (const method of ['lbc', 'mvc'] as const) {
    const cages = new Map();
    let [before, after, worst] = [0, 0, 0];
    for (const [index, { name, vectorNetwork: source }] of networks.entries()) {
      const fail = (fault: string) => failures.push(`${method}, network ${index} (${name}): ${fault}`);
      // One solve serves all the networks of about one size.
      const bounds = networkBounds(source);
      const side = ICON * 2 ** Math.ceil(Math.log2(Math.max(bounds ? longerSide(bounds) : 0, 1) / ICON));
      const square = { x: 0, y: 0, width: side, height: side };
      const { cage, pose } = recipeToState(strongBend(square), null);
      if (!cages.has(side)) cages.set(side, await bind(cage, method));
      const [bent, unmoved] = [pose, cage].map((to) => cages.get(side).map(to));
      const tolerance = defaultTolerance(square);

      if (!isDeepStrictEqual(warpNetwork(source, IDENTITY, unmoved, tolerance), source)) fail('changed at rest');
      const result = warpNetwork(source, IDENTITY, bent, tolerance);
      const fault = networkFault(result);
      if (fault) fail(fault);
      for (const objection of validateVectorNetwork(spelledOut({ network: result }))) fail(objection);
      if (!isDeepStrictEqual(regionShape(result), regionShape(source))) fail('a loop opened or closed');
      const drawn = bakeCorners(source);
      const error = strayOf(drawn, result, bent) / tolerance;
      if (!(error <= 1)) fail(`strays by ${error.toFixed(2)} tolerances`);
      [before, after, worst] = [before + drawn.segments.length, after + result.segments.length, Math.max(worst, error)];
    }
    rows.push([method, networks.length, before, after, worst.toFixed(2)]);
  }
  printTable(
    'Networks from Figma',
    ['Method', 'Networks', 'Segments', 'After a strong bend', 'Error, in tolerances'],
    rows,
  );
  return failures;
}
