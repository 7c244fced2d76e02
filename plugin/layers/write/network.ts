import type { VectorLayer } from '../../../core/artwork/artwork.ts';
import { isClosed, stepEnd, stepStart, walkLoop, type Chain } from '../../../core/artwork/chains.ts';
import { transformNetwork, type Network, type Region, type Segment } from '../../../core/artwork/network.ts';
import { isGradient, type Paint } from '../../../core/artwork/paint.ts';
import { fillAreas, strokePaths } from '../../../core/artwork/paths.ts';
import { compose, isTranslation, scaling, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxAround } from '../../../core/geometry/box.ts';
import { formatPathData } from '../../../core/geometry/path-data.ts';
import { distance, ZERO } from '../../../core/geometry/point.ts';
import { axisLengths, placeInContainer } from '../placement.ts';
import { hasVisiblePaint } from '../read/part.ts';
import { hasRegionFills } from '../read/vector.ts';
import { isTaken, orElse, twice } from '../refusals.ts';
import type { Placer } from './placer.ts';

/** Axes this near unit length differ from it only by rounding. */
const UNIT_SLACK = 1e-6;

/** A transform cannot scale, so the network does, by `x` and `y`. Gradients are laid out in its box, and scale with it. */
export function scaledFor(
  { network, transform }: VectorLayer,
  toContainer: Affine,
): { network: Network; x: number; y: number } {
  if (!isScaled(toContainer, transform)) return { network, x: 1, y: 1 };
  const [x, y] = axisLengths(compose(toContainer, transform));
  return { network: transformNetwork(scaling(x, y), network), x, y };
}

export function isScaled(toContainer: Affine, transform: Affine): boolean {
  if (isTranslation(toContainer) && isTranslation(transform)) return false;
  const map = compose(toContainer, transform);
  return Math.abs(Math.hypot(map[0], map[1]) - 1) > UNIT_SLACK || Math.abs(Math.hypot(map[2], map[3]) - 1) > UNIT_SLACK;
}

/** Names the layer's fills on each region that has none of its own: writing a network may change the layer's. */
export function withRegionFills(
  { vertices, segments, regions = [] }: Network,
  { fills, fillStyleId }: VectorLayer,
): Network {
  const filled = regions.map((region): Region => {
    if (region.fills) return region;
    const { windingRule, loops } = region;
    return fillStyleId ? { windingRule, loops, fills, fillStyleId } : { windingRule, loops, fills };
  });
  return { vertices, segments, regions: filled };
}

export interface WrittenGeometry {
  /** The network as it reads back, if it does. */
  readonly stored?: Network;
  /** From the node's space to the art's. */
  readonly toArt: Affine;
  /** What the network was scaled by. Null unless Figma took it as it was, and left its box where it was. */
  readonly scale: { readonly x: number; readonly y: number } | null;
}

/** Gives a vector the layer's network and place. What Figma will not take is added to `refused`. */
export async function writeGeometry(
  node: VectorNode,
  layer: VectorLayer,
  placer: Placer,
  refused: Set<string>,
): Promise<WrittenGeometry> {
  const { network, x, y } = scaledFor(layer, placer.recentToContainer());
  const isAsGiven = await takes(node, withRegionFills(network, layer));
  if (!isAsGiven) await writeLess(node, { ...layer, network }, refused);

  // Figma refits the box, and shifts the vertices into it. Measuring that shift assumes nothing of how it fits.
  const stored = orElse(() => node.vectorNetwork, undefined);
  const given = boxAround(network.vertices) ?? ZERO;
  const kept = stored ? (boxAround(stored.vertices) ?? ZERO) : given;
  const toArt = compose(
    layer.transform,
    scaling(1 / (x || 1), 1 / (y || 1)),
    translation(given.x - kept.x, given.y - kept.y),
  );
  twice(() => placeInContainer(node, compose(placer.toContainer(), toArt)));
  return { stored, toArt, scale: isAsGiven ? { x, y } : null };
}

const takes = (node: VectorNode, network: Network): Promise<boolean> =>
  isTaken(() => node.setVectorNetworkAsync(network as VectorNetwork));

const isPlain = (paint: Paint): boolean =>
  paint.type === 'SOLID' || isGradient(paint) || (paint.type === 'IMAGE' && paint.imageHash !== null);

/** Tries ever less of the network: closed loops, plain region fills, none, and at last only its outline. */
async function writeLess(node: VectorNode, layer: VectorLayer, refused: Set<string>): Promise<void> {
  const { network } = layer;
  const closed = closeLoops(layer);
  if (closed && (await takes(node, withRegionFills(closed, layer)))) return;
  for (const keeps of [(fills: readonly Paint[]) => fills.every(isPlain), () => false]) {
    for (const { vertices, segments, regions = [] } of closed ? [network, closed] : [network]) {
      // A bare region takes the layer's fills.
      const plainer = regions.map(({ windingRule, loops, fills }) => ({
        windingRule,
        loops,
        ...(fills && keeps(fills) && { fills }),
      }));
      if (!(await takes(node, { vertices, segments, regions: plainer }))) continue;
      if (hasRegionFills(network)) refused.add('regionFills');
      return;
    }
  }
  writeOutline(node, layer);
  if (hasRegionFills(network)) refused.add('regionFills');
  refused.add('vectorNetwork');
}

function writeOutline(node: VectorNode, { network, fills, stroke }: VectorLayer): void {
  const areas = network.regions?.length && (fills.length > 0 || hasRegionFills(network)) ? fillAreas(network) : [];
  const paths = areas.length > 0 ? areas : [{ paths: strokePaths(network), windingRule: 'NONE' as const }];
  // Figma wants a space on each side of a command.
  const spaced = (data: string): string =>
    data
      .replace(/[MLCZ]/g, ' $& ')
      .replace(/\s+/g, ' ')
      .trim();
  node.vectorPaths = paths.map((area) => ({ windingRule: area.windingRule, data: spaced(formatPathData(area.paths)) }));
  // Writing paths resets these.
  if (stroke) Object.assign(node, { strokeCap: stroke.cap, strokeJoin: stroke.join });
}

/**
 * Real files hold loops that do not close, and Figma may refuse to take them back. This closes each with a line, as
 * filling does. Null if all loops were closed.
 */
function closeLoops({ network, fills, stroke }: VectorLayer): Network | null {
  const segments: Segment[] = [...network.segments];
  const mend = (chain: Chain, region: Region): number[][] => {
    const loop = chain.map((step) => step.segment);
    if (isClosed(network, chain)) return [loop];
    const [start, end] = [stepEnd(network, chain[chain.length - 1]), stepStart(network, chain[0])];
    const gap = distance(network.vertices[start], network.vertices[end]);
    const walked = loop.reduce((sum, i) => {
      return sum + distance(network.vertices[segments[i].start], network.vertices[segments[i].end]);
    }, 0);
    // A closing line would be stroked too. That is worse than losing the fill of what is little more than a line.
    const isLine = stroke && hasVisiblePaint(stroke.paints) && gap > 0.8 * walked;
    return isLine || !hasVisiblePaint(region.fills ?? fills) ? [] : [[...loop, segments.push({ start, end }) - 1]];
  };
  const regions = (network.regions ?? [])
    .map((region) => ({
      ...region,
      loops: region.loops.flatMap((loop) => walkLoop(network, loop).flatMap((chain) => mend(chain, region))),
    }))
    .filter((region) => region.loops.length > 0);
  return JSON.stringify(regions) === JSON.stringify(network.regions ?? []) ? null : { ...network, segments, regions };
}
