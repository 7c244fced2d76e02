/**
 * Whether the text was copied. Figma's iframe is refused `navigator.clipboard`, so this copies the selection of an
 * unseen field, which works only during a click or a key press.
 */
export function copyText(text: string): boolean {
  const focused = document.activeElement as HTMLElement | null;
  const field = Object.assign(document.createElement('textarea'), { value: text, className: 'visually-hidden' });
  // Nothing outside a modal dialog can be selected.
  (document.querySelector('dialog[open]') ?? document.body).append(field);
  field.select();
  const copied = document.execCommand('copy');
  field.remove();
  focused?.focus({ preventScroll: true });
  return copied;
}
