import { expect, test } from 'vitest';
import { cageOf, groupOf, vectorOf } from '../../tests/support/shapes.ts';
import { modesByName, modesByTag, newTag, withMode, withOthersStill } from './choices.ts';
import { coversPart } from './coverage.ts';

const leaf = (key: string, name: string, data = 'M0 0H10V10H0Z') => vectorOf(data, { key, name, id: `#${key}` });
const FACE = groupOf([leaf('left', 'Eye'), leaf('right', 'Eye'), leaf('nose', 'Nose')], {
  key: 'face',
  name: 'Face',
  id: '#face',
});
const ART = [leaf('body', 'Body', 'M0 20H10V90H0Z'), FACE];

test('a group takes its layers along, and hands its mode to the others when one of them is to bend', () => {
  const rigid = withMode(ART, { '#nose': 'still' }, new Set(['face']), 'rigid');
  expect(rigid).toEqual({ '#face': 'rigid' });
  expect(withMode(ART, rigid, new Set(['nose']), null)).toEqual({ '#left': 'rigid', '#right': 'rigid' });
});

test('holding the rest still frees the chosen layers, and leaves them rigid if they were', () => {
  expect(withOthersStill(ART, { '#face': 'still', '#left': 'rigid' }, new Set(['left', 'right']))).toEqual({
    '#body': 'still',
    '#left': 'rigid',
    '#nose': 'still',
  });
});

test('names become tags and back, and what is lost or ambiguous on the way is told', () => {
  const { modes, unmatched } = modesByTag(ART, { Eye: 'rigid', Ear: 'still', [newTag()]: 'still' });
  expect([modes, unmatched]).toEqual([{ '#left': 'rigid', '#right': 'rigid' }, ['Ear']]);
  expect(modesByName(ART, modes)).toEqual({ modes: { Eye: 'rigid' }, shared: [] });
  expect(modesByName(ART, { '#left': 'rigid' }).shared).toEqual(['Eye']);
});

test('a cage covers part of the art only if it leaves out more than a tip of what moves', () => {
  const covers = (data: string, modes = {}) => coversPart({ layers: ART }, cageOf(data), modes);
  expect([covers('M0 0H10V90H0Z'), covers('M0 0H10V87H0Z'), covers('M0 0H10V10H0Z')]).toEqual([false, false, true]);
  expect(covers('M0 0H10V10H0Z', { Body: 'still' })).toBe(false);
});
