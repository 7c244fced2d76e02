import { newQuickJSWASMModule, type QuickJSContext } from 'quickjs-emscripten';
import { createFigma } from '../api/figma.ts';
import { createSeat } from '../api/nodes.ts';
import { unwrap, type PluginState } from '../api/seat.ts';
import { checkPlainData, Emitter, NotModelled, strictObject } from '../api/strict.ts';
import type { Account } from '../model/account.ts';
import type { Change } from '../model/file.ts';
import type { SimNode } from '../model/node.ts';
import { Bridge, type Access } from './bridge.ts';
import { EventQueue } from './events.ts';
import { EXTRA_GLOBALS_SOURCE } from './guest.ts';
import { Scheduler } from './scheduler.ts';
import { NO_STRETCH, Stopwatch, type Stretch } from './stopwatch.ts';
import { windowApi, type PluginWindow } from './window.ts';

export interface RunOptions {
  readonly code: string;
  readonly html?: string;
  readonly command?: string;
  /** In milliseconds. Stretches are measured by it. */
  readonly clock?: () => number;
  /** Runs before the plugin's first line. */
  prepare?(run: PluginRun): void;
}

const REFUSED_TEXT = /\bimport\s*(\(|\/[/*])|<!--|-->/;
const TIMERS = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'];

/** One run of a plugin's script in QuickJS, from its first line until it closes. */
export class PluginRun {
  /** While one module lives, the engine reuses its compiled code for the rest. */
  private static firstModule?: object;
  closed = false;
  window: PluginWindow | null = null;
  /** What the plugin left uncaught, and each use of something not modelled, caught or not. */
  readonly errors: string[] = [];
  readonly logs: string[] = [];
  /** How often the sandbox was entered again: by a timer, a message, an event or a settled promise. */
  awaits = 0;
  /** Every use of the API: reads, tests for a member, assignments and calls. */
  accesses = 0;
  /** Method calls and assignments. */
  calls = 0;
  /** Changes to the document. */
  writes = 0;
  /** The call that `failCall` made throw. */
  failed: string | null = null;
  onError?: (description: string) => void;
  onMessage?: (message: unknown) => void;
  /** The window has opened, changed size or gone, or the plugin has closed. */
  onChange?: () => void;
  onReveal?: (nodes: readonly SimNode[]) => void;

  private readonly state: PluginState = {
    loadedFonts: new Set(),
    loadedPages: new Set(),
    loadedBrushes: new Set(),
    pageEvents: new Map(),
    visited: 0,
    skipsInvisibleInstanceChildren: false,
  };
  private readonly scheduler = new Scheduler();
  private readonly events = new Emitter('selectionchange', 'currentpagechange', 'close');
  private readonly queue: EventQueue;
  private readonly bridge: Bridge;
  private readonly receive: (message: unknown) => void;
  private readonly stopwatch: Stopwatch;
  private unsettled = 0;
  private flushing = false;
  private closing = false;
  private fatalAwait = Infinity;
  private failure: { left: number; reads?: boolean; name?: string } | null = null;

  static async start(account: Account, options: RunOptions): Promise<PluginRun> {
    if (REFUSED_TEXT.test(options.code)) throw new Error('Figma would refuse to load this script');
    // A module of its own lets a run be dropped at any moment, with nothing to free.
    const quickJs = await newQuickJSWASMModule();
    PluginRun.firstModule ??= quickJs;
    const run = new PluginRun(quickJs.newContext(), account, options);
    options.prepare?.(run);
    account.commit();
    run.turn(true, () => run.vm.unwrapResult(run.vm.evalCode(options.code, 'sandbox.js')));
    return run;
  }

  private constructor(
    private readonly vm: QuickJSContext,
    private readonly account: Account,
    { html = '', command = '', clock = () => performance.now() }: RunOptions,
  ) {
    const { file } = account;
    const seat = createSeat(account, this.state);
    this.stopwatch = new Stopwatch(clock);
    this.queue = new EventQueue(seat, this.events);
    this.bridge = new Bridge(vm, {
      freezesReads: file.behaviours.readsAreFrozen,
      access: (access, kind, name, work) => this.access(access, kind, name, work),
      enter: (work) => this.reenter(true, work),
      resume: (promise, work) => this.resume(promise, work),
      uncaught: (description) => this.fault(description),
      spent: (ms) => this.stopwatch.addSimulationTime(ms),
    });
    const { members, receive } = windowApi(this);
    this.receive = receive;
    const { on, once, off } = this.events;
    const viewport = strictObject('figma.viewport', true, {
      scrollAndZoomIntoView: (nodes: unknown[]) => this.onReveal?.(nodes.map(unwrap)),
    });
    const closePlugin = (message?: string): void => {
      if (message !== undefined) account.toasts.push({ message, error: false });
      this.finish(true);
    };
    const log = (...values: unknown[]): void =>
      void this.logs.push(values.map((value) => (typeof value === 'string' ? value : JSON.stringify(value))).join(' '));
    const { setTimeout, setInterval, clear } = this.scheduler;
    this.bridge.define('figma', createFigma(seat, { ...members, command, on, once, off, viewport, closePlugin }));
    this.bridge.define('__html__', html);
    this.bridge.define('console', strictObject('global', true, { log, info: log, warn: log, error: log }));
    this.bridge.define(
      'timers',
      strictObject('timers', true, { setTimeout, setInterval, clearTimeout: clear, clearInterval: clear }),
    );
    vm.unwrapResult(
      vm.evalCode(`${TIMERS.map((name) => `globalThis.${name} = timers.${name};`).join('')} delete globalThis.timers;`),
    );
    if (file.behaviours.extraGlobals) vm.unwrapResult(vm.evalCode(EXTRA_GLOBALS_SOURCE));
    file.watchers.add(this.watch);
  }

  /** Whether a message, an event, a promise or a short timer is about to enter the sandbox. */
  get busy(): boolean {
    return !this.closed && (this.unsettled > 0 || this.scheduler.busy);
  }

  async idle(): Promise<void> {
    do await new Promise((resolve) => setTimeout(resolve, 1));
    while (this.busy);
  }

  /** A message from the plugin's window. */
  post(message: unknown): void {
    checkPlainData(message);
    this.scheduler.setTimeout(() => this.receive(message));
  }

  /** Evaluates source text among the plugin's globals, and waits for the promise if it gives one. */
  evaluate(source: string): Promise<unknown> {
    if (this.closed) return Promise.reject(new Error('The plugin has closed'));
    let answer!: Promise<unknown>;
    this.turn(true, () => (answer = this.bridge.evaluate(source)));
    return answer;
  }

  /** As when the user closes the window. */
  close(): void {
    this.finish(this.account.file.behaviours.closeEventFires);
  }

  /** Ends the run with no warning, as when the tab is closed. */
  kill(): void {
    this.finish(false);
  }

  /** Kills the plugin when it would be entered for the nth time from now. */
  killAtAwait(n: number): void {
    this.fatalAwait = this.awaits + n;
  }

  /** Makes the nth call from now throw, once. With `reads`, getters count too; with `name`, only that member does. */
  failCall(n: number, only: { reads?: boolean; name?: string } = {}): void {
    this.failure = { left: n, ...only };
  }

  /** How many layers the plugin has had Figma list or search. */
  get visited(): number {
    return this.state.visited;
  }

  /** All the time that the sandbox has run. */
  get timeSpent(): Stretch {
    return this.stopwatch.spent;
  }

  get longestStretch(): Stretch {
    return this.stopwatch.longest;
  }

  resetStretch(): void {
    this.stopwatch.longest = NO_STRETCH;
  }

  fault(description: string): void {
    this.errors.push(description);
    this.onError?.(description);
  }

  setWindow(window: PluginWindow | null): void {
    this.window = window;
    this.onChange?.();
  }

  deliver(message: unknown): void {
    this.scheduler.setTimeout(() => this.onMessage?.(message));
  }

  private readonly watch = (change: Change | null): void => {
    if (change) this.queue.add(change);
    if (this.flushing) return;
    this.flushing = true;
    this.scheduler.setTimeout(() => {
      this.flushing = false;
      this.queue.flush();
    });
  };

  private finish(tellsPlugin: boolean): void {
    if (this.closed || this.closing) return;
    this.closing = true;
    if (tellsPlugin) this.events.emit('close');
    this.closed = true;
    this.scheduler.stop();
    this.account.file.watchers.delete(this.watch);
    this.account.commit();
    // The script may be about to answer, in the very turn that closes it.
    queueMicrotask(() => this.bridge.abandonAnswers(new Error('The plugin has closed')));
    this.setWindow(null);
  }

  private access<Result>(access: Access, kind: string, name: string, work: () => Result): Result {
    if (kind === 'global' || kind === 'timers') return work();
    if (this.closed) throw new Error('The plugin has closed, and the API is disabled');
    const changes = this.account.changeCount;
    try {
      const isCall = access === 'call' || access === 'set';
      this.accesses++;
      if (isCall) this.calls++;
      const { failure } = this;
      const counts = failure && (isCall || (access === 'get' && failure.reads)) && (failure.name ?? name) === name;
      if (counts && --failure.left === 0) throw new Error(`in ${(this.failed = name)}: Internal error`);
      return work();
    } catch (error) {
      if (error instanceof NotModelled) this.fault(error.message);
      throw error;
    } finally {
      this.writes += this.account.changeCount - changes;
    }
  }

  private resume(promise: Promise<unknown>, work: (fulfilled: boolean, value: unknown) => void): void {
    const yields = this.account.file.behaviours.asyncCallsYield;
    const settle = (fulfilled: boolean) => (value: unknown) => {
      if (value instanceof NotModelled) this.fault(value.message);
      const enter = (): void => this.reenter(yields, () => work(fulfilled, value));
      this.unsettled--;
      if (yields) this.scheduler.setTimeout(enter);
      else enter();
    };
    this.unsettled++;
    promise.then(settle(true), settle(false));
  }

  private reenter(afterYield: boolean, work: () => void): void {
    if (this.closed) return;
    if (!this.closing && ++this.awaits >= this.fatalAwait) this.kill();
    else this.turn(afterYield, work);
  }

  /** Runs the sandbox until it has nothing left to do. */
  private turn(afterYield: boolean, work: () => unknown): void {
    this.stopwatch.turn(afterYield, () => {
      try {
        work();
        // A close handler gets no second turn, so nothing after an await in it runs.
        if (!this.closing || this.closed) this.vm.unwrapResult(this.vm.runtime.executePendingJobs());
      } catch (error) {
        this.fault(error instanceof Error ? (error.stack ?? error.message) : String(error));
      }
    });
  }
}
