import { compose, type Affine } from '../../core/geometry/affine.ts';
import { intersectBoxes } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { clearTags, findHandEdits, loadFontsIn, moveInto, NAMESPACE, orElse } from '../layers/index.ts';
import { newClaim } from '../store/client.ts';
import { clearMark, markText, setMarkText, type Mark } from '../store/marks.ts';
import { readRecord, writeRecord, type Home } from '../store/records.ts';
import { inBatches, type OnFailure } from './atomically.ts';
import { loadBorrowedModes, returnModes } from './borrowed-modes.ts';
import { layerBox } from './draft.ts';
import { findDistantHome, findIndexBeside, setCells, setLayout } from './home.ts';
import { warpLayer, type Parts } from './parts.ts';
import { artFrame, measureStretch, roundingNoise, sameWithin, shownSpace, withoutStretch } from './space.ts';
import { betweenParents, containerOf, hasAutoLayout, indexOf, moveTo, parentOf } from './tree.ts';
import { relativeTransform, setRelativeTransform, setVisible, type Parent } from './tree.ts';
import { refuseNewer } from './warp.ts';

export interface Released {
  /** From back to front. */
  readonly layers: readonly SceneNode[];
  readonly shape: SceneNode | null;
  /** From the art's space to that of the warp's former siblings. */
  readonly space: Affine;
}

interface Leaving {
  readonly warp: SceneNode;
  /** The warp's parent's children, kept up to date here: Figma builds the whole list anew at every read. */
  readonly siblings: SceneNode[];
  readonly space: Affine;
}

/** Remembers the marks as they are, for a batch that fails. */
export function keepMarks(node: SceneNode, marks: readonly Mark[], onFailure: OnFailure): void {
  const texts = marks.map((mark) => markText(node, mark));
  onFailure(() => marks.forEach((mark, i) => setMarkText(node, mark, texts[i])));
}

/** Puts a layer that is no part of the warp just in front of it. */
export function evict(parts: Parts, node: SceneNode): void {
  const standIn = parts.shell?.type === 'GROUP' ? parts.shell : (parts.result ?? warpLayer(parts));
  moveInto(parentOf(standIn), indexOf(standIn) + 1, node);
}

/** Gives the source layers back and deletes the rest of the warp. It makes do with whatever is left of a damaged one. */
export async function releaseWarp(parts: Parts & { source: FrameNode }, pace: Checkpoint): Promise<Released> {
  refuseNewer(parts);
  const { shell, source, result } = parts;
  await loadFontsIn([source], pace);
  // A frame or component made of the group is the user's: the layers go back inside it.
  const doomed = shell?.type === 'GROUP' ? shell : source;
  const settings = readRecord(source, 'source');
  const frames = { source, contents: parts.contents ?? source };
  const box = artFrame(frames);
  const shown = settings ? shownSpace(frames, measureStretch(frames, result, settings)) : relativeTransform(source);
  const space = withoutStretch(shown, box);

  const unknown = result ? (await findHandEdits(result, pace)).added : [];
  // Where the data is garbled, the result's own layers go unrecognised too; but they still carry some.
  const added = unknown.filter((node) => settings || node.getSharedPluginDataKeys(NAMESPACE).length === 0);
  for (const node of [...added, ...(doomed === shell ? parts.strays : [])].reverse()) evict(parts, node);
  if (parts.contents) {
    for (const node of source.children) if (node !== parts.contents) evict(parts, node);
  }

  await loadBorrowedModes(frames.contents.children, pace);
  const layers = frames.contents.children;
  const inCells: [SceneNode, Home][] = [];
  let shape: SceneNode | null = null;
  await inBatches(layers, (batch, onFailure, { first, last }) => {
    if (first && settings) {
      keepMarks(source, ['source'], onFailure);
      writeRecord(source, 'source', { ...settings, unfinished: { work: 'remove', ...newClaim() } });
    }
    if (first && doomed.visible && hasAutoLayout(parentOf(doomed))) {
      // Otherwise the layers and the warp would compete for room, and squeeze whatever fills the parent.
      onFailure(() => setVisible(doomed, true));
      doomed.visible = false;
    }
    const siblings = [...parentOf(doomed).children];
    for (const node of batch) {
      const home = readRecord(node, 'home');
      if (markText(node, 'shape') !== '') shape = node;
      if (home?.cell) inCells.push([node, home]);
      sendHome(node, home, { warp: doomed, siblings, space }, onFailure);
    }
    if (!last) return;
    // Anything that arrived during a pause would be deleted with the frame.
    for (const node of frames.contents.children) evict(parts, node);
    if (doomed !== shell) clearShell(parts, onFailure);
    doomed.remove();
  });
  setCells(inCells);
  clearTags(layers, (node) => markText(node, 'source') !== '');
  return { layers, shape, space };
}

function clearShell({ shell, result, outlines }: Parts, onFailure: OnFailure): void {
  for (const node of [result, ...outlines]) node?.remove();
  if (!shell) return;
  keepMarks(shell, ['warp'], onFailure);
  shell.setRelaunchData({});
  clearMark(shell, 'warp');
}

function sendHome(node: SceneNode, home: Home | null, from: Leaving, onFailure: OnFailure): void {
  const { warp, siblings, space } = from;
  const [contents, inArt, visible] = [parentOf(node), relativeTransform(node), orElse(() => node.visible, null)];
  keepMarks(node, ['home', 'shape'], onFailure);
  onFailure(() => {
    moveTo(node, contents, 0, inArt);
    if (visible !== null) setVisible(node, visible);
  });

  const transformUnder = (parent: Parent): Affine => {
    const followed = compose(betweenParents(parentOf(warp), parent), space, inArt);
    if (!home) return followed;
    const own = { x: 0, y: 0, width: node.width, height: node.height };
    const unmoved = sameWithin(roundingNoise(followed, own), own, followed, home.transform);
    // Auto layout shifts a warp as its result grows. That is no move for the layers that stood outside the flow.
    const outsideFlow = parent !== parentOf(warp) || home.layout?.layoutPositioning === 'ABSOLUTE';
    return unmoved || (outsideFlow && isInFlow(warp)) ? home.transform : followed;
  };
  let distant = findDistantHome(warp, home?.route);
  if (distant) {
    const there = transformUnder(distant.parent);
    if (there !== home?.transform && isClippedAway(node, distant.parent, there)) distant = null;
  }
  const { parent, index } = distant ?? { parent: parentOf(warp), index: findIndexBeside(warp, siblings, home?.gap) };
  const transform = transformUnder(parent);
  if (parent === parentOf(warp)) siblings.splice(index, 0, node);

  moveTo(node, parent, index, transform);
  setLayout(node, home?.layout);
  if (home?.layout?.layoutPositioning === 'ABSOLUTE') setRelativeTransform(node, transform);
  if (markText(node, 'shape') !== '') setVisible(node, readRecord(node, 'shape')?.visible ?? true);
  clearMark(node, 'shape');
  clearMark(node, 'home');
  returnModes(node, distant !== null);
}

function isInFlow(node: SceneNode): boolean {
  return hasAutoLayout(parentOf(node)) && 'layoutPositioning' in node && node.layoutPositioning === 'AUTO';
}

/** Whether a layer that has followed its warp would lie wholly outside the frame that it came from. */
function isClippedAway(node: SceneNode, parent: Parent, transform: Affine): boolean {
  const frame = containerOf(parent);
  if (!('clipsContent' in frame) || !frame.clipsContent || hasAutoLayout(parent)) return false;
  return !intersectBoxes(layerBox(node, transform), { x: 0, y: 0, width: frame.width, height: frame.height });
}
