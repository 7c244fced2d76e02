import { Cancelled, messageOf, WarpError } from '../../core/errors.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { Outcome, Summary } from '../../core/protocol/messages.ts';
import { traceOf, type Trace } from '../../core/protocol/trace.ts';
import type { AnyRecipe } from '../../core/recipe/recipe.ts';
import { planDraft } from '../group/draft.ts';
import { findWarp, isShell, partsIn, warpLayer, type Parts } from '../group/parts.ts';
import { ancestorsOf, enclosingInstance } from '../group/tree.ts';
import { openWarp } from '../group/warp.ts';
import { nameOfLayer, stage } from '../layers/index.ts';
import { isWarp, withArt } from '../link/art.ts';
import type { Editor } from '../link/editor.ts';
import { createWarp, isStale, updateWarp } from '../link/write.ts';
import { takeApart } from '../selection/damage.ts';
import { select } from '../selection/obstacles.ts';
import type { Session } from '../session/session.ts';

/** Goes on past a failure, and accounts for every item: done, or skipped with the reason. */
async function forEach<Item>(
  items: readonly Item[],
  layerOf: (item: Item) => SceneNode,
  pace: Checkpoint,
  work: (item: Item, pace: Checkpoint) => Promise<Outcome>,
): Promise<Summary> {
  const names = items.map((item) => nameOfLayer(layerOf(item)));
  const types = items.map((item) => layerOf(item).type);
  const skipped: Summary['skipped'][number][] = [];
  let cancelled = false;
  let trace: Trace | undefined;
  for (const [i, item] of items.entries()) {
    const skip = (reason: string, edited?: true): number =>
      skipped.push({ name: names[i], reason, ...(edited && { edited }) });
    try {
      if (cancelled) throw new Cancelled();
      await pace(i / items.length);
      const { status } = await work(item, stage(pace, i / items.length, (i + 1) / items.length));
      if (status === 'edited') skip('Its result was edited by hand.', true);
      else if (status !== 'done') skip('Someone else changed it meanwhile.');
    } catch (error) {
      cancelled ||= error instanceof Cancelled;
      trace ??= traceOf(error, 'Working through several layers', [types[i]]);
      skip(messageOf(error));
    }
  }
  return { done: items.length - skipped.length, skipped, ...(trace && { trace }) };
}

export function selectedWarps(): Parts[] {
  const found = figma.currentPage.selection.flatMap((node) => (enclosingInstance(node) ? [] : (findWarp(node) ?? [])));
  return Array.from(new Map(found.map((parts) => [warpLayer(parts), parts])).values());
}

/** A warp's source may hold other warps, or instances of a component that holds one. Those must be refreshed first. */
function sourcesFirst(warps: readonly Parts[]): Parts[] {
  const ranked = warps.map((parts) => {
    const around = [warpLayer(parts), ...ancestorsOf(warpLayer(parts))];
    return { parts, depth: around.length, inComponent: Number(around.some(({ type }) => type === 'COMPONENT')) };
  });
  return ranked.sort((a, b) => b.inComponent - a.inComponent || b.depth - a.depth).map(({ parts }) => parts);
}

/** Rewrites the stale ones. Those already up to date count as done. */
export function refreshWarps(editor: Editor, warps: readonly Parts[], pace: Checkpoint): Promise<Summary> {
  return forEach(sourcesFirst(warps), warpLayer, pace, async (parts, share) => {
    const warp = openWarp(parts.shell ? partsIn(parts.shell) : parts);
    return withArt(editor, warp, stage(share, 0, 0.4), async (art) => {
      if (!isStale(warp, art)) return { status: 'done' };
      return updateWarp(warp, { editor, art, state: warp.state, pace: stage(share, 0.4, 1) });
    });
  });
}

export async function removeWarps(warps: readonly Parts[], pace: Checkpoint): Promise<Summary> {
  let freed: readonly SceneNode[] = [];
  const summary = await forEach(warps, warpLayer, pace, async (parts, share) => {
    freed = freed.concat(await takeApart(parts, share));
    return { status: 'done' };
  });
  if (freed.length > 0) select(freed.filter((node) => !node.removed));
  return summary;
}

/** Gives each layer a warp of its own. One that is a warp already gets the recipe in place of its cage and pose. */
export async function applyRecipe(
  session: Session,
  { recipe, force }: { recipe: AnyRecipe; force?: boolean },
  pace: Checkpoint,
): Promise<Summary> {
  const { editing, editor } = session;
  if (!editing) throw new WarpError('Select the layers to warp first.');
  const { target } = editing;
  const nodes = isWarp(target) ? [target.shell] : target.art;
  const layers = [...nodes];
  const summary = await forEach(
    nodes,
    (node) => node,
    pace,
    async (node, share) => {
      const own = isShell(node) ? openWarp(partsIn(node)) : await planDraft([node], null, stage(share, 0, 0));
      return withArt(editor, own, stage(share, 0, 0.4), async (art) => {
        const state = await editor('fitRecipe', {
          artwork: art.id,
          recipe,
          ...(isWarp(own) && { replaces: own.state }),
        });
        const writing = { editor, art, state, force, pace: stage(share, 0.4, 1) };
        if (isWarp(own)) return updateWarp(own, writing);
        const warp = await createWarp(own, writing);
        if (warp) layers[layers.indexOf(node)] = warp.shell;
        return { status: warp ? 'done' : 'outdated' };
      });
    },
  );
  select(layers.filter((node) => !node.removed));
  session.setSubject(null);
  return summary;
}

export function describeSummary(verb: string, { done, skipped }: Summary): string {
  if (done + skipped.length === 0) return 'There is no warp here.';
  const count = `${verb} ${done} ${done === 1 ? 'warp' : 'warps'}.`;
  const reasons = skipped.slice(0, 3).map(({ name, reason }) => `Skipped "${name}": ${reason}`);
  const more = skipped.length > reasons.length ? [`Skipped ${skipped.length - reasons.length} more.`] : [];
  return [count, ...reasons, ...more].join(' ');
}
