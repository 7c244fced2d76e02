import { describe, expect, test } from 'vitest';
import { pathsBounds } from '../../../core/geometry/path.ts';
import { newFile } from '../../../tests/support/headless.ts';
import { User } from '../user.ts';

// The probes cover what is reported or unknown of Figma. These cover what is documented, and the user's own actions.

const RED = [{ type: 'SOLID', color: { r: 1, g: 0, b: 0 } }];

function rectangle(figma, x, y, width = 40, height = 20) {
  const node = Object.assign(figma.createRectangle(), { x, y });
  node.resize(width, height);
  return node;
}

const box = (x, y, width, height) =>
  Object.fromEntries(Object.entries({ x, y, width, height }).map(([key, value]) => [key, expect.closeTo(value, 2)]));

describe('placement', () => {
  test('a transform skips groups, and stops at a frame', () => {
    const { figma } = newFile();
    const frame = Object.assign(figma.createFrame(), { x: 100, y: 100 });
    const node = rectangle(figma, 130, 140);
    const group = figma.group([node], frame);
    expect([group.x, group.y, node.x, node.y]).toEqual([30, 40, 30, 40]);
    expect(node.absoluteBoundingBox).toEqual(box(130, 140, 40, 20));
  });

  test('an uneven resize of a group skews a turned child, whose axes keep unit length', () => {
    const { user, figma } = newFile();
    const child = Object.assign(rectangle(figma, 0, 0), { rotation: 30 });
    const group = figma.group([child], figma.currentPage);
    const { x, y, width, height } = child.absoluteBoundingBox;
    user.resize(group, 3 * width, height);
    const [[a, c], [b, d]] = child.relativeTransform;
    expect([Math.hypot(a, b), Math.hypot(c, d)]).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
    expect(Math.abs(a * c + b * d)).toBeGreaterThan(0.1);
    expect(pathsBounds(user.outline(child))).toEqual(box(x, y, 3 * width, height));
  });

  test('auto layout places its children, unless they are absolute, and hugs them', () => {
    const { figma } = newFile();
    const frame = Object.assign(figma.createFrame(), { layoutMode: 'HORIZONTAL', itemSpacing: 10, paddingLeft: 5 });
    const [first, second] = [rectangle(figma, 300, 300), rectangle(figma, 300, 300)];
    frame.appendChild(first);
    frame.appendChild(second);
    second.x = 7;
    expect([first.x, second.x, frame.width]).toEqual([5, 55, 95]);
    Object.assign(second, { layoutPositioning: 'ABSOLUTE', x: 7 });
    expect([second.x, frame.width]).toEqual([7, 45]);
  });

  test('a grid gives each child a cell', () => {
    const { figma } = newFile();
    const frame = Object.assign(figma.createFrame(), { layoutMode: 'GRID', gridRowCount: 2, gridColumnCount: 2 });
    const [first, second] = [rectangle(figma, 300, 300), rectangle(figma, 300, 300)];
    frame.appendChild(first);
    frame.appendChild(second);
    expect([first.x, second.x, second.y, second.gridColumnAnchorIndex]).toEqual([0, 50, 0, 1]);
    expect(() => second.setGridChildPosition(0, 0)).toThrow('occupied');
    second.setGridChildPosition(1, 1);
    expect([second.x, second.y]).toEqual([50, 50]);
  });
});

