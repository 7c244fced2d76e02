import type { PluginAPI, SceneNode } from '@figma/plugin-typings/plugin-api-standalone';
import type { Artwork } from '../../core/artwork/artwork.ts';
import type { Network } from '../../core/artwork/network.ts';
import { about, compose, invert, rotation, scaling, transformOffset, translation } from '../../core/geometry/affine.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import { boxCentre, type Box } from '../../core/geometry/box.ts';
import type { Path } from '../../core/geometry/path.ts';
import { add } from '../../core/geometry/point.ts';
import { createFigma } from './api/figma.ts';
import { createSeat } from './api/nodes.ts';
import { unwrap, type Seat } from './api/seat.ts';
import { parseContours } from './geometry/contour.ts';
import { networkOf, renumbered } from './geometry/network.ts';
import { Account } from './model/account.ts';
import type { FigmaFile } from './model/file.ts';
import { syncInstances } from './model/instances.ts';
import { subtree, type Props, type SimNode } from './model/node.ts';
import { absoluteTransform, childSpace, moveBy, placedBox, setRelativeTransform } from './model/placement.ts';
import { resize } from './model/resize.ts';
import { restoreLayers, saveLayers, type SavedLayers } from './model/save.ts';
import { componentFromNode, copyNode, remove, ungroup } from './model/structure.ts';
import { refitted } from './model/vectors.ts';
import { artworkNode } from './place-artwork.ts';
import { drawnBounds, drawSvg, type Label } from './render/svg.ts';
import { outlineOf, snapshotOf, type Snapshot } from './snapshot.ts';

/** A node as any `figma` object of the file gives it. */
type Handle = { readonly id: string };

export interface Clipboard {
  readonly layers: SavedLayers;
  readonly transform: Affine;
}

/** A person with the file open. Each action is one undo step; distances and turns are on the page. */
export class User {
  readonly account: Account;
  /** The Plugin API in the user's own hands: it needs no fonts loaded, and takes whatever the editor can make. */
  readonly figma: PluginAPI;
  private readonly seat: Seat;

  constructor(
    readonly file: FigmaFile,
    name = 'designer',
  ) {
    this.account = new Account(file, name);
    this.seat = createSeat(this.account, null);
    this.figma = createFigma(this.seat) as PluginAPI;
  }

  get undoDepth(): number {
    return this.account.undoDepth;
  }

  get clientStorage(): Account['clientStorage'] {
    return this.account.clientStorage;
  }

  get toasts(): Account['toasts'] {
    return this.account.toasts;
  }

  handleOf(node: SimNode): SceneNode {
    return this.seat.wrap(node) as SceneNode;
  }

  /** The first layer of that name on the current page, parents before children and back to front. */
  find(name: string): SceneNode {
    syncInstances(this.file);
    const node = subtree(this.account.page)
      .slice(1)
      .find(({ props }) => props.name === name);
    if (!node) throw new Error(`No layer is named "${name}"`);
    return this.handleOf(node);
  }

  select(...nodes: Handle[]): void {
    this.figma.currentPage.selection = nodes as SceneNode[];
  }

  /** Makes whatever `work` does one undo step. */
  step<Result>(work: () => Result): Result {
    if (this.account.dragging || this.file.author === this.account) return this.account.act(work);
    this.account.commit();
    syncInstances(this.file);
    const result = this.account.act(work);
    this.account.commit();
    return result;
  }

  /** The actions until the returned function is called, and that function's `last`, are one drag and one undo step. */
  startDrag(): (last?: () => void) => void {
    this.account.commit();
    this.account.dragging = true;
    return (last) => {
      this.account.dragging = false;
      if (last) this.account.act(last);
      this.account.commit();
      this.file.announce(null);
    };
  }

  move(node: Handle, dx: number, dy: number): void {
    this.transform(unwrap(node), translation(dx, dy));
  }

  /** Anticlockwise about its centre, as Figma counts. */
  rotate(node: Handle, degrees: number): void {
    this.transform(unwrap(node), rotation((-degrees * Math.PI) / 180));
  }

  flip(node: Handle, direction: 'horizontal' | 'vertical'): void {
    this.transform(unwrap(node), direction === 'horizontal' ? scaling(-1, 1) : scaling(1, -1));
  }

  resize(node: Handle, width: number, height: number): void {
    this.step(() => resize(this.file, unwrap(node), width, height));
  }

  /** The copy lies on the original, just above it. */
  duplicate(handle: Handle): SceneNode {
    const node = unwrap(handle);
    return this.add(
      () => copyNode(this.file, node, node.type !== 'COMPONENT'),
      node.parent!,
      node.parent!.children.indexOf(node) + 1,
    );
  }

