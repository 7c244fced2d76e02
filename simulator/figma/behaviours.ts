/** What is not known of Figma. Each is a switch, so that the plugin can be tested under either answer. */
export interface Behaviours {
  /** The sandbox has `TextEncoder` and `structuredClone`. */
  readonly extraGlobals: boolean;
  /** The promise of an `Async` call waits for Figma's event loop, instead of settling at once. */
  readonly asyncCallsYield: boolean;
  /** Values read from a layer are frozen. */
  readonly readsAreFrozen: boolean;
  /** A plugin may write a loop that does not close. */
  readonly acceptsOpenLoops: boolean;
  /** A plugin may write a loop that is not listed head to tail. */
  readonly acceptsUnorderedLoops: boolean;
  /** A written vertex that names no cap or join takes the layer's, instead of none and a miter. */
  readonly verticesInheritCaps: boolean;
  /** Writing a network leaves the layer's own fills alone, instead of giving it those of the old first region. */
  readonly networkKeepsFills: boolean;
  /** A region can be given a pattern paint. */
  readonly regionsTakePatterns: boolean;
  /** An image paint without an image, glass on a vector and a miter limit above 16 can be written as well as read. */
  readonly takesAllItGives: boolean;
  /** A region without fills of its own reports the layer's. */
  readonly regionsReportFills: boolean;
  /** Editing a vector by hand renumbers its vertices and segments, and turns some segments round. */
  readonly editsRenumber: boolean;
  /** Events fire while a point is dragged in vector edit mode, not only when it is let go. */
  readonly eventsDuringDrag: boolean;
  /** Flattening text of several colours keeps them, as region fills. */
  readonly flattenKeepsColours: boolean;
  /** A flattened layer keeps its rotation, instead of having it baked into its points. */
  readonly flattenKeepsAxes: boolean;
  /** Text in a missing font still flattens and exports, from the glyphs saved in the file. */
  readonly missingFontOutlines: boolean;
  /** `fillGeometry` gives the glyphs of text. */
  readonly textHasFillGeometry: boolean;
  /** Appending a layer that holds text needs all its fonts loaded, not only that none is missing. */
  readonly appendNeedsFonts: boolean;
  /** An insertion index counts the layers that are about to be moved from the same parent. */
  readonly indexCountsMoved: boolean;
  /** A new component set fits around its variants. */
  readonly setFitsVariants: boolean;
  /** Resizing a group scales its hidden children. */
  readonly resizeScalesHidden: boolean;
  /** Assigning paints or effects detaches the style that they came from. */
  readonly assigningDetachesStyle: boolean;
  /** Assigning an opacity, visibility or stroke weight unbinds its variable. */
  readonly assigningUnbinds: boolean;
  /** Any layer takes a shadow with spread, not only rectangles, ellipses and frames. */
  readonly spreadOnAnyLayer: boolean;
  /** A hidden layer, or one under a hidden parent, can be exported. */
  readonly exportsHidden: boolean;
  /** The `close` event fires when the user closes the plugin. */
  readonly closeEventFires: boolean;
  /** The undo shortcut reaches Figma while the plugin's window has focus. */
  readonly undoReachesFigma: boolean;
  /** On the undo shortcut, Figma runs the browser's own text undo in the window, before the plugin hears the key. */
  readonly undoEditsTextFirst: boolean;
}

export const LIKELY: Behaviours = {
  extraGlobals: false,
  asyncCallsYield: false,
  readsAreFrozen: true,
  acceptsOpenLoops: true,
  acceptsUnorderedLoops: true,
  verticesInheritCaps: true,
  networkKeepsFills: true,
  regionsTakePatterns: true,
  takesAllItGives: true,
  regionsReportFills: true,
  editsRenumber: false,
  eventsDuringDrag: true,
  flattenKeepsColours: true,
  flattenKeepsAxes: false,
  missingFontOutlines: true,
  textHasFillGeometry: true,
  appendNeedsFonts: false,
  indexCountsMoved: true,
  setFitsVariants: false,
  resizeScalesHidden: true,
  assigningDetachesStyle: true,
  assigningUnbinds: true,
  spreadOnAnyLayer: true,
  exportsHidden: false,
  closeEventFires: true,
  undoReachesFigma: false,
  undoEditsTextFirst: false,
};

/** Every switch the other way. */
export const CONTRARY = Object.fromEntries(
  Object.entries(LIKELY).map(([name, value]) => [name, !value]),
) as unknown as Behaviours;
