import { computed, signal } from '@preact/signals';
import { describe, expect, test } from 'vitest';
import { boxCage, cageEdges, cagePoints, polygonCage } from '../../../core/cage/cage.ts';
import { sameShape } from '../../../core/cage/same.ts';
import { pointAt } from '../../../core/geometry/cubic.ts';
import { restingState } from '../../../core/state/warp-state.ts';
import { chooseMethod, replaceCage } from '../../editing/cage-commands.ts';
import { steppedZoom, toArt, zoomed } from '../../editing/camera.ts';
import { addPoint, deleteSelection, toggleSmooth } from '../../editing/commands.ts';
import { Editor } from '../../editing/editor.ts';
import { Gestures } from '../../editing/gestures.ts';
import { isSmooth } from '../../editing/handles.ts';
import { pressStageKey, pressWindowKey } from '../../editing/keys.ts';
import { cageHold } from './hold.ts';

const BOX = { x: 0, y: 0, width: 300, height: 100 };

/** An editor at 100%, with the art's origin on the stage's, over a session that only keeps what is committed. */
function open(cage = boxCage(BOX)) {
  const commits = [];
  const [saved, shown] = [signal(restingState(cage)), signal(null)];
  const session = {
    state: computed(() => shown.value ?? saved.value),
    artBounds: signal(BOX),
    message: signal(null),
    preview: (state) => (shown.value = state),
    abandon: () => (shown.value = null),
    commit(state) {
      if (state !== saved.value) commits.push(state);
      [saved.value, shown.value] = [state, null];
    },
  };
  const editor = new Editor(session, cageHold);
  const gestures = new Gestures(editor);
  const pointer = ([x, y], keys) => ({ at: { x, y }, shift: false, alt: false, control: false, ...keys });
  const hold = (from, to, keys) => {
    gestures.press(pointer(from, keys));
    gestures.move(pointer(to, keys));
  };
  const drag = (from, to, keys?) => {
    hold(from, to, keys);
    gestures.release();
  };
  const places = (shape) => cagePoints(shape).map(({ x, y }) => [x, y].map((v) => Number(v.toFixed(6)) + 0));
  return {
    editor,
    gestures,
    session,
    commits,
    pointer,
    hold,
    drag,
    click: (at, keys?) => drag(at, at, keys),
    pose: () => places(session.state.value.pose),
    cage: () => places(session.state.value.cage),
    edge: (index, t) => pointAt(cageEdges(session.state.value.pose)[index].curve, t),
    key: (key, more?) => {
      const press = { key, code: '', shift: false, command: false, ...more };
      return pressStageKey(editor, gestures, press) || pressWindowKey(editor, press);
    },
  };
}

const near = (x, y) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

describe('dragging a point', () => {
  test('passes through each state, keeps the grab offset and the cage object, and commits once', () => {
    const { gestures, pointer, session, commits, pose } = open();
    const { cage } = session.state.value;
    gestures.press(pointer([302, 3]));
    gestures.move(pointer([303, 3]));
    expect(gestures.name.value).toBe('pointing');
    gestures.move(pointer([320, 3]));
    gestures.move(pointer([342, -27]));
    expect([gestures.name.value, commits.length, pose()[1]]).toEqual(['dragging', 0, [340, -30]]);
    gestures.release();
    expect([gestures.name.value, commits.length]).toEqual(['idle', 1]);
    expect(commits[0].cage).toBe(cage);
  });

  test('Escape restores the pose and the selection, and the release after it does nothing', () => {
    const { gestures, editor, hold, click, pointer, commits, pose } = open();
    click([0, 0]);
    hold([300, 0], [340, -30]);
    gestures.cancel();
    gestures.move(pointer([360, -50]));
    gestures.release();
    expect([pose()[1], editor.selection.value, commits]).toEqual([[300, 0], [0], []]);
  });

  test('Shift constrains, also when it is pressed while the pointer lies still', () => {
    const { gestures, hold, pose } = open();
    hold([300, 0], [360, 12]);
    gestures.update({ shift: true });
    expect(pose()[1]).toEqual([360, 0]);
    gestures.update({ at: { x: 340, y: -44 } });
    expect(pose()[1]).toEqual([342, -42]);
  });

  test('snaps within five screen pixels at any zoom, unless Ctrl is held', () => {
    const { gestures, editor, hold, pose } = open();
    hold([300, 0], [340, 4]);
    expect([pose()[1], editor.guides.value.length]).toEqual([[340, 0], 1]);
    gestures.update({ control: true });
    expect(pose()[1]).toEqual([340, 4]);
    gestures.cancel();
    editor.camera.value = { zoom: 2, offset: { x: 0, y: 0 } };
    hold([600, 0], [680, 8]);
    expect(pose()[1]).toEqual([340, 4]);
  });

  test('of overlapping points the nearest wins', () => {
    const { editor, click } = open(
      polygonCage(
        [
          [0, 0],
          [6, 0],
          [100, 100],
          [0, 100],
        ].map(([x, y]) => ({ x, y })),
      ),
    );
    click([2, 0]);
    expect(editor.selection.value).toEqual([0]);
    click([4, 0]);
    expect(editor.selection.value).toEqual([1]);
  });
});

