import { messageOf } from '../../core/errors.ts';
import { openChannel } from '../../core/protocol/channel.ts';
import { HAND_PROBES } from './by-hand.ts';
import { NETWORK_PROBES } from './networks.ts';
import { OUTLINE_PROBES } from './outlines.ts';
import { PAINT_PROBES } from './paints.ts';
import { NAMESPACE, ownIdPrefix, type Probe } from './probe.ts';
import type { Finding, WindowApi } from './protocol.ts';
import { RUNTIME_PROBES } from './runtime.ts';
import { removeAssetsOf } from './self-test/board.ts';
import type { SelfTestSandbox } from './self-test/protocol.ts';
import { runSelfTest } from './self-test/run.ts';
import { STRUCTURE_PROBES } from './structure.ts';
import { VARIABLE_PROBES } from './variables.ts';

const PROBES = [
  ...STRUCTURE_PROBES,
  ...NETWORK_PROBES,
  ...OUTLINE_PROBES,
  ...PAINT_PROBES,
  ...VARIABLE_PROBES,
  ...RUNTIME_PROBES,
];

const { call, receive } = openChannel<SelfTestSandbox, WindowApi>((envelope) => figma.ui.postMessage(envelope), {
  imageBytes: (hash) => figma.getImageByHash(hash)?.getBytesAsync() ?? null,
});

const scratchLayers = (): SceneNode[] =>
  figma.currentPage.children.filter((node) => node.getSharedPluginData(NAMESPACE, 'scratch'));

function sweep(): void {
  for (const node of scratchLayers()) node.remove();
}

async function tryProbe({ fact, unknown, holds }: Probe, idPrefix: string): Promise<Finding> {
  const page = figma.currentPage;
  const [before, { selection }] = [new Set(page.children), page];
  try {
    const answer = await holds(call);
    return typeof answer === 'string'
      ? { fact, unknown, answer: 'skipped', detail: answer }
      : { fact, unknown, answer: answer ? 'yes' : 'no' };
  } catch (error) {
    return { fact, unknown, answer: 'threw', detail: messageOf(error) };
  } finally {
    for (const node of page.children) if (!before.has(node) && node.id.startsWith(idPrefix)) node.remove();
    page.selection = selection.filter((node) => !node.removed);
  }
}

async function main(): Promise<void> {
  for (const node of scratchLayers()) await removeAssetsOf(node);
  sweep();
  if (figma.command === 'self-test') return runSelfTest(call);

  figma.on('close', () => {
    sweep();
    figma.notify('The close event fired.');
  });
  const idPrefix = ownIdPrefix();
  const findings = await call('probeWindow');
  const tryAll = async (probes: readonly Probe[]): Promise<void> => {
    for (const probe of probes) findings.push(await tryProbe(probe, idPrefix));
    await call('report', findings);
  };
  await tryAll(PROBES);
  if (await call('instruct', 'Four more probes need your hands. Press Done to start them.')) await tryAll(HAND_PROBES);
}

figma.showUI(__html__, { width: 760, height: 720, themeColors: true });
figma.ui.onmessage = receive;
main().catch((error) => figma.closePlugin(`The probes stopped: ${messageOf(error)}`));
