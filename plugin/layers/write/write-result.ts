import type { Notice } from '../../../core/artwork/artwork.ts';
import type { Affine } from '../../../core/geometry/affine.ts';
import type { Checkpoint } from '../../../core/progress.ts';
import type { ResultEntry } from '../../../core/protocol/messages.ts';
import { Spares } from '../../../core/protocol/packed-networks.ts';
import { PageReader, type ResultPage } from '../../../core/protocol/result-page.ts';
import { stage } from '../pacer.ts';
import { nameOfLayer } from '../refusals.ts';
import { editedAmong, wasRearranged } from './hand-edits.ts';
import { doubtSelection } from './ledger.ts';
import { imageHashes } from './paints.ts';
import { Placer } from './placer.ts';
import { planWrite, type Plan } from './plan.ts';
import { liesAt, resultToPage, sampleLeaves, type Container } from './position.ts';
import { writeRefusals } from './refused.ts';
import { canReshape, isUntouched, reshape } from './reshape.ts';
import { ResultTree, type ResultTarget } from './result-tree.ts';
import { survey, type Found, type Survey } from './survey.ts';
import { noteFailure, writeLayer, type Change, type Writing } from './write-layer.ts';

/** A page's layers arrive in one go, though their networks are unpacked one by one. */
const LAYERS_PER_PAGE = 64;
const MOST_MISSING_NAMED = 24;

/** A warped artwork, fetched a page at a time. */
export interface ResultFeed {
  readonly count: number;
  list(from: number, count: number): Promise<ResultEntry[]>;
  take(keys: string[]): Promise<ResultPage>;
  /** The source node of a layer that has to be cloned. */
  nodeFor(key: string): SceneNode | null;
}

export interface WriteOptions {
  readonly pace: Checkpoint;
  /** Puts every hand edit right. Without it, a write that would undo one is not made. */
  readonly force?: boolean;
  /** Writes around the layers that were edited by hand, so long as none was added, deleted or moved among the others. */
  readonly spare?: boolean;
  /** Runs when the write is sure to go ahead, before its first change. */
  beforeWrite?(): void;
}

/**
 * Brings a container in line with a result, in place, writing only the layers that differ. If `edited` names any
 * layers, nothing was written. `refused` tells what Figma would not take.
 *
 * Each node carries its own record of what was written to it, cleared before the node is touched and set afterwards.
 * So a write that stops anywhere leaves exactly its unfinished layers for the next one to do.
 */
export async function writeResult(
  target: ResultTarget,
  result: ResultFeed,
  options: WriteOptions,
): Promise<{ edited: string[]; refused: Notice[] }> {
  const { force, spare, beforeWrite } = options;
  const { container } = target;
  const placer = new Placer(target);
  const pace: Checkpoint = (fraction) => {
    const rest = options.pace(fraction);
    if (rest) placer.forget();
    return rest;
  };
  const present = await survey(container, stage(pace, 0, 0.04));
  const plan = await planWrite(result, present, stage(pace, 0.04, 0.08));

  const edited = container ? await editedInWay(container, present, plan, placer, stage(pace, 0.08, 0.25), force) : [];
  if (container && !force) {
    const inWay = spare ? edited.filter(({ key }) => !plan.kept.has(key)) : edited;
    const names = [...inWay.map(({ node }) => node), ...present.added].map(nameOfLayer);
    if (await wasRearranged(container, present, stage(pace, 0.25, 0.25)))
      names.push(...(await missing(plan, present, result, container)));
    if (names.length > 0) return { edited: names, refused: [] };
  }
  for (const { key } of edited) plan.changed[force ? 'add' : 'delete'](key);

  await pace(0.25);
  beforeWrite?.();
  const tree = new ResultTree(target, plan, placer);
  await tree.open(present, stage(pace, 0.25, 0.25));
  const editedKeys = new Set(edited.map(({ key }) => key));
  const refused = await writeChanged(plan, editedKeys, result, { tree, placer }, stage(pace, 0.25, 0.98));
  await tree.close(stage(pace, 0.98, 0.98));
  const written = tree.group(null);
  if (written) writeRefusals(written, refused);
  return { edited: [], refused };
}