  remove(node: Handle): void {
    this.step(() => remove(this.file, unwrap(node)));
  }

  ungroup(node: Handle): SceneNode[] {
    return this.step(() => ungroup(this.file, unwrap(node))).map((child) => this.handleOf(child));
  }

  makeComponent(node: Handle): SceneNode {
    return this.handleOf(this.step(() => componentFromNode(this.file, unwrap(node))));
  }

  copy(handle: Handle): Clipboard {
    const node = unwrap(handle);
    return {
      layers: saveLayers(this.file, [node.isMirror ? copyNode(this.file, node) : node]),
      transform: absoluteTransform(node),
    };
  }

  /** Onto the current page, where it stood on the page that it was copied from. */
  paste({ layers, transform }: Clipboard): SceneNode {
    return this.add(() => {
      const [node] = restoreLayers(this.file, layers, { keepIds: false });
      setRelativeTransform(this.file, node, transform);
      return node;
    });
  }

  /** Edits a vector's network, in its own space, as in vector edit mode. */
  editVector(handle: Handle, edit: (network: Network) => Network): void {
    const node = unwrap(handle);
    const edited = edit(node.props.network);
    const renumbers = this.file.behaviours.editsRenumber && !this.account.dragging;
    this.step(() => this.file.write(node, refitted(renumbers ? renumbered(edited) : edited, node.props.transform)));
  }

  moveVertex(node: Handle, index: number, dx: number, dy: number): void {
    const offset = transformOffset(invert(absoluteTransform(unwrap(node))), { x: dx, y: dy });
    this.editVector(node, (network) => ({
      ...network,
      vertices: network.vertices.with(index, { ...network.vertices[index], ...add(network.vertices[index], offset) }),
    }));
  }

  retype(node: Handle, characters: string): void {
    this.step(() => Object.assign(this.handleOf(unwrap(node)), { characters }));
  }

  undo(): void {
    this.account.undo();
  }

  redo(): void {
    this.account.redo();
  }

  /** A vector from any SVG path data. `properties` are assigned through the API; with `fills`, it gets one region. */
  drawPath(data: string, properties: object = {}): SceneNode {
    const contours = parseContours(data);
    const network = 'fills' in properties ? networkOf([{ contours, windingRule: 'NONZERO' }]) : networkOf([], contours);
    const strokes = 'fills' in properties && { strokes: [] };
    return this.step(() => {
      const vector = this.file.create('VECTOR', { ...refitted(network, translation(0, 0)), ...strokes });
      this.file.attach(vector, this.account.page);
      return Object.assign(this.handleOf(vector), properties);
    });
  }

  place(artwork: Artwork, images: ReadonlyMap<string, Uint8Array> = new Map(), name = 'Artwork'): SceneNode {
    for (const [hash, bytes] of images) this.file.images.set(hash, bytes);
    return this.add(() => artworkNode(this.file, artwork, name));
  }

  /** A node of a type that the API cannot create here, such as STICKY or SLOT, or of one that no one knows yet. */
  createUnknown(type: string, props: Partial<Props> = {}): SceneNode {
    return this.add(() => this.file.create(type, { name: type, ...props }));
  }

  snapshot(node?: Handle, { ids = false } = {}): Snapshot {
    return snapshotOf(this.settled(node), ids);
  }

  outline(node?: Handle): Path[] {
    return outlineOf(this.settled(node));
  }

  /** The layer or the page as an SVG file, showing `box` of the page or else all that is drawn. */
  toSvg(handle?: Handle, { box, label }: { box?: Box; label?: Label } = {}): string {
    const node = this.settled(handle);
    return drawSvg(this.file, node, box ?? drawnBounds(node) ?? { x: 0, y: 0, width: 1, height: 1 }, label);
  }

  /** The whole document as JSON. */
  save(): string {
    return JSON.stringify(saveLayers(this.file, [this.file.root]));
  }

  private settled(node?: Handle): SimNode {
    syncInstances(this.file);
    return node ? unwrap(node) : this.account.page;
  }

  private add(make: () => SimNode, parent = this.account.page, index?: number): SceneNode {
    return this.step(() => {
      const node = make();
      this.file.attach(node, parent, index);
      return this.handleOf(node);
    });
  }

  private transform(node: SimNode, map: Affine): void {
    const space = childSpace(node.parent);
    const onPage = about(boxCentre(placedBox(node, absoluteTransform(node))), map);
    this.step(() => moveBy(this.file, node, compose(invert(space), onPage, space)));
  }
}
