// The choices that a warp offers besides its geometry. Their names are stored in files, so none may change.

export const METHODS = ['lbc', 'mvc', 'green', 'perspective'] as const;
export type Method = (typeof METHODS)[number];

/** What users know each method by. */
export const METHOD_NAMES: Record<Method, string> = {
  lbc: 'Local',
  mvc: 'Smooth',
  green: 'Keep shape',
  perspective: 'Perspective',
};

/** The methods that keep art on an edge, and so can serve a cage with inner lines. */
export const CELL_METHODS: readonly Method[] = ['lbc', 'mvc'];

export const STROKE_MODES = ['keep', 'outline'] as const;
export type StrokeMode = (typeof STROKE_MODES)[number];

/** What becomes of art beyond the cage. */
export const OUTSIDE_MODES = ['follow', 'stay'] as const;
export type OutsideMode = (typeof OUTSIDE_MODES)[number];

export const GRADIENT_MODES = ['bend', 'fit'] as const;
export type GradientMode = (typeof GRADIENT_MODES)[number];

/** For a layer that does not bend: it moves as one piece, or not at all. */
export const LAYER_MODES = ['rigid', 'still'] as const;
export type LayerMode = (typeof LAYER_MODES)[number];
export type LayerModes = Readonly<Record<string, LayerMode>>;