describe('edges and handles', () => {
  test('the grabbed place of an edge follows the pointer', () => {
    const { drag, edge } = open();
    drag([90, 0], [100, -40]);
    expect(edge(0, 0.3)).toEqual(near(100, -40));
  });

  test('a smooth point keeps its handles in line, until Alt breaks them', () => {
    const { editor, session, drag } = open();
    drag([150, 0], [150, -45]);
    addPoint(editor, 0, 0.5);
    const point = () => cagePoints(session.state.value.pose)[1];
    drag([200, -45], [190, -75]);
    expect(point().handleIn).toEqual(near(-40, 30));
    drag([190, -75], [190, -95], { alt: true });
    expect([point().handleIn, isSmooth(point())]).toEqual([near(-40, 30), false]);
  });

  test('smooth and then corner gives the straight edges back', () => {
    const { editor, session, click } = open();
    click([300, 0]);
    toggleSmooth(editor);
    expect(isSmooth(cagePoints(session.state.value.pose)[1])).toBe(true);
    toggleSmooth(editor);
    expect(sameShape(session.state.value.pose, boxCage(BOX), 0)).toBe(true);
  });

  test('the keys alone can bend a straight edge, and a held arrow is one step', () => {
    const { gestures, key, edge, commits } = open();
    for (const name of ['Enter', 'b']) key(name);
    for (let i = 0; i < 4; i++) key('ArrowUp', { shift: true });
    gestures.endNudge();
    expect([edge(0, 0.5), commits.length]).toEqual([near(150, -15), 1]);
  });
});

describe('several points', () => {
  test('a marquee selects, and with Shift it toggles', () => {
    const { editor, drag, click } = open();
    drag([-30, -30], [330, 30]);
    expect(editor.selection.value).toEqual([0, 1]);
    drag([250, 140], [330, -60], { shift: true });
    expect(editor.selection.value).toEqual([0, 2]);
    click([0, 0], { shift: true });
    expect(editor.selection.value).toEqual([2]);
  });

  test('turn and scale about the pivot, wherever it is put', () => {
    const { drag, key, pose, commits } = open();
    key('a', { command: true });
    drag([150, 50], [2, 2]);
    expect(commits).toEqual([]);
    drag([314, 114], [614, 164]);
    expect(pose()[2]).toEqual([600, 150]);
    drag([300, -34], [30, 300], { shift: true });
    expect(pose()).toEqual([
      [0, 0],
      [0, 600],
      [-150, 600],
      [-150, 0],
    ]);
  });

  test('a limb turns about its root', () => {
    const outline = [
      [0, 0],
      [100, 0],
      [100, 40],
      [200, 40],
      [220, 50],
      [200, 60],
      [100, 60],
      [100, 200],
      [0, 200],
    ];
    const { editor, drag } = open(polygonCage(outline.map(([x, y]) => ({ x, y }))));
    drag([150, 0], [250, 100]);
    drag([220, 50], [220, -20]);
    expect(editor.scene.value.frame.pivot).toEqual({ x: 100, y: 50 });
  });
});

