import { NAMESPACE, ownIdPrefix } from '../probe.ts';
import { AREA, BOARD } from './protocol.ts';

/** Away from the origin, so that a mix-up of the page's space and a frame's shows. */
const PLACE = { x: -1234, y: -567 };
/** On the board: the ids of its styles and variable collections. */
const ASSETS_KEY = 'assets';

type Asset = PaintStyle | EffectStyle | VariableCollection;

/** A white frame to draw a specimen in, which takes all that was made for it along when it is cleared. */
export class Board {
  private readonly page = figma.currentPage;
  private readonly spared = new Set(this.page.children);
  private readonly selection = this.page.selection;
  private readonly idPrefix = ownIdPrefix();
  private readonly assets: Asset[] = [];
  private made: FrameNode | null = null;

  get frame(): FrameNode {
    if (this.made) return this.made;
    const frame = (this.made = figma.createFrame());
    frame.setSharedPluginData(NAMESPACE, 'scratch', 'yes');
    frame.resize(BOARD.width, BOARD.height);
    const fills = [{ type: 'SOLID', color: { r: 1, g: 1, b: 1 } }];
    return Object.assign(frame, PLACE, { name: 'Cage Warp self-test', clipsContent: true, fills });
  }

  /** Puts a new layer at a point of the specimen's area. */
  place<Node extends SceneNode>(node: Node, x: number, y: number): Node {
    this.frame.appendChild(node);
    return Object.assign(node, { x: AREA.x + x, y: AREA.y + y });
  }

  select(node: SceneNode): void {
    this.spareSelection();
    this.page.selection = [node];
  }

  keep<Kept extends Asset>(asset: Kept): Kept {
    this.assets.push(asset);
    this.frame.setSharedPluginData(NAMESPACE, ASSETS_KEY, this.assets.map(({ id }) => id).join(' '));
    return asset;
  }

  /** It awaits nothing, so that it can run as the plugin closes. It can be run again if Figma refuses a part. */
  clear(): void {
    const { page, assets } = this;
    for (; assets.length > 0; assets.pop()) assets[assets.length - 1].remove();
    this.spareSelection();
    for (const node of page.children) if (!this.spared.has(node) && node.id.startsWith(this.idPrefix)) node.remove();
    page.selection = this.selection.filter((node) => !node.removed);
  }

  /** Figma selects what a person draws or pastes meanwhile, and that is theirs to keep. */
  private spareSelection(): void {
    for (const node of this.page.selection) if (node !== this.made) this.spared.add(node);
  }
}

/** Removes the styles and variables of a board that was left by a run that never ended. */
export async function removeAssetsOf(board: SceneNode): Promise<void> {
  for (const id of board.getSharedPluginData(NAMESPACE, ASSETS_KEY).split(' ').filter(Boolean)) {
    const asset = id.startsWith('S:')
      ? figma.getStyleByIdAsync(id)
      : figma.variables.getVariableCollectionByIdAsync(id);
    (await asset)?.remove();
  }
}
