import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { allLayers, type Artwork, type Layer } from '../../core/artwork/artwork.ts';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { mapCagePoints } from '../../core/cage/cage.ts';
import { defaultCage } from '../../core/cage/default.ts';
import { restingState, type WarpState } from '../../core/state/warp-state.ts';
import { newFile, runPlugin, type HeadlessPlugin, type Release } from '../../tests/support/headless.ts';

export interface Cost {
  /** The sandbox's own processor time, without the simulation's. */
  readonly seconds: number;
  /** The same with the simulation's, which includes copying values in and out of the sandbox. */
  readonly simulated: number;
  readonly accesses: number;
  /** How many result layers were given a network. */
  readonly changed: number;
}

export type Costs = Record<'opening' | 'first' | 'later' | 'nudges' | 'reopened', Cost>;

const OPENINGS = 5;
const LATER_PULLS = [0.15, 0.25, 0.2];
const NUDGES = 10;
const BETWEEN_NUDGES_MS = 150;
const WARM_UP_LAYERS = 100;

export async function releasedSandbox(folder: string): Promise<Release> {
  const service = (await import(pathToFileURL(join(folder, 'ui/worker/service.ts')).href)) as Omit<Release, 'code'>;
  const { main } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8')) as { main: string };
  return { ...service, code: readFileSync(join(folder, main), 'utf8') };
}

export const restingOn = (plugin: HeadlessPlugin): WarpState =>
  restingState(defaultCage(artworkBounds(plugin.artwork())!));

/** With the first corner drawn out by a share of the cage's width. */
export function pulled(state: WarpState, share: number): WarpState {
  const reach = share * (state.cage[0][1].x - state.cage[0][0].x);
  const pose = mapCagePoints(state.cage, (point, i) => (i === 0 ? { ...point, x: point.x - reach } : point));
  return { ...state, pose };
}

/** Every nth leaf, in the groups that hold it. */
export function thinned({ layers }: Artwork, n: number): Artwork {
  let leaves = 0;
  const thin = (all: readonly Layer[]): Layer[] =>
    all.flatMap((layer): Layer[] => {
      if (layer.kind !== 'group') return leaves++ % n === 0 ? [layer] : [];
      const children = thin(layer.children);
      return children.length > 0 ? [{ ...layer, children }] : [];
    });
  return { layers: thin(layers) };
}

/** Figma's QuickJS is compiled long before a plugin runs. Ours is compiled as it goes, which is not the plugin's time. */
export async function warmUp(artwork: Artwork, release?: Release): Promise<void> {
  const { user } = newFile();
  user.select(user.place(thinned(artwork, Math.ceil(allLayers(artwork.layers).length / WARM_UP_LAYERS))));
  // Left to itself, V8 would optimize it on another thread, whose time the sandbox's clock counts too.
  setFlagsFromString('--no-liftoff');
  const plugin = await runPlugin(user, { release }).finally(() => setFlagsFromString('--liftoff'));
  for (const share of [0.1, 0.2]) await plugin.save(pulled(restingOn(plugin), share));
  await plugin.close();
}

/**
 * The costs of each release, with undefined for today's. All run in today's simulation, so that only the plugin differs,
 * and they take turns, so that a slow spell of the machine falls on all alike. Of work that is repeated, the median.
 */
export async function measureSandboxes(artwork: Artwork, releases: readonly (Release | undefined)[]): Promise<Costs[]> {
  const trials = releases.map((release) => ({ steps: trial(artwork, release), costs: new Map<keyof Costs, Cost[]>() }));
  for (let done = false; !done;) {
    for (const { steps, costs } of trials) {
      const step = await steps.next();
      done = !!step.done;
      if (!step.done) costs.set(step.value[0], [...(costs.get(step.value[0]) ?? []), step.value[1]]);
    }
  }
  const median = (all: Cost[]): Cost => all.sort((a, b) => a.seconds - b.seconds)[all.length >> 1];
  return trials.map(({ costs }) => Object.fromEntries([...costs].map(([work, all]) => [work, median(all)])) as Costs);
}

async function* trial(artwork: Artwork, release?: Release): AsyncGenerator<[keyof Costs, Cost]> {
  await warmUp(artwork, release);
  const { user, file } = newFile();
  user.select(user.place(artwork));
  let networks = 0;
  file.onPluginNetwork = () => void networks++;

  let plugin = await runPlugin(user, { release });
  const soFar = (): Cost => ({
    seconds: plugin.run.timeSpent.sandbox / 1000,
    simulated: plugin.run.timeSpent.total / 1000,
    accesses: plugin.run.accesses,
    changed: networks,
  });
  async function costOf(shares: readonly number[]): Promise<Cost> {
    const start = soFar();
    const { subject, revision } = plugin.view;
    const saves = [];
    for (const share of shares) {
      saves.push(plugin.call('save', { subject, revision, state: pulled(rest, share) }));
      await new Promise((resolve) => setTimeout(resolve, BETWEEN_NUDGES_MS));
    }
    const { status } = (await Promise.all(saves)).at(-1)!;
    if (status !== 'done') throw new Error(`The gesture ended as "${status}".`);
    await plugin.settle();
    const end = soFar();
    // One network is the pose's.
    return {
      seconds: end.seconds - start.seconds,
      simulated: end.simulated - start.simulated,
      accesses: end.accesses - start.accesses,
      changed: end.changed - start.changed - 1,
    };
  }

  yield ['opening', soFar()];
  for (let opened = 1; opened < OPENINGS; opened++) {
    await plugin.close();
    plugin = await runPlugin(user, { release });
    yield ['opening', soFar()];
  }
  const rest = restingOn(plugin);
  yield ['first', await costOf([0.1])];
  for (const share of LATER_PULLS) yield ['later', await costOf([share])];
  // The earlier release writes every nudge in full, which takes minutes.
  const nudges = Array.from({ length: NUDGES }, (_, i) => 0.21 + i / 100);
  yield ['nudges', release ? { seconds: NaN, simulated: NaN, accesses: NaN, changed: NaN } : await costOf(nudges)];
  await plugin.close();
  plugin = await runPlugin(user, { release });
  yield ['reopened', await costOf([0.1])];
  await plugin.close();
}
