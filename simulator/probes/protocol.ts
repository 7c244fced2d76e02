import type { SelfTestWindow } from './self-test/protocol.ts';

export interface Finding {
  readonly fact: string;
  /** For what is unknown, the simulation's switch of the same meaning. The plugin relies on every other fact. */
  readonly unknown?: string;
  readonly answer: 'yes' | 'no' | 'skipped' | 'threw';
  readonly detail?: string;
}

/** What the probes ask of their window. */
export interface WindowApi extends SelfTestWindow {
  /** The red, green, blue and alpha of one pixel of an SVG. */
  pixel(request: { svg: string; x: number; y: number }): number[];
  /** A PNG whose left half is red and whose right half is blue. */
  picture(): Uint8Array;
  probeWindow(): Finding[];
  report(findings: readonly Finding[]): void;
  /** Shows an instruction, and answers whether it was carried out or skipped. */
  instruct(text: string): boolean;
  /** Whether the undo shortcut takes back typing although the window refuses the key. Null if that was skipped. */
  undoesTyping(): boolean | null;
}
