import type { VNode } from 'preact';

/** One-pixel strokes on a 16 px grid, with straight lines on half pixels so that they stay sharp. */
const ICONS = {
  angle: 'M3.5 3.5v9h9M3.5 7.5a5 5 0 0 1 5 5',
  canvas: 'M4.5 1.5v13M11.5 1.5v13M1.5 4.5h13M1.5 11.5h13',
  chevron: 'M5.5 7l2.5 2.5L10.5 7',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  corner: 'M2 13l4.8-7.5M14 13L9.2 5.5M6.5 2.5h3v3h-3z',
  export: 'M8 10V2.5M5 5.5l3-3 3 3M2.5 10.5v3h11v-3',
  eye: 'M1.5 8Q4 3.5 8 3.5T14.5 8Q12 12.5 8 12.5T1.5 8zM6 8a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  horizontal: 'M2 8.5h12M4.5 6L2 8.5 4.5 11M11.5 6L14 8.5 11.5 11',
  import: 'M8 2.5V10M5 7l3 3 3-3M2.5 10.5v3h11v-3',
  info: 'M1.5 8a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M8 7.5V11M8 5v.3',
  keyboard: 'M1.5 3.5h13v9h-13zM4 6.5h1M7.5 6.5h1M11 6.5h1M5 9.5h6',
  knife: 'M2 14l8.5-8.5 2 2Q9 13 2 14zM10 6l3.5-3.5 1.25 1.25-3.25 3',
  lasso:
    'M4 9.9C-.5 7 3 2.5 8.5 2.5s8 5 3.5 7.4Q9 11.2 6.2 10.7M3.6 10.5a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0M5 11.8q.8 2-1.5 2.7',
  layer: 'M8 2.5l6 3.25L8 9 2 5.75zM2 9.75L8 13l6-3.25',
  mirrorX: 'M8.5 1.5v13M6.5 4.5v7h-5zM10.5 4.5v7h5z',
  mirrorY: 'M1.5 8.5h13M4.5 6.5h7v-5zM4.5 10.5h7v5z',
  panel: 'M1.5 2.5h13v11h-13zM9.5 2.5v11',
  paste: 'M5.5 3.5h-2v11h9v-11h-2M5.5 1.5h5v3h-5z',
  pencil: 'M2.5 13.5l.75-3.5 7.5-7.5 2.75 2.75-7.5 7.5zM9 4.25L11.75 7',
  pick: 'M7.5 7.5l7 2.75-3 1.25-1.25 3zM5.5 11.5h-4v-10h10v4',
  plus: 'M3.5 8.5h10M8.5 3.5v10',
  redo: 'M10.5 3.5l3 3-3 3M13.5 6.5H6a3 3 0 0 0 0 6h2.5',
  refresh: 'M13.5 8A5.5 5.5 0 1 1 12 4.25M12.5 1.5v3h-3',
  reset: 'M2.5 8A5.5 5.5 0 1 0 4 4.25M3.5 1.5v3h3',
  scale: 'M8.5 3.5h4v4M7.5 12.5h-4v-4M12.5 3.5l-9 9',
  smooth: 'M1.5 13Q2.5 6.5 6.5 5.5M14.5 13Q13.5 6.5 9.5 5.5M6.5 5a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0',
  snap: 'M2.5 2.5h3.5V8a2 2 0 0 0 4 0V2.5h3.5V8a5.5 5.5 0 0 1-11 0zM2.5 5.5H6M10 5.5h3.5',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9',
  undo: 'M5.5 3.5l-3 3 3 3M2.5 6.5H10a3 3 0 0 1 0 6H7.5',
  vertical: 'M8.5 2v12M6 4.5L8.5 2 11 4.5M6 11.5L8.5 14 11 11.5',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.3v.3',
  warp: 'M1.5 5Q8 0 14.5 5l-2 8Q8 9.5 3.5 13zM2.5 9Q8 4.75 13.5 9M8 2.5v8.75',
} as const;

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg width="16" height="16" viewBox="0 0 16 16" aria-hidden="true" style="flex: none">
      <path d={ICONS[name]} fill="none" stroke="currentColor" stroke-linecap="round" stroke-linejoin="round" />
    </svg>
  );
}