describe('mirror', () => {
  test('both axes together move all four corners', () => {
    const { editor, drag, pose } = open();
    editor.mirrors.value = ['x', 'y'];
    drag([300, 0], [330, -20]);
    expect(pose()).toEqual([
      [-30, -20],
      [330, -20],
      [330, 120],
      [-30, 120],
    ]);
  });

  test('bends the opposite edge, and keeps an edge that crosses the axis symmetric', () => {
    const { editor, drag, edge } = open();
    editor.mirrors.value = ['x'];
    drag([300, 30], [340, 30]);
    expect(edge(3, 0.7)).toEqual(near(-40, 30));
    drag([80, 0], [60, -40]);
    expect(edge(0, 0.8)).toEqual(near(300 - edge(0, 0.2).x, edge(0, 0.2).y));
  });

  test('adds and deletes in pairs, and a point on the axis stays on it', () => {
    const { editor, drag, pose } = open();
    editor.mirrors.value = ['x'];
    addPoint(editor, 0, 0.8);
    expect([pose().slice(1, 3), editor.selection.value]).toEqual([
      [
        [60, 0],
        [240, 0],
      ],
      [2],
    ]);
    deleteSelection(editor);
    addPoint(editor, 0, 0.5);
    drag([150, 0], [190, -30]);
    expect(pose()).toEqual([
      [0, 0],
      [150, -30],
      [300, 0],
      [300, 100],
      [0, 100],
    ]);
  });
});

describe('changing the cage', () => {
  test('a pose at rest stays at rest', () => {
    const { editor, session, drag } = open();
    editor.setMode('cage');
    drag([300, 0], [340, -30]);
    drag([150, 100], [150, 140]);
    expect(session.state.value.pose).toEqual(session.state.value.cage);
  });

  test('a pose keeps its map, and a named one its own cage', () => {
    const { editor, session, drag, pose, cage } = open();
    const doubled = boxCage({ x: 10, y: 0, width: 600, height: 200 });
    const named = { name: 'Big', cage: boxCage(BOX), pose: doubled, method: 'lbc' };
    session.commit({ ...session.state.value, pose: doubled, poses: [named] });
    editor.setMode('cage');
    drag([300, 0], [340, -30]);
    expect([cage()[1], pose()[1]]).toEqual([
      [340, -30],
      [690, -60],
    ]);
    expect(session.state.value.poses).toEqual([named]);
  });

  test('a pose comes through a cage that is crossed and then mended', () => {
    const { editor, drag, pose } = open();
    drag([300, 0], [360, -60]);
    const posed = pose();
    editor.setMode('cage');
    drag([300, 0], [150, 200]);
    drag([150, 200], [300, 0]);
    expect(pose()).toEqual(posed);
  });

  test('a new cage takes over a bend', () => {
    const { editor, drag, edge } = open();
    drag([150, 0], [150, -45]);
    const before = edge(0, 0.25);
    replaceCage(editor, boxCage({ ...BOX, width: 150 }), 'commit');
    expect(Math.hypot(edge(0, 0.5).x - before.x, edge(0, 0.5).y - before.y)).toBeLessThan(0.5);
  });

  test('perspective straightens the pose, says so, and then refuses curves', () => {
    const { editor, session, drag, pose } = open();
    drag([150, 0], [150, -45]);
    chooseMethod(editor, 'perspective');
    expect(session.message.value.text).toMatch(/straightened/);
    addPoint(editor, 0, 0.5);
    drag([150, 0], [150, -20]);
    expect(pose()).toEqual([
      [0, -20],
      [300, -20],
      [300, 100],
      [0, 100],
    ]);
    expect(cageEdges(session.state.value.pose).every((edge) => edge.straight)).toBe(true);
  });
});

test('zooming keeps the place under the pointer, and steps by powers of two', () => {
  const [camera, under] = [
    { zoom: 0.7, offset: { x: 12, y: -40 } },
    { x: 200, y: 90 },
  ];
  const { x, y } = toArt(camera, under);
  expect(toArt(zoomed(camera, 3, under), under)).toEqual(near(x, y));
  expect([steppedZoom(0.7, 1), steppedZoom(1, 1), steppedZoom(0.7, -1), steppedZoom(1, -1)]).toEqual([1, 2, 0.5, 0.5]);
});
