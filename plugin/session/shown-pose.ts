import type { Network } from '../../core/artwork/network.ts';
import { isNetwork, type Cage } from '../../core/cage/cage.ts';
import { bareNetwork, networkOf } from '../../core/cage/network/network.ts';
import { isUnbranched } from '../../core/cage/read.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import type { Path } from '../../core/geometry/path.ts';
import { drawingOf } from '../../core/rigs/redraw.ts';
import type { Posing } from '../../core/state/warp-state.ts';
import { drawPaths, readPaths } from '../group/drawn-paths.ts';
import { readNetworkEdit } from '../group/networks.ts';
import { createOutlineLayer, drawOutline, readDrawing, readOutline } from '../group/outlines.ts';
import { sameShape } from '../../core/cage/same.ts';
import { measureStretch, shownSpace } from '../group/space.ts';
import { markTemporary } from '../group/temporary.ts';
import type { Warp } from '../group/warp.ts';
import { discard } from '../layers/index.ts';

const spaceOf = (warp: Warp): Affine => shownSpace(warp, measureStretch(warp, warp.result, warp.settings));

/** What the user edits on the canvas: the pose, or the path or shape of a rig that is drawn. */
export type CanvasEdit = { readonly pose: Cage | Network } | { readonly paths: readonly Path[] };

const outlineOf = ({ rig, pose }: Posing): Cage => drawingOf(rig)?.paths.map(({ anchors }) => anchors) ?? pose;

/**
 * The pose as the user edits it with Figma's tools. It is a copy of the hidden pose layer, which stays the truth: the
 * warp is whole while a path is open or a point is half added, and following an edit never writes to the edited layer.
 */
export class ShownPose {
  /** Every pose that the layer has stood for, the present one last. */
  private readonly poses: Cage[] = [];
  private drawing = '';

  private constructor(readonly node: VectorNode) {}

  static async create(warp: Warp): Promise<ShownPose> {
    const shown = new ShownPose(
      createOutlineLayer(warp.shell, `${drawingOf(warp.state.rig)?.name ?? 'Pose'} (editing)`, markTemporary),
    );
    try {
      await shown.draw(warp);
      shown.node.visible = true;
      return shown;
    } catch (error) {
      shown.remove();
      throw error;
    }
  }

  /** Cheap enough to poll. */
  get isTouched(): boolean {
    return this.node.removed || this.describe() !== this.drawing;
  }

  /** The outline, if the user has changed it since it was last drawn or taken. */
  takeEdit(warp: Warp): CanvasEdit | null {
    if (!this.isTouched) return null;
    this.drawing = this.describe();
    if (drawingOf(warp.state.rig)) return { paths: readPaths(this.node, spaceOf(warp)) };
    const last = this.poses[this.poses.length - 1];
    const drawn = readDrawing(this.node, spaceOf(warp));
    if (!isNetwork(warp.state.pose) && !isUnbranched(drawn)) return { pose: bareNetwork(drawn) };
    const edited = isNetwork(warp.state.pose)
      ? readNetworkEdit(drawn, warp.state.pose)
      : readOutline(this.node, spaceOf(warp));
    return !('vertices' in edited) && sameShape(edited, last, warp.noise) ? null : { pose: edited };
  }

  /** Notes the pose that an edit led to. */
  standsFor(posing: Posing): void {
    this.poses.push(outlineOf(posing));
  }

  /**
   * Shows a pose that was changed by other means. One that it has stood for before comes from Figma's undo, whose next
   * step is the edit itself: drawing would put a new step in its way.
   */
  async catchUp(warp: Warp, always: boolean): Promise<void> {
    const known = always ? this.poses.slice(-1) : this.poses;
    if (!known.some((pose) => sameShape(pose, outlineOf(warp.state), warp.noise))) await this.draw(warp);
  }

  /** Lines that were drawn across each other have gained a node in the warp, and the layer needs it too. */
  async takeNewNodes(warp: Warp, edit: CanvasEdit): Promise<void> {
    if (!('pose' in edit && 'vertices' in edit.pose) || this.isTouched) return;
    if (edit.pose.vertices.length !== networkOf(warp.state.pose).vertices.length) await this.draw(warp);
  }

  remove(): void {
    discard(this.node);
  }

  private async draw(warp: Warp): Promise<void> {
    const paths = drawingOf(warp.state.rig)?.paths;
    await (paths ? drawPaths(this.node, paths, spaceOf(warp)) : drawOutline(this.node, warp.state.pose, spaceOf(warp)));
    this.drawing = this.describe();
    this.standsFor(warp.state);
  }

  private describe(): string {
    return JSON.stringify([this.node.relativeTransform, this.node.vectorNetwork]);
  }
}
