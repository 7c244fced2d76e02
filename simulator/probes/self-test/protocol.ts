import { boxCage, mapCagePoints, transformCage, type Cage } from '../../../core/cage/cage.ts';
import { about, rotation } from '../../../core/geometry/affine.ts';
import { boxCentre, padBox } from '../../../core/geometry/box.ts';

// What the two halves of the self-test share. Geometry is in the space of the board, the white frame that is exported.

export const BOARD = { width: 300, height: 240 };
/** Where a specimen is drawn. */
export const AREA = { x: 50, y: 70, width: 200, height: 120 };
export const PIXELS_PER_UNIT = 2;

export const CAGE: Cage = boxCage(padBox(AREA, 10));
/** The arch's top and bottom edges rise by three quarters of this. */
const ARCH_HANDLE = { x: AREA.width / 3, y: -44 };
const TURN_RADIANS = 0.4;

export const POSES = {
  bend: mapCagePoints(CAGE, (point, corner) => {
    const isLeft = corner === 0 || corner === 3;
    const handle = { x: isLeft ? ARCH_HANDLE.x : -ARCH_HANDLE.x, y: ARCH_HANDLE.y };
    return { ...point, [corner % 2 === 0 ? 'handleOut' : 'handleIn']: handle };
  }),
  turn: transformCage(about(boxCentre(AREA), rotation(TURN_RADIANS)), CAGE),
  remove: CAGE,
};

/** A step that ends in a picture. */
export type Pose = keyof typeof POSES;
export type Step = 'build' | 'read' | Pose | 'reopen' | 'tidy';

/** What came of one specimen. */
export interface Trial {
  readonly kind: string;
  /** The plugin's own time in each step, without exports and comparisons. */
  readonly milliseconds: Partial<Record<Step, number>>;
  /** The share of the inked pixels that differ from the expected picture. */
  readonly differences: Partial<Record<Pose, number>>;
  readonly faults: string[];
  skipped?: string;
}

/** What the self-test asks of its window. */
export interface SelfTestWindow {
  /** Passes a call of the plugin's on to the editor's worker. */
  serve(call: { name: string; argument: unknown }): unknown;
  /** Holds an export of the board against the source's, resampled through the pose. */
  compare(request: { kind: string; pose: Pose; source: Uint8Array; result: Uint8Array }): {
    difference: number;
    matches: boolean;
  };
  showTrials(progress: { trials: readonly Trial[]; of: number }): void;
}

export interface SelfTestSandbox {
  imageBytes(hash: string): Uint8Array | null;
}
