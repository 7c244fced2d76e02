import { Row, type Coordinates } from './row.ts';

export interface Ingredient {
  readonly coordinates: Coordinates;
  readonly share: number;
}

/** The weighted mean of some real coordinates, whose shares add up to 1. */
export function mixCoordinates(ingredients: readonly Ingredient[]): Coordinates {
  if (ingredients.length === 1) return ingredients[0].coordinates;
  const capacity = ingredients.reduce((sum, { coordinates }) => sum + coordinates.capacity, 0);
  const own = new Row(capacity);
  return {
    conformal: false,
    capacity,
    weigh(x, y, bent, row): void {
      for (const { coordinates, share } of ingredients) {
        own.clear();
        coordinates.weigh(x, y, bent, own);
        const { moments } = own;
        const factor = share * own.scale;
        for (let entry = 0, at = 0; entry < own.count; entry++, at += 4) {
          row.add(
            own.edges[entry],
            factor * moments[at],
            factor * moments[at + 1],
            factor * moments[at + 2],
            factor * moments[at + 3],
          );
        }
      }
    },
  };
}
