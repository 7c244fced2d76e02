import { render } from 'preact';
import './app/theme.css';
import { App } from './app/app.tsx';
import { listenToKeyboard } from './app/keyboard.ts';
import { showUncaughtErrors } from './app/uncaught.ts';
import { followPlace } from './app/window-size.ts';
import { createWorkspace } from './workspace/workspace.ts';
import { createSession } from './session/create-session.ts';
import { TOOLS } from './tools/tools.ts';
import { installAids } from './tools/aids/aids.ts';
import { IN_WORKER } from './worker/entry.ts';

// The worker runs this script too, so no module may touch the page as it loads.
if (!IN_WORKER) {
  const workspace = createWorkspace(createSession(), TOOLS);
  showUncaughtErrors(workspace.session);
  installAids(workspace);
  listenToKeyboard(workspace);
  followPlace(workspace);
  render(<App workspace={workspace} />, document.body);
}
