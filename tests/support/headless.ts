import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { validateVectorNetwork } from '@open-pencil/scene-graph/vector-network';
import { readPng, writePng, type Pixels } from './png.ts';
import { openChannel, type Caller, type Envelope } from '../../core/protocol/channel.ts';
import type { EditorApi, Outcome, Progress, SandboxApi, View } from '../../core/protocol/messages.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { bundleSandbox } from '../../scripts/build/plugin.mjs';
import { NotModelled } from '../../simulator/figma/api/strict.ts';
import { installFont } from '../../simulator/figma/geometry/fonts.ts';
import { openFile, type FileOptions } from '../../simulator/figma/open-file.ts';
import { PluginRun, type RunOptions } from '../../simulator/figma/sandbox/run.ts';
import { User } from '../../simulator/figma/user.ts';
import { createService, createWorkshop } from '../../ui/worker/service.ts';
import { Traffic } from '../../simulator/playground/traffic.ts';

const { resolve } = createRequire(import.meta.url);
for (const [style, weight] of Object.entries({ Regular: 400, Bold: 700, Black: 900 })) {
  installFont(
    { family: 'Inter', style },
    readFileSync(resolve(`@fontsource/inter/files/inter-latin-${weight}-normal.woff`)),
  );
}

export function newFile(options: FileOptions = {}) {
  const file = openFile(options);
  file.onPluginNetwork = (network) => {
    const faults = validateVectorNetwork(network);
    // As `NotModelled`, it fails the test even if the plugin catches it.
    if (faults.length > 0) throw new NotModelled(`A network that @open-pencil/scene-graph rejects (${faults[0]})`);
  };
  const user = new User(file);
  return { file, user, figma: user.figma };
}

/** Processor time, so that other work on the machine does not lengthen a stretch. */
function clock() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const bundles = new Map<string, Promise<string>>();
/** Another release's sandbox script and computing half, to run in place of today's. */
export type Release = { code: string; createService: typeof createService; createWorkshop: typeof createWorkshop };
type ScriptOptions = Pick<RunOptions, 'command' | 'prepare' | 'clock'> & { readonly release?: Release };

/** Starts a script in the sandbox: an entry file, bundled as the plugin is, or source text. */
export async function runScript(user: User, entry: string | { code: string }, options: ScriptOptions = {}) {
  if (typeof entry === 'string' && !bundles.has(entry)) bundles.set(entry, bundleSandbox(entry));
  const code = typeof entry === 'string' ? await bundles.get(entry)! : entry.code;
  return PluginRun.start(user.account, { code, clock, ...options });
}

function throwErrors(run: PluginRun) {
  if (run.errors.length > 0) throw new Error(`In the sandbox:\n${run.errors.splice(0).join('\n')}`);
}

/** Starts the plugin with any editor side: `connect` is given a way to post, and returns the way to receive. */
export async function connectPlugin(
  user: User,
  connect: (post: (envelope: Envelope) => void) => (envelope: Envelope) => void,
  options: ScriptOptions = {},
) {
  const traffic = new Traffic();
  const run = await runScript(user, options.release ?? 'plugin/main.ts', options);
  const receive = connect((envelope) => {
    traffic.note('editor', envelope);
    run.post(envelope);
  });
  run.onMessage = (message) => {
    traffic.note('sandbox', message as Envelope);
    receive(message as Envelope);
  };
  await run.idle();
  async function settle() {
    await traffic.settle(run);
    throwErrors(run);
  }
  return { run, settle };
}

const images = {
  decodeImage: async (bytes: Uint8Array) => readPng(bytes),
  encodePng: async (pixels: Pixels) => writePng(pixels),
};

/** Starts the plugin with the editor's real computing half and no window, and waits until all is quiet. */
export async function runPlugin(user: User, options: ScriptOptions = {}) {
  const shown = {
    views: [] as View[],
    messages: [] as { text: string; error: boolean }[],
    progress: [] as (Progress | null)[],
    library: null as Parameters<EditorApi['showLibrary']>[0] | null,
  };
  const editor = options.release ?? { createService, createWorkshop };
  const workshop = editor.createWorkshop({});
  let ask!: Caller<SandboxApi>;
  const { run, settle } = await connectPlugin(
    user,
    (post) => {
      const channel = openChannel<EditorApi, SandboxApi>(post, {
        ...editor.createService({ ...images, imageBytes: (hash) => ask('imageBytes', hash) }, workshop),
        show: (view) => void shown.views.push(view),
        showLibrary: (library) => void (shown.library = library),
        showProgress: (progress) => void shown.progress.push(progress),
        showMessage: (message) => void shown.messages.push(message),
      });
      ask = channel.call;
      return channel.receive;
    },
    options,
  );
  const ended = new Promise<never>((_, reject) => {
    run.onChange = () => run.closed && reject(new Error('The plugin has closed'));
    run.onChange();
  });
  ended.catch(() => undefined);
  const call: Caller<SandboxApi> = (name, ...argument) => Promise.race([ask(name, ...argument), ended]);

  function editing() {
    const view = shown.views.at(-1);
    if (view?.kind !== 'editing') throw new Error(`The plugin is not editing. It shows ${JSON.stringify(view)}`);
    return view;
  }

  const plugin = {
    ...shown,
    get library() {
      return shown.library;
    },
    run,
    call,
    settle,
    /** The last view shown. Typed loosely, so that a test can read the fields of the kind that it expects. */
    get view(): any {
      return shown.views.at(-1);
    },
    artwork: (id: number = editing().artwork) => workshop.store.get(id),
    /** Saves a gesture, as the editor does, and waits until all is quiet. */
    async save(state: WarpState, { force = false } = {}): Promise<Outcome> {
      const { subject, revision } = editing();
      const outcome = await call('save', { subject, revision, state, force });
      await settle();
      return outcome;
    },
    async close() {
      run.close();
      throwErrors(run);
    },
  };
  // A relaunch command may do its work and close with no window at all.
  if (run.window) await call('ready').catch((error) => run.closed || Promise.reject(error));
  await settle();
  return plugin;
}

export type HeadlessPlugin = Awaited<ReturnType<typeof runPlugin>>;
