import { boxCentre, longerSide, type Box } from '../../core/geometry/box.ts';
import { pin, pinsRig } from '../../core/rigs/pins/figures.fixture.ts';
import type { PinsRig } from '../../core/rigs/pins/rig.ts';
import type { Pair } from '../../core/schema.ts';

/** In percent of the square around the art: where a pin is, then where it goes and how it turns, if it does. */
type Placed = readonly [x: number, y: number, toX?: number, toY?: number, turn?: number];

/** `mostStretch` is the target for that figure. */
// prettier-ignore
export const POSES: readonly { name: string; pins: readonly Placed[]; mostStretch?: number }[] = [
  { name: 'cartwheel', mostStretch: 1.46, pins: [[55, 36], [55, 73], [44, 95], [83, 84, 98, 52], [90, 7, 92, 5], [33, 38], [7, 40, 27, 65]] },
  { name: 'giraffe', mostStretch: 1.4, pins: [[42, 52], [61, 58], [31.4, 97], [40.5, 97], [51, 98], [64.5, 97], [39, 7, -2, 40]] },
  { name: 'snake', mostStretch: 1.08, pins: [[82, 10], [76, 70], [92, 92, 30, 135]] },
  { name: 'ballerina', pins: [[50, 30, 42, 33], [50, 50], [71, 97, 85, 88], [58, 72, 63, 70], [29, 21, 18, 38], [68, 14, 52, 8]] },
  { name: 'chibi-layers', pins: [[50, 60], [46, 95], [49, 30, 52, 30, 12], [30, 42, 10, 35], [66, 42, 92, 25]] },
];

export function rigFor(pins: readonly Placed[], bounds: Box): PinsRig {
  const [centre, unit] = [boxCentre(bounds), longerSide(bounds) / 100];
  const place = (x: number, y: number): Pair => [centre.x + (x - 50) * unit, centre.y + (y - 50) * unit];
  return pinsRig(...pins.map(([x, y, toX = x, toY = y, turn]) => pin(place(x, y), place(toX, toY), turn)));
}
