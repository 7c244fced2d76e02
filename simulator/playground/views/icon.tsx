import type { JSX } from 'preact';

/** Strokes in a square of 16. Those in capitals stand for a type of layer. */
const ICONS: Record<string, string> = {
  logo: 'M2 5.5Q8 0 14 5.5V13.5Q8 8 2 13.5ZM6 3.1V11M10 3.1V11M2 9.5Q8 4 14 9.5',
  undo: 'M6 3L3 6L6 9M3 6H9.5A3.5 3.5 0 0 1 9.5 13H7',
  redo: 'M10 3L13 6L10 9M13 6H6.5A3.5 3.5 0 0 0 6.5 13H9',
  theme: 'M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5A5 5 0 0 0 13.5 9.5Z',
  close: 'M4 4L12 12M12 4L4 12',
  fold: 'M6.5 5L9.5 8L6.5 11',
  hidden: 'M2.5 7Q8 13 13.5 7M4.5 9L3.5 11M8 10V12.2M11.5 9L12.5 11',
  shown: 'M2 8Q8 1 14 8Q8 15 2 8ZM9.5 8A1.5 1.5 0 1 1 6.5 8A1.5 1.5 0 1 1 9.5 8',
  mask: 'M13 8A5 5 0 1 1 3 8A5 5 0 1 1 13 8M6.5 3.3A5 5 0 0 1 6.5 12.7',
  GROUP:
    'M3.5 5.5V3.5H5.5M10.5 3.5H12.5V5.5M12.5 10.5V12.5H10.5M5.5 12.5H3.5V10.5M7.5 3.5H8.5M7.5 12.5H8.5M3.5 7.5V8.5M12.5 7.5V8.5',
  FRAME: 'M5.5 2.5V13.5M10.5 2.5V13.5M2.5 5.5H13.5M2.5 10.5H13.5',
  INSTANCE: 'M8 2.5L13.5 8L8 13.5L2.5 8Z',
  COMPONENT: 'M8 2.5L13.5 8L8 13.5L2.5 8ZM5.3 5.3L10.7 10.7M10.7 5.3L5.3 10.7',
  TEXT: 'M3.5 5V3.5H12.5V5M8 3.5V12.5M6 12.5H10',
  RECTANGLE: 'M3.5 3.5H12.5V12.5H3.5Z',
  ELLIPSE: 'M13 8A5 5 0 1 1 3 8A5 5 0 1 1 13 8',
  STAR: 'M8 2.5L9.6 6.2L13.5 6.6L10.6 9.2L11.4 13L8 11L4.6 13L5.4 9.2L2.5 6.6L6.4 6.2Z',
  VECTOR: 'M2.5 10.5H5.5V13.5H2.5ZM10.5 2.5H13.5V5.5H10.5ZM4 10.5Q4 4 10.5 4',
};

export function Icon({ name }: { name: string }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name] ?? ICONS.VECTOR} />
    </svg>
  );
}

export function IconButton({ icon, label, onClick }: { icon: string; label: string; onClick(): void }): JSX.Element {
  return (
    <button class={`icon-button ${icon}`} aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
