import { signal } from '@preact/signals';
import { messageOf } from '../../core/errors.ts';
import { uniteBoxes, type Box } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { SimNode } from '../figma/model/node.ts';
import { openFile, type FileOptions } from '../figma/open-file.ts';
import { drawnBounds } from '../figma/render/svg.ts';
import { User } from '../figma/user.ts';
import { svgToArtwork } from '../../library/svg/to-artwork.ts';
import { svgText } from '../../library/svg/unpack.ts';
import { PluginHost, type BuiltPlugin } from './plugin-host.ts';
import { rasterize } from './rasterize.ts';
import { SAMPLES, type SampleName } from './samples/samples.ts';
import type { Theme } from './theme.ts';

/** Redrawing takes at most about this share of the time while a plugin writes thousands of layers. */
const DRAWING_SHARE = 0.2;
/** A page that takes longer than this to draw is not drawn at all until the plugin has done. */
const SLOW_DRAWING_MS = 50;

/** The open file, who is at the keyboard, and the plugin beside them. */
export class Playground {
  user = new User(openFile());
  readonly plugin: PluginHost;
  readonly theme = signal<Theme>(matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
  /** Changes with anything that the panels show. */
  readonly revision = signal(0);
  /** Changes with the layers of the page on show. */
  readonly drawingRevision = signal(0);
  /** The part of the page that the canvas should bring into view. */
  readonly focus = signal<Box | null>(null);
  /** Null until the window is dragged: it opens at the right. */
  readonly windowPosition = signal<Point | null>(null);
  private users = new Map<string, User>();
  private refreshing = false;
  private layersChanged = false;
  private drawingMs = 0;

  constructor(built: BuiltPlugin) {
    this.plugin = new PluginHost(built, this);
  }

  /** Opens a new or saved file, with a page for each sample. */
  async open({ samples = [], ...options }: FileOptions & { samples?: readonly SampleName[] } = {}): Promise<void> {
    this.plugin.close();
    const file = Object.assign(openFile(options), { rasterize });
    const artist = new User(file, 'samples');
    const user = new User(file);
    for (const [i, name] of samples.entries()) {
      const page = i === 0 ? artist.figma.currentPage : artist.figma.createPage();
      page.name = SAMPLES[name].title;
      await artist.figma.setCurrentPageAsync(page);
      artist.select(...(await SAMPLES[name].draw(artist)));
      user.account.select(artist.account.selection, artist.account.page);
    }
    file.watchers.add((change) => this.changed(change !== null));
    this.users = new Map([[user.account.name, user]]);
    this.switchUser(user.account.name);
  }

  /** Someone who has the same file open on another machine. */
  userNamed(name: string): User {
    if (!this.users.has(name)) this.users.set(name, new User(this.user.file, name));
    return this.users.get(name)!;
  }

  switchUser(name: string): void {
    this.plugin.close();
    this.user = this.userNamed(name);
    this.showPage(this.user.account.page);
  }

  showPage(page: SimNode): void {
    this.user.account.turnTo(page);
    this.reveal([page]);
    this.changed(true);
  }

  reveal(nodes: readonly SimNode[]): void {
    this.focus.value = uniteBoxes(nodes.map((node) => drawnBounds(node)));
  }

  tell(message: string, error = false): void {
    this.user.toasts.push({ message, error });
    this.changed();
  }

  /** Puts the drawing on a page of its own. Only its shapes and embedded images are read: nothing in it runs or loads. */
  async openSvg(name: string, bytes: Uint8Array): Promise<void> {
    try {
      const { artwork, images, warnings } = await svgToArtwork(svgText(bytes));
      const { user } = this;
      const title = name.replace(/\.svgz?$/i, '');
      user.step(() => {
        const art = user.place(artwork, images, title);
        if (user.account.page.children.length > 1) {
          const page = Object.assign(user.figma.createPage(), { name: title });
          page.appendChild(art);
          void user.figma.setCurrentPageAsync(page);
        }
        user.select(art);
      });
      this.showPage(user.account.page);
      if (warnings.length > 0) this.tell(warnings.join('\n'));
    } catch (error) {
      this.tell(`Cannot open ${name}. ${messageOf(error)}`, true);
    }
  }

  /** The page as an SVG file, with its layer names. */
  pageSvg(): string {
    return this.user.toSvg(undefined, { label: ({ props }) => ({ 'data-name': props.name }) });
  }

  changed(layers = false): void {
    this.layersChanged ||= layers;
    if (this.refreshing) return;
    this.refreshing = true;
    const whenFree = (): void => {
      if (this.drawingMs > SLOW_DRAWING_MS && this.plugin.isWorking) setTimeout(whenFree, SLOW_DRAWING_MS);
      else requestAnimationFrame(() => this.refresh());
    };
    setTimeout(whenFree, Math.min(this.drawingMs, SLOW_DRAWING_MS) * (1 / DRAWING_SHARE - 1));
  }

  /** Runs the canvas's drawing, and notes how long that takes together with the browser's painting of it. */
  timeDrawing(draw: () => void): void {
    const start = performance.now();
    draw();
    const scriptMs = (this.drawingMs = performance.now() - start);
    requestAnimationFrame(() => {
      const painting = performance.now();
      setTimeout(() => (this.drawingMs = scriptMs + performance.now() - painting));
    });
  }

  /** Shows every change so far, at once. */
  refresh(): void {
    this.refreshing = false;
    if (this.layersChanged) this.drawingRevision.value++;
    this.layersChanged = false;
    this.revision.value++;
  }
}
