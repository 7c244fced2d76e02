import { describe, expect, test } from 'vitest';
import { near, onPlate } from './support/editor-plate.ts';

describe.each([false, true])('when undoEditsTextFirst is %s', (undoEditsTextFirst) => {
  const bench = onPlate({ behaviours: { undoEditsTextFirst } });
  const shown = (name: string) => bench.editor.control('textbox', name).inputValue();

  test('undo after typing moves the point back, and the field follows it and the next point', async () => {
    const { app, editor, corners } = bench;
    await editor.click(1);
    await editor.type('X', '320');
    await editor.type('Y', '-15');
    await editor.press('ControlOrMeta+z');
    expect([(await corners())[1], await shown('X'), await shown('Y')]).toEqual([near(320, 0), '320', '0']);
    await editor.press('ControlOrMeta+Shift+z', 'ArrowLeft');
    expect([(await corners())[1], await shown('X'), await shown('Y')]).toEqual([near(319, -15), '319', '-15']);

    // The arrow keys settle a value and keep the focus in the field.
    await editor.control('textbox', 'X').click();
    await app.page.keyboard.press('ControlOrMeta+a');
    await app.page.keyboard.type('340');
    await editor.press('ArrowUp', 'ControlOrMeta+z');
    expect([(await corners())[1], await shown('X')]).toEqual([near(319, -15), '319']);
    await editor.click(3);
    expect([await shown('X'), await shown('Y')]).toEqual(['0', '100']);

    // Typing that is not yet settled is the field's own to undo.
    await editor.control('textbox', 'X').click();
    await editor.press('End', '7', 'ControlOrMeta+z');
    expect([(await corners())[1], await shown('X')]).toEqual([near(319, -15), '0']);
  });
});
