import { compose, invert, type Affine } from '../../core/geometry/affine.ts';
import { sameState } from '../../core/state/same-state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { pageTransform } from '../layers/index.ts';
import { clearMark } from '../store/marks.ts';
import { writeRecord } from '../store/records.ts';
import { atomically } from './atomically.ts';
import { measureStretch, shownOnPage, withoutStretch, artFrame } from './space.ts';
import { indexOf, moveTo, parentOf, relativeTransform, setVisible, type Parent } from './tree.ts';
import type { Warp } from './warp.ts';

/**
 * A shape that was selected beside a warp, to be filled or followed. It joins the warp's hidden originals once a rig
 * is made of it, as a new warp's shape does, and goes back if that is undone.
 */
export class Guest {
  private home: { parent: Parent; index: number; transform: Affine; visible: boolean } | null = null;

  constructor(
    private readonly node: SceneNode,
    private readonly rigKind: 'shape' | 'path',
    private readonly stateBefore: WarpState,
  ) {}

  follow(warp: Warp, state: WarpState): void {
    if (this.node.removed) return;
    if (sameState(state, this.stateBefore)) this.leave(warp);
    else if (state.rig?.kind === this.rigKind && !this.home) this.join(warp);
  }

  private join(warp: Warp): void {
    const { node } = this;
    const parent = parentOf(node);
    // A group would vanish with its last layer, and could not be gone back to.
    if (parent.type !== 'PAGE' && parent.type !== 'FRAME' && parent.children.length === 1) return;
    const home = { parent, index: indexOf(node), transform: relativeTransform(node), visible: node.visible };
    const onPage = withoutStretch(shownOnPage(warp, measureStretch(warp, warp.result, warp.settings)), artFrame(warp));
    atomically((onFailure) => {
      this.home = home;
      onFailure(() => this.goHome());
      writeRecord(node, 'shape', { visible: home.visible });
      moveTo(node, warp.contents, warp.contents.children.length, compose(invert(onPage), pageTransform(node)));
      setVisible(node, false);
    });
  }

  private leave({ contents }: Warp): void {
    if (this.node.parent === contents) this.goHome();
  }

  private goHome(): void {
    const { node, home } = this;
    if (!home || home.parent.removed) return;
    moveTo(node, home.parent, Math.min(home.index, home.parent.children.length), home.transform);
    setVisible(node, home.visible);
    clearMark(node, 'shape');
    this.home = null;
  }
}