describe('outlines', () => {
  test('a boolean’s box is that of what is left', () => {
    const { figma } = newFile();
    const cut = figma.subtract([rectangle(figma, 0, 0), rectangle(figma, 30, -5, 40, 40)], figma.currentPage);
    expect(cut.absoluteBoundingBox).toEqual(box(0, 0, 30, 20));
  });

  test('a corner radius is clamped to half its edge', () => {
    const { figma } = newFile();
    expect(Object.assign(rectangle(figma, 0, 0), { cornerRadius: 99 }).fillGeometry[0].data).toMatch(/^M10 0 L30 0 C/);
  });

  test('with no regions, each enclosed face is filled and a loose end is not', async () => {
    const { figma } = newFile();
    const vector = figma.createVector();
    await vector.setVectorNetworkAsync({
      vertices: [
        [0, 0],
        [10, 0],
        [10, 10],
        [0, 10],
        [30, 30],
      ].map(([x, y]) => ({ x, y })),
      segments: [
        [0, 1],
        [2, 1],
        [2, 3],
        [3, 0],
        [0, 2],
        [2, 4],
      ].map(([start, end]) => ({ start, end })),
    });
    const [{ data }] = vector.fillGeometry;
    expect(data.match(/Z/g)).toHaveLength(2);
    expect(data).not.toContain('30');
  });

  test('flatten consumes its input, and leaves the drawing where it was', () => {
    const { user, figma } = newFile();
    const star = Object.assign(figma.createStar(), { x: 50, rotation: 20 });
    const { x, y, width, height } = pathsBounds(user.outline(star));
    expect(figma.flatten([star]).absoluteBoundingBox).toEqual(box(x, y, width, height));
    expect(star.removed).toBe(true);
    expect(() => star.name).toThrow('does not exist');
  });
});

describe('components', () => {
  function withInstance() {
    const { user, figma } = newFile();
    const part = rectangle(figma, 10, 10);
    const component = user.makeComponent(figma.group([part], figma.currentPage));
    return { user, figma, part, component, instance: component.createInstance() };
  }

  test('an instance follows its component, except where it is overridden', () => {
    const { figma, part, component, instance } = withInstance();
    instance.children[0].opacity = 0.5;
    Object.assign(part, { opacity: 0.25, name: 'Renamed' });
    component.appendChild(figma.createStar());
    expect(instance.children.map(({ name, opacity }) => [name, opacity])).toEqual([
      ['Renamed', 0.5],
      ['Star', 1],
    ]);
    expect(() => instance.appendChild(figma.createStar())).toThrow('instance');
    expect(() => instance.children[0].remove()).toThrow('not allowed');
  });

  test('detaching a nested instance detaches the one around it', () => {
    const { figma, instance } = withInstance();
    const outer = figma.createComponent();
    outer.appendChild(instance);
    const frame = outer.createInstance().children[0].detachInstance();
    expect([frame.type, frame.parent.type, frame.children[0].type]).toEqual(['FRAME', 'FRAME', 'RECTANGLE']);
  });

  test('saving and loading keeps everything, and pasting brings the component along', () => {
    const { user, figma, instance } = withInstance();
    instance.children[0].fills = RED;
    figma.root.setSharedPluginData('space', 'key', 'value');
    const loaded = newFile({ saved: user.save() });
    expect(loaded.user.snapshot(undefined, { ids: true })).toEqual(user.snapshot(undefined, { ids: true }));
    expect(loaded.figma.root.getSharedPluginData('space', 'key')).toBe('value');
    const other = newFile().user;
    expect(other.snapshot(other.paste(user.copy(instance)))).toEqual(user.snapshot(instance));
  });
});

describe('history', () => {
  test('undo and redo take back whole steps, a vanished group included', () => {
    const { user, figma } = newFile();
    const node = rectangle(figma, 0, 0);
    figma.group([node], figma.currentPage);
    const before = user.snapshot(undefined, { ids: true });
    user.remove(node);
    expect(figma.currentPage.children).toEqual([]);
    user.undo();
    expect(user.snapshot(undefined, { ids: true })).toEqual(before);
    user.redo();
    expect(figma.currentPage.children).toEqual([]);
  });

  test('one person’s undo leaves a teammate’s change', () => {
    const { file, user, figma } = newFile();
    const node = rectangle(figma, 0, 0);
    user.move(node, 5, 0);
    new User(file, 'teammate').resize(node, 70, 70);
    user.undo();
    expect([node.x, node.width]).toEqual([0, 70]);
  });
});
