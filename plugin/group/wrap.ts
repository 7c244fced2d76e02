import { IDENTITY } from '../../core/geometry/affine.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import { discard, nameOfLayer, orElse } from '../layers/index.ts';
import { newClaim } from '../store/client.ts';
import { markText, setMark, setMarkText } from '../store/marks.ts';
import { writeRecord, type Home, type Settings } from '../store/records.ts';
import { inBatches, type OnFailure } from './atomically.ts';
import { placementInArt, type Draft, type Member } from './draft.ts';
import { createIndexer, createSurveyor, setCells, setLayout } from './home.ts';
import { indexOf, moveTo, parentOf, setRelativeTransform, setVisible } from './tree.ts';

export const NAME_PREFIX = 'Warp: ';

/** A warp group that has its source, still on show, and as yet no cage, pose or result. */
export interface Wrapping {
  readonly shell: GroupNode;
  readonly source: FrameNode;
  readonly contents: FrameNode;
  readonly settings: Settings;
}

export const draftName = ({ art }: Draft): string => (art.length === 1 ? nameOfLayer(art[0]) : `${art.length} layers`);

export function addRelaunchButtons(shell: SceneNode): void {
  shell.setRelaunchData({ edit: '', refresh: '', remove: '' });
}

/** Puts the draft's layers into a new warp group, which takes the anchor's place. */
export async function wrapDraft(draft: Draft, pace: Checkpoint): Promise<Wrapping> {
  const startingIndex = createIndexer();
  const survey = createSurveyor(draft, startingIndex);
  const moves: [Member, Home, number][] = [];
  for (const member of draft.members) {
    moves.push([member, survey(member), startingIndex(member.node)]);
    await pace(0);
  }
  const anchorHome = moves[draft.members.indexOf(draft.anchor)][1];

  let wrapping!: Wrapping;
  // From the front, so that wherever this is cut short, the gaps recorded for the layers already moved are true.
  await inBatches(moves.reverse(), (batch, onFailure, { first }) => {
    for (const [{ node }, home] of batch) leaveHome(node, home, onFailure);
    if (first) wrapping = createShell(draft, anchorHome, onFailure);
    for (const [member, , index] of batch) {
      const { node, transform } = member;
      const parent = parentOf(node);
      onFailure(() => moveTo(node, parent, Math.min(index, parent.children.length), transform));
      moveTo(node, wrapping.contents, 0, placementInArt(draft, member));
      if (node === draft.shape) putShapeAside(node, onFailure);
    }
    if (!first) return;
    setRelativeTransform(wrapping.source, draft.space);
    setCells([[wrapping.shell, anchorHome]]);
  });
  return wrapping;
}

function leaveHome(node: SceneNode, home: Home, onFailure: OnFailure): void {
  const earlier = markText(node, 'home');
  onFailure(() => {
    setMarkText(node, 'home', earlier);
    setLayout(node, home.layout);
    setCells([[node, home]]);
    setRelativeTransform(node, home.transform);
  });
  writeRecord(node, 'home', home);
  // A layer that fills its parent would grow into the room that the others leave.
  setLayout(node, { layoutGrow: 0, ...(home.layout?.layoutAlign === 'STRETCH' && { layoutAlign: 'INHERIT' }) });
}

function putShapeAside(node: SceneNode, onFailure: OnFailure): void {
  const { visible } = node;
  onFailure(() => {
    setMarkText(node, 'shape', '');
    setVisible(node, visible);
  });
  writeRecord(node, 'shape', { visible });
  setVisible(node, false);
}

function createFrame(name: string, { width, height }: Box, onFailure: OnFailure): FrameNode {
  const frame = figma.createFrame();
  onFailure(() => discard(frame));
  frame.name = name;
  frame.fills = [];
  frame.clipsContent = false;
  frame.constraints = { horizontal: 'MIN', vertical: 'MIN' };
  frame.resize(width, height);
  return frame;
}

function createShell(draft: Draft, { layout }: Home, onFailure: OnFailure): Wrapping {
  const { node, parent } = draft.anchor;
  const shell = figma.group([node], parent, indexOf(node));
  onFailure(() => figma.ungroup(shell));
  setMark(shell, 'warp');
  addRelaunchButtons(shell);
  shell.name = NAME_PREFIX + draftName(draft);
  shell.expanded = false;
  if (layout?.layoutPositioning === 'ABSOLUTE') setLayout(shell, { layoutPositioning: 'ABSOLUTE' });
  const mask = draft.art.length === 1 && orElse(() => 'isMask' in node && node.isMask && node.maskType, false);
  if (mask) {
    // A mask on its own goes on masking the layers in front of it, through its warp.
    shell.isMask = true;
    shell.maskType = mask;
  }

  const source = createFrame('Source', draft.frame, onFailure);
  const contents = createFrame('Contents', draft.frame, onFailure);
  const settings: Settings = {
    stretch: IDENTITY,
    size: [draft.frame.width, draft.frame.height],
    unfinished: { work: 'write', ...newClaim() },
  };
  writeRecord(source, 'source', settings);
  setMark(contents, 'contents');
  moveTo(contents, source, 0, IDENTITY);
  moveTo(source, shell, 0, draft.space);
  return { shell, source, contents, settings };
}