/** The hand edits that the write would undo, or with `all` every one. Adds the layers that must move to the plan. */
async function editedInWay(
  container: Container,
  present: Survey,
  { kept, changed, dropped }: Plan,
  placer: Placer,
  pace: Checkpoint,
  all?: boolean,
): Promise<Found[]> {
  const everything = liesElsewhere(container, placer.toPage());
  const examined = all ? [] : [...dropped];
  doubtSelection();
  for (const found of kept.values()) {
    if (everything) changed.add(found.key);
    if ((all || changed.has(found.key)) && !isUntouched(found.entry, placer)) examined.push(found);
    const rest = pace(0);
    if (rest) await rest;
  }
  return editedAmong(examined, container, present, pace, placer.toPage());
}

/** Whether the result lies elsewhere than the art now does, so that even its unchanged layers have to move. */
function liesElsewhere(container: Container, toPage: Affine): boolean {
  const astray = sampleLeaves(container).filter((leaf) => !liesAt(leaf, toPage));
  const common = astray.length > 0 && resultToPage(container);
  // Those that lie where no others do were moved by hand.
  return common === null || (common && astray.some((leaf) => liesAt(leaf, common)));
}

/** The names of some layers that were deleted by hand, or the container's where they were only rearranged. */
async function missing(plan: Plan, present: Survey, result: ResultFeed, container: Container): Promise<string[]> {
  const keys = Array.from(plan.changed).filter((key) => !present.found.has(key));
  if (keys.length === 0) return present.added.length > 0 ? [] : [container.name];
  const named = keys.slice(0, MOST_MISSING_NAMED);
  const page = new PageReader(await result.take(named));
  return named.map((_, i) => page.whole(i).layer.name);
}

async function writeChanged(
  { entries, kept, changed }: Plan,
  edited: ReadonlySet<string>,
  result: ResultFeed,
  { tree, placer }: Pick<Writing, 'tree' | 'placer'>,
  pace: Checkpoint,
): Promise<Notice[]> {
  const keys = Array.from(entries.keys()).filter(changed.has, changed);
  const refused: Notice[] = [];
  const note = ({ layer: { key, name } }: Change, message: string | null): unknown =>
    message && refused.push({ key, name, message });
  function request(from: number): Promise<ResultPage> | null {
    const page = from < keys.length ? result.take(keys.slice(from, from + LAYERS_PER_PAGE)) : null;
    // A write that stops never looks at the page that it asked for ahead.
    page?.catch(() => undefined);
    return page;
  }

  // A new group has no node until its first leaf makes one.
  let waiting: Change[] = [];
  const spares = new Spares();
  for (let from = 0, coming = request(0); coming; from += LAYERS_PER_PAGE) {
    const packed: ResultPage = await coming;
    coming = request(from + LAYERS_PER_PAGE);
    placer.forget();
    const page = new PageReader(packed);
    const nodeFor = (key: string): SceneNode | null => result.nodeFor(key);
    const writing = { tree, placer, page, spares, nodeFor, hashOf: imageHashes(packed.images) };
    for (let i = 0; i < LAYERS_PER_PAGE && from + i < keys.length; i++) {
      const key = keys[from + i];
      const { digest } = entries.get(key)!;
      const entry = kept.get(key)?.entry;
      const trusted = !edited.has(key);
      const brief = entry && trusted && page.brief(i);
      let isDone = false;
      try {
        isDone = !!brief && canReshape(entry, brief) && (await reshape(entry, brief, i, digest, writing));
      } catch (error) {
        noteFailure(error, entry, tree);
      }
      if (!isDone) {
        const change = { ...page.whole(i, spares), digest, trusted, entry };
        if (change.layer.kind === 'group') waiting.push(change);
        else note(change, await writeLayer(change, writing));
      }
      if (waiting.length > 0) {
        const groups = waiting;
        waiting = [];
        for (const group of groups) {
          if (tree.node(group.layer.key)) note(group, await writeLayer(group, writing));
          else waiting.push(group);
        }
      }
      const rest = pace((from + i) / keys.length);
      if (rest) await rest;
    }
  }
  return refused;
}
