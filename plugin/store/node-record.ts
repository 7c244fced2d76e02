import * as v from 'valibot';
import type { NodeTraits } from '../../core/cage/cage.ts';
import type { CageNetwork } from '../../core/cage/network/network.ts';
import { digest } from '../../core/digest.ts';
import { boxAround, longerSide, type Box } from '../../core/geometry/box.ts';
import { scale, unpackPoints } from '../../core/geometry/point.ts';
import { finite } from '../../core/schema.ts';
import { readLongRecord, writeLongRecord } from './long-record.ts';

/** What the nodes of a network hold that a vector's vertices cannot. It is kept on the network's own layer. */
const NodeRecord = v.object({
  /** A digest of which nodes the segments join. The rest is by node number, and void if that has changed. */
  links: v.string(),
  /** A letter for each node. */
  follows: v.string(),
  /** For each node that has twists: its number, then their x,y pairs, as shares of the network's size. */
  twists: v.array(v.array(finite())),
});

const LETTERS = { smooth: 's', corner: 'c' } as const;
const WAYS: Record<string, NodeTraits['follows']> = { s: 'smooth', c: 'corner' };
const DIGITS = 7;

const linksOf = ({ segments }: CageNetwork): string =>
  digest(segments.map(({ start, end }) => `${start} ${end}`).join());
const sizeOf = ({ vertices }: CageNetwork): number => longerSide(boxAround(vertices) as Box) || 1;

export function writeNodeTraits(layer: SceneNode, network: CageNetwork): void {
  const size = sizeOf(network);
  const share = (value: number): number => Number((value / size).toPrecision(DIGITS));
  writeLongRecord(layer, 'nodes', {
    links: linksOf(network),
    follows: network.vertices.map(({ follows }) => (follows ? LETTERS[follows] : '-')).join(''),
    twists: network.vertices.flatMap(({ twists }, node) =>
      twists ? [[node, ...twists.flatMap(({ x, y }) => [share(x), share(y)])]] : [],
    ),
  });
}

/** Without a record, the network is whole all the same: its handles stay put, and it has the twists that its lines imply. */
export function readNodeTraits(layer: SceneNode, network: CageNetwork): CageNetwork {
  const record = readLongRecord(layer, 'nodes', NodeRecord);
  if (record?.links !== linksOf(network)) return network;
  const size = sizeOf(network);
  const twists = new Map(record.twists.map(([node, ...pairs]) => [node, pairs]));
  const vertices = network.vertices.map(({ x, y }, node) => {
    const [follows, pairs] = [WAYS[record.follows[node]], twists.get(node)];
    const own = pairs && pairs.length % 2 === 0 && { twists: unpackPoints(pairs).map((twist) => scale(twist, size)) };
    return { x, y, ...(follows && { follows }), ...own };
  });
  return { ...network, vertices };
}
