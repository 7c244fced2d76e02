import { orElse } from './refusals.ts';

// A layer takes its variable modes from its ancestors, so whatever is made from it on the page has to be given them.

/** The mode of each collection of variables, by their ids. */
export type Modes = Readonly<Record<string, string>>;

/** A mode is set by its collection, which takes a wait to fetch. Null for one that is out of this user's reach. */
const collections = new Map<string, VariableCollection | null>();

export const modesOf = (node: SceneNode | PageNode): Modes =>
  orElse(() => (node.type === 'PAGE' ? node.explicitVariableModes : node.resolvedVariableModes), {});

/** Readies the modes to be set without a wait. Returns a promise only if there is something to fetch. */
export function loadModes(modes: Modes): Promise<unknown> | undefined {
  const unknown = Object.keys(modes).filter((id) => !collections.get(id));
  const load = async (id: string): Promise<unknown> =>
    collections.set(id, await figma.variables.getVariableCollectionByIdAsync(id));
  return unknown.length > 0 ? Promise.all(unknown.map((id) => load(id).catch(() => null))) : undefined;
}

export const defaultMode = (id: string): string | undefined => collections.get(id)?.defaultModeId;

/** Sets those of the loaded modes that the node does not have where it stands. False if any could not be set. */
export function keepModes(node: SceneNode, modes: Modes): boolean {
  const ids = Object.keys(modes);
  const present = ids.length > 0 ? modesOf(node) : {};
  const results = ids.map((id) => present[id] === modes[id] || setMode(node, id, modes[id]));
  return !results.includes(false);
}

/** Sets one loaded collection's mode, or with no mode leaves it to be inherited. False if that could not be done. */
export function setMode(node: SceneNode, id: string, mode: string | undefined): boolean {
  const collection = collections.get(id);
  if (!collection) return false;
  return orElse(() => {
    if (mode) node.setExplicitVariableModeForCollection(collection, mode);
    else node.clearExplicitVariableModeForCollection(collection);
    return true;
  }, false);
}
