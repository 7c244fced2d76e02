import { computed } from '@preact/signals';
import type { Size } from '../editing/camera.ts';
import type { Session } from '../session/session.ts';
import type { Workspace } from '../workspace/workspace.ts';

export const LEAST_SIZE: Size = { width: 480, height: 360 };
const COMPACT_SIZE: Size = { width: 300, height: 132 };
/** The compact window, while it holds a dialog or an unexpected error. */
const ASKING_SIZE: Size = { width: 320, height: 260 };

export function resizeWindow(session: Session, size: Size): void {
  void session.attempt(() => session.sandbox('resize', size));
}

/** Shrinks the window out of the way while the user works on Figma's canvas, and gives it its size back afterwards. */
export function followPlace({ session, editing }: Workspace): void {
  let fullSize: Size | null = null;
  computed(() => {
    if (!editing.value || editing.value.place === 'editor') return null;
    return session.question.value || session.report.value || session.message.value?.trace ? ASKING_SIZE : COMPACT_SIZE;
  }).subscribe((small) => {
    // A window that has not yet grown back from an earlier visit is not the size to remember.
    if (small && innerWidth >= LEAST_SIZE.width) fullSize = { width: innerWidth, height: innerHeight };
    const wanted = small ?? fullSize;
    if (wanted) resizeWindow(session, wanted);
  });
}
