import * as v from 'valibot';

// The message of each schema completes the sentence "The field must be …".

export const oneOf = (choices: readonly string[]): string =>
  `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;

export const choice = <const Choices extends readonly string[]>(choices: Choices): v.GenericSchema<Choices[number]> =>
  v.picklist(choices, oneOf(choices));

export const finite = (message: string = 'a finite number'): v.GenericSchema<number> =>
  v.pipe(v.number(message), v.finite(message));

export const positive = (message: string = 'a finite number above zero'): v.GenericSchema<number> =>
  v.pipe(finite(message), v.gtValue(0, message));

export function between(least: number, most: number): v.GenericSchema<number> {
  const message = `a number from ${least} to ${most}`;
  return v.pipe(finite(message), v.minValue(least, message), v.maxValue(most, message));
}

/** A list of exactly so many items. */
export function listOf<List extends unknown[]>(
  item: v.GenericSchema<List[number]>,
  length: List['length'],
  message: string,
): v.GenericSchema<List> {
  return v.pipe(v.array(item, message), v.length(length, message)) as unknown as v.GenericSchema<List>;
}

export const Flag: v.GenericSchema<boolean> = v.boolean('true or false');
export const PathData: v.GenericSchema<string> = v.string('SVG path data, as a string');

export type Pair = [x: number, y: number];
export const Position: v.GenericSchema<Pair> = listOf<Pair>(finite(), 2, 'a point, as [x, y]');
