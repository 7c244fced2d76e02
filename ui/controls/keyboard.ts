export const IS_MAC = /Mac|iPad/.test(navigator.userAgent);
/** How a shortcut's modifiers are written on this system. */
export const [COMMAND, SHIFT, ALT] = IS_MAC ? ['⌘', '⇧', '⌥'] : ['Ctrl+', 'Shift+', 'Alt+'];

export const isTyping = (element: EventTarget | null): boolean =>
  element instanceof Element && element.matches('input[type="text"], textarea');

/** The event of a number field that Enter or Escape has finished with. */
export const FIELD_DONE = 'fielddone';
