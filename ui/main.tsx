import { render } from 'preact';
import './app/theme.css';
import { App } from './app/app.tsx';
import { listenToKeyboard } from './app/keyboard.ts';
import { followPlace } from './app/window-size.ts';
import { createWorkspace } from './workspace/workspace.ts';
import { createSession } from './session/create-session.ts';
import { TOOLS } from './tools/tools.ts';

const workspace = createWorkspace(createSession(), TOOLS);
listenToKeyboard(workspace);
followPlace(workspace);
render(<App workspace={workspace} />, document.body);
