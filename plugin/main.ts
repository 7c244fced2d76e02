import { messageOf } from '../core/errors.ts';
import { openChannel } from '../core/protocol/channel.ts';
import type { EditorApi, SandboxApi, Summary } from '../core/protocol/messages.ts';
import { describeSummary, refreshWarps, removeWarps, selectedWarps } from './commands/batch.ts';
import { change, createHandlers } from './commands/handlers.ts';
import { goTo } from './commands/places.ts';
import { watchDocument } from './commands/watch.ts';
import { warpsOnPage } from './group/parts.ts';
import { createPacer } from './layers/index.ts';
import { Session } from './session/session.ts';
import { loadInstallation, recallWindowSize } from './store/client.ts';

// The sandbox's entry point. `figma.command` is one of the manifest's menu or relaunch commands.

/** Removing needs no maths, and so no window. */
async function removeSelected(): Promise<void> {
  const summary = await removeWarps(selectedWarps(), createPacer(() => undefined).pace);
  figma.closePlugin(describeSummary('Removed', summary));
}

function refreshOnOpening(session: Session): void {
  change(session, 'Refreshing warps', async (pace): Promise<Summary> => {
    if (figma.command === 'refresh-page') return refreshWarps(session.editor, warpsOnPage(figma.currentPage), pace);
    await goTo(session, 'editor', pace);
    return refreshWarps(session.editor, selectedWarps(), pace);
  }).then(
    (summary) => session.say(describeSummary('Refreshed', summary), summary.skipped.length > 0, summary.trace),
    session.report,
  );
}

async function openEditor(): Promise<void> {
  const session: Session = new Session((name, ...argument) => channel.call(name, ...argument));
  let started = false;
  function ready(): void {
    if (started) return;
    started = true;
    watchDocument(session);
    if (figma.command === 'refresh' || figma.command === 'refresh-page') refreshOnOpening(session);
  }
  const channel = openChannel<SandboxApi, EditorApi>(
    (envelope) => figma.ui.postMessage(envelope),
    createHandlers(session, ready),
  );
  figma.showUI(__html__, { ...(await recallWindowSize()), themeColors: true, title: 'Cage Warp' });
  figma.ui.onmessage = channel.receive;
}

loadInstallation()
  .then(figma.command === 'remove' ? removeSelected : openEditor)
  .catch((error: unknown) => figma.closePlugin(messageOf(error)));
