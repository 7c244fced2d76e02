import { messageOf } from '../../../core/errors.ts';
import type { Caller } from '../../../core/protocol/channel.ts';
import type { EditingView } from '../../../core/protocol/messages.ts';
import { NAMESPACE } from '../../../plugin/layers/index.ts';
import type { WindowApi } from '../protocol.ts';
import { Board } from './board.ts';
import { DrivenPlugin } from './plugin.ts';
import { PIXELS_PER_UNIT, type Pose, type Step, type Trial } from './protocol.ts';
import { Kit, type Specimen } from './specimens/kit.ts';

/** A call that Figma never answers must not keep the board in the file. */
const PATIENCE_MS = 60_000;

const EXPORT: ExportSettingsImage = {
  format: 'PNG',
  useAbsoluteBounds: true,
  constraint: { type: 'SCALE', value: PIXELS_PER_UNIT },
};

/** Takes one specimen through the life of a warp. Whatever goes wrong is in the answer, and nothing stays in the file. */
export async function trySpecimen(specimen: Specimen, window: Caller<WindowApi>): Promise<Trial> {
  const { kind, settings } = specimen;
  const trial: Trial = { kind, milliseconds: {}, differences: {}, faults: [] };
  const plugin = new DrivenPlugin((name, argument) => window('serve', { name, argument }));
  let board: Board | undefined;
  let step: Step = 'build';
  const fault = (text: string): void => void trial.faults.push(`${step}: ${text}`);
  const clear = (): void => board?.clear();

  async function timed<Answer>(next: Step, work: () => Answer | Promise<Answer>): Promise<Answer> {
    step = next;
    const start = Date.now();
    const answer = await patiently(work());
    trial.milliseconds[next] = Date.now() - start;
    return answer;
  }

  async function warp(kit: Kit): Promise<void> {
    const layer = await timed('build', () => specimen.draw(kit));
    if (typeof layer === 'string') return void (trial.skipped = layer);
    const { frame } = kit.board;
    const source = await patiently(frame.exportAsync(EXPORT));
    const kept = keptValues(specimen, frame, () => true);

    async function compare(pose: Pose): Promise<void> {
      const result = await patiently(frame.exportAsync(EXPORT));
      const { difference, matches } = await patiently(window('compare', { kind, pose, source, result }));
      trial.differences[pose] = difference;
      if (!matches) fault('The picture is not the expected one.');
    }

    function open(node: SceneNode): Promise<EditingView> {
      kit.board.select(node);
      return plugin.open();
    }

    await timed('read', () => open(layer));
    for (const pose of ['bend', 'turn'] as const) {
      await timed(pose, () => plugin.save(pose, frame, settings));
      if (pose === 'turn' || !specimen.stiff) await compare(pose);
      const now = keptValues(specimen, frame, (node) => node.getSharedPluginData(NAMESPACE, 'layer') !== '');
      for (const [name, value] of kept)
        if (now.get(name) !== value) fault(`${name} is ${now.get(name)}, not ${value}.`);
    }

    const { saved, stale, notices } = await timed('reopen', () => open(topLayerOf(layer, frame)));
    if (!saved) fault('The warp is not recognised.');
    if (stale) fault('The warp reads as stale, though its source is unchanged.');
    if (!specimen.listed) for (const { name, message } of notices) fault(`"${name}" is listed. ${message}`);

    await timed('remove', () => plugin.remove());
    await compare('remove');
  }

  figma.on('close', clear);
  try {
    board = new Board();
    await warp(new Kit(board, () => window('picture')));
  } catch (error) {
    fault(messageOf(error));
  }
  step = 'tidy';
  // Clearing gets a second try, for what a passing fault left.
  for (const tidy of [() => plugin.stop(), clear, clear]) {
    try {
      tidy();
    } catch (error) {
      fault(messageOf(error));
    }
  }
  figma.off('close', clear);
  return trial;
}

const topLayerOf = (node: SceneNode, frame: FrameNode): SceneNode =>
  node.parent === frame ? node : topLayerOf(node.parent as SceneNode, frame);

function patiently<Answer>(work: Answer | Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`No answer came in ${PATIENCE_MS / 1000} s.`)), PATIENCE_MS);
    void Promise.resolve(work)
      .then(resolve, reject)
      .then(() => clearTimeout(timer));
  });
}

/** Each property that the specimen must keep, as text, on those of the board's layers that count. */
function keptValues(
  { keeps = {} }: Specimen,
  frame: FrameNode,
  counts: (node: SceneNode) => boolean,
): Map<string, string> {
  const values = new Map<string, string>();
  for (const [name, properties] of Object.entries(keeps)) {
    const layer = frame.findOne((node) => node.name === name && counts(node));
    for (const property of properties)
      values.set(`The ${property} of "${name}"`, layer ? sortedJson(layer[property as keyof SceneNode]) : 'missing');
  }
  return values;
}

/** Figma promises no order of keys. */
const sortedJson = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part) ? Object.fromEntries(Object.entries(part).sort()) : part,
  );
