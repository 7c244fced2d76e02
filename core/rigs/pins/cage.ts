import type { Artwork } from '../../artwork/artwork.ts';
import { artworkBounds } from '../../artwork/bounds.ts';
import { movingLayers } from '../../artwork/modes.ts';
import { boxCage, cageBounds, cageEdges, type Cage } from '../../cage/cage.ts';
import { splitEdge } from '../../cage/edit.ts';
import { outerOutlines } from '../../cage/network/regions.ts';
import { fitOutline } from '../../fit/fit-outline.ts';
import { longerSide } from '../../geometry/box.ts';
import { controlLength } from '../../geometry/cubic.ts';
import type { LayerModes } from '../../settings.ts';
import type { RigInput } from '../derived.ts';

/** The outline hugs the art, since padding would make a limb stout and stiff. Padding is a share of the art's size. */
const FIT = { detail: 0.7, padding: 0.007 };
/** Of the cage's size. A limb can bend sharply only near a cage point. */
const LONGEST_EDGE = 0.115;
/** A cage with this many points is supple enough, and more would slow a drag. */
const ENOUGH_POINTS = 120;

/** It has a cage, art or a box, at the least. */
export type PuppetInput = Partial<RigInput>;

/** The cage that pins work in: the one given, or else an outline of the art that moves, or else the art's box. */
export function pinCage({ cage, box, layers }: PuppetInput, artwork?: Artwork): Cage {
  return withJoints(cage ? outerOutlines(cage) : artwork ? outlineOf(artwork, layers) : boxCage(box!));
}

function outlineOf(artwork: Artwork, layers?: LayerModes): Cage {
  const bounds = artworkBounds({ layers: movingLayers(artwork.layers, layers) });
  return fitOutline(artwork, { detail: FIT.detail, padding: FIT.padding * (bounds ? longerSide(bounds) : 0), layers });
}

/** The same outline with points along its long edges. A cage that has them already is returned as it is. */
function withJoints(cage: Cage): Cage {
  const longest = LONGEST_EDGE * longerSide(cageBounds(cage));
  for (let edges = cageEdges(cage); edges.length < ENOUGH_POINTS; edges = cageEdges(cage)) {
    const lengths = edges.map(({ curve }) => controlLength(curve));
    const edge = lengths.indexOf(Math.max(...lengths));
    const parts = Math.ceil(lengths[edge] / longest - ROUNDING);
    if (!(parts > 1)) break;
    for (let left = parts; left > 1; left--) cage = splitEdge(cage, edge, (left - 1) / left);
  }
  return cage;
}

/** An edge that storage has made this share too long is not split again. */
const ROUNDING = 1e-3;
