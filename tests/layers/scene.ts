import type { Drawing } from './drawing.ts';

/** One kind of layer, drawn within x 0 to 220 and y 0 to 160. */
export interface Scene {
  /** Returns the layer to select, and what else to expect of its result once it is bent. */
  draw(drawing: Drawing): Promise<Drawn> | Drawn;
  /** Set where some of it rightly does not bend point for point, as arrowheads and shadows do not. */
  readonly unbent?: boolean;
}

interface Drawn {
  readonly node: any;
  check(): void;
  /** By layer name. A scene without any must raise none. */
  readonly notices?: Record<string, RegExp>;
}
