import { effect, signal, type ReadonlySignal } from '@preact/signals';
import { messageOf } from '../../core/errors.ts';
import type { Envelope } from '../../core/protocol/channel.ts';
import type { SimNode } from '../figma/model/node.ts';
import { PluginRun, type RunOptions } from '../figma/sandbox/run.ts';
import type { PluginWindow } from '../figma/sandbox/window.ts';
import type { User } from '../figma/user.ts';
import { themeCss, type Theme } from './theme.ts';
import { Traffic } from './traffic.ts';

interface Command {
  readonly name: string;
  readonly command: string;
  readonly multipleSelection?: boolean;
}

export interface BuiltPlugin {
  readonly manifest: { readonly name: string; readonly menu: Command[]; readonly relaunchButtons: Command[] };
  readonly code: string;
  readonly html: string;
}

interface Surroundings {
  readonly user: User;
  readonly theme: ReadonlySignal<Theme>;
  changed(): void;
  reveal(nodes: readonly SimNode[]): void;
}

/** What `allowedDomains: ["none"]` leaves a plugin's window. */
const NO_NETWORK = `<meta http-equiv="Content-Security-Policy" content="default-src data: blob: 'unsafe-inline' 'unsafe-eval'">`;

/** Figma's own script in the window. The theme's class only comes by message, after the plugin's first script. */
const FRAME_SCRIPT = `
  addEventListener('message', ({ data: { figmaTheme } }) => {
    if (!figmaTheme) return;
    document.getElementById('figma-style').textContent = figmaTheme.css;
    document.documentElement.classList.remove('figma-light', 'figma-dark');
    document.documentElement.classList.add('figma-' + figmaTheme.name);
  });
  addEventListener('keydown', (event) => setTimeout(() => {
    const isUndo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'z' && !event.defaultPrevented;
    if (isUndo) parent.postMessage({ figmaHistory: event.shiftKey ? 'redo' : 'undo' }, '*');
  }));`;

const TEXT_UNDO_SCRIPT = `
  addEventListener('keydown', ({ ctrlKey, metaKey, shiftKey, key }) => {
    if ((ctrlKey || metaKey) && key.toLowerCase() === 'z') document.execCommand(shiftKey ? 'redo' : 'undo');
  }, true);`;

/** Runs the plugin's sandbox, and joins it to its window. */
export class PluginHost {
  readonly window = signal<PluginWindow | null>(null);
  /** Counts the runs, each of which gets a new iframe. */
  readonly runCount = signal(0);
  run: PluginRun | null = null;
  /** Runs in the window before the plugin's script, to take a browser feature away. */
  framePrelude = '';
  private traffic = new Traffic();
  private source: HTMLIFrameElement | null = null;
  private frame: Window | null = null;
  /** Messages wait here until the window has loaded. */
  private held: unknown[] = [];

  constructor(
    public built: BuiltPlugin,
    private readonly surroundings: Surroundings,
  ) {
    addEventListener('message', (event) => this.receive(event));
    effect(() => this.sendTheme());
  }

  async start(command = this.built.manifest.menu[0].command, prepare?: RunOptions['prepare']): Promise<void> {
    this.close();
    this.traffic = new Traffic();
    this.held = [];
    this.frame = null;
    this.runCount.value++;
    await PluginRun.start(this.surroundings.user.account, {
      ...this.built,
      command,
      prepare: (run) => {
        this.close();
        this.run = run;
        run.onError = (description) => console.error(`In the sandbox: ${description}`);
        run.onReveal = (nodes) => this.surroundings.reveal(nodes);
        run.onMessage = (message) => {
          this.traffic.note('sandbox', message as Envelope);
          if (this.frame) this.frame.postMessage({ pluginMessage: message }, '*');
          else this.held.push(message);
        };
        run.onChange = () => {
          this.window.value = run.window;
          this.surroundings.changed();
        };
        prepare?.(run);
      },
    });
  }

  close(): void {
    this.run?.close();
  }

  /** Resolves when the sandbox is idle, and no call between it and the window is open, to the count of messages so far. */
  async settle(): Promise<number> {
    if (this.run) await this.traffic.settle(this.run);
    return this.traffic.count;
  }

  /** Whether the window waits for the sandbox. */
  get isWorking(): boolean {
    return this.run?.closed === false && this.traffic.editorWaits;
  }

  /** Whether the window has sent its first message. */
  get hasSpoken(): boolean {
    return this.traffic.editorHasSpoken;
  }

  /** The plugin's page with Figma's additions. */
  frameSource({ html, themeColors }: PluginWindow): string {
    const style = `<style id="figma-style">${themeColors ? themeCss(this.surroundings.theme.peek()) : ''}</style>`;
    const textUndo = this.surroundings.user.file.behaviours.undoEditsTextFirst ? TEXT_UNDO_SCRIPT : '';
    const additions = `${NO_NETWORK}${style}<script>${textUndo}${FRAME_SCRIPT}${this.framePrelude}</script>`;
    return html.replace(/<head>|^(?![^]*<head>)/, (head) => head + additions);
  }

  /** The iframe's window is known as soon as it exists, but hears nothing until `loaded`. */
  attach(frame: HTMLIFrameElement | null): void {
    this.source = frame;
  }

  loaded(): void {
    this.frame = this.source?.contentWindow ?? null;
    this.sendTheme();
    for (const pluginMessage of this.held.splice(0)) this.frame?.postMessage({ pluginMessage }, '*');
  }

  private sendTheme(): void {
    const name = this.surroundings.theme.value;
    if (this.window.peek()?.themeColors) this.frame?.postMessage({ figmaTheme: { name, css: themeCss(name) } }, '*');
  }

  private receive({ source, data }: MessageEvent<{ pluginMessage?: Envelope; figmaHistory?: 'undo' | 'redo' }>): void {
    const { run, surroundings } = this;
    if (!run || source !== this.source?.contentWindow) return;
    if (data.figmaHistory && surroundings.user.file.behaviours.undoReachesFigma) surroundings.user[data.figmaHistory]();
    if (!data.pluginMessage) return;
    try {
      run.post(data.pluginMessage);
      this.traffic.note('editor', data.pluginMessage);
    } catch (error) {
      run.fault(`A message from the window was refused: ${messageOf(error)}`);
    }
  }
}
