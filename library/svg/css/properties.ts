const words = (list: string): string[] => list.trim().split(/\s+/);

/** The initial values of the properties that are read. */
export const INITIAL: ReadonlyMap<string, string> = new Map(
  Object.entries({
    fill: 'black',
    'fill-opacity': '1',
    'fill-rule': 'nonzero',
    stroke: 'none',
    'stroke-opacity': '1',
    'stroke-width': '1',
    'stroke-linecap': 'butt',
    'stroke-linejoin': 'miter',
    'stroke-miterlimit': '4',
    'stroke-dasharray': 'none',
    'stroke-dashoffset': '0',
    'clip-rule': 'nonzero',
    color: 'black',
    'marker-start': 'none',
    'marker-mid': 'none',
    'marker-end': 'none',
    'paint-order': 'normal',
    visibility: 'visible',
    'font-family': 'serif',
    'font-style': 'normal',
    'font-weight': 'normal',
    'font-stretch': 'normal',
    'text-anchor': 'start',
    'stop-color': 'black',
    'flood-color': 'black',
  }),
);

const TEXT_PROPERTIES: readonly string[] = words(`
  font-family font-size font-size-adjust font-stretch font-style font-variant font-weight letter-spacing word-spacing
  text-anchor direction writing-mode dominant-baseline text-rendering`);

/** Inherited too, but not read from attributes. */
const CSS_TEXT_PROPERTIES: readonly string[] = words(`
  font-kerning font-feature-settings font-variation-settings font-optical-sizing font-variant-caps
  font-variant-ligatures font-variant-numeric font-variant-east-asian font-variant-position white-space
  white-space-collapse text-transform text-orientation text-combine-upright text-shadow text-emphasis
  text-emphasis-style text-underline-offset text-underline-position text-decoration-skip-ink`);

export const INHERITED: ReadonlySet<string> = new Set([
  ...TEXT_PROPERTIES,
  ...CSS_TEXT_PROPERTIES,
  ...words(`
    fill fill-opacity fill-rule stroke stroke-opacity stroke-width stroke-linecap stroke-linejoin stroke-miterlimit
    stroke-dasharray stroke-dashoffset clip-rule color marker-start marker-mid marker-end paint-order visibility
    shape-rendering image-rendering color-interpolation color-interpolation-filters`),
]);

/** The properties that SVG also takes as attributes. */
export const PRESENTATION: ReadonlySet<string> = new Set([
  ...[...INHERITED].filter((name) => !CSS_TEXT_PROPERTIES.includes(name)),
  ...words(`
    display opacity overflow clip-path mask mask-type filter stop-color stop-opacity flood-color flood-opacity
    lighting-color vector-effect text-decoration baseline-shift alignment-baseline unicode-bidi transform
    transform-origin`),
]);

/** The attributes that place each kind of shape. All but those of lines and polygons can be set in CSS too. */
export const SHAPE_ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    path: words('d'),
    rect: words('x y width height rx ry'),
    circle: words('cx cy r'),
    ellipse: words('cx cy rx ry'),
    line: words('x1 y1 x2 y2'),
    polyline: words('points'),
    polygon: words('points'),
  }),
);

export const MARKER_PROPERTIES = ['marker-start', 'marker-mid', 'marker-end'] as const;
