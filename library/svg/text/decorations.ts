import { compose, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners } from '../../../core/geometry/box.ts';
import { corner, flattenPath, transformPath, type Path } from '../../../core/geometry/path.ts';
import { lerp } from '../../../core/geometry/point.ts';
import type { Style } from '../css/style.ts';
import { isVertical } from './characters.ts';
import type { PlacedCluster } from './layout.ts';
import { CannotOutline, type Setting } from './lettering.ts';
import { standsUpright } from './scripts.ts';

const LINES = ['underline', 'overline', 'line-through'] as const;
export type LineKind = (typeof LINES)[number];

/** In ems. Browsers draw it so, whatever the font says. */
const THICKNESS = 0.1;
/** Clusters that follow each other this closely, in user units, share one line. */
const TOUCHING = 1e-6;

function linesAskedBy({ own }: Style): string[] {
  const words = (own.get('text-decoration-line') ?? own.get('text-decoration') ?? '').toLowerCase().split(/\s+/);
  return words.filter((word) => LINES.some((line) => line === word));
}

/** A line is not inherited, but drawn over all that is inside the element that asks for it. Gives that element's style. */
export function decoratingStyle(style: Style | undefined, line: LineKind): Style | undefined {
  if (!style || !linesAskedBy(style).includes(line)) return style && decoratingStyle(style.parent, line);
  const stated = `${style.keyword('text-decoration')} ${style.keyword('text-decoration-style')}`;
  const pattern = /double|dotted|dashed|wavy/.exec(stated)?.[0];
  if (pattern) throw new CannotOutline(`its ${line} is ${pattern}`);
  if (/\d/.test(style.get('text-decoration-thickness')))
    throw new CannotOutline(`its ${line} has a thickness of its own`);
  return style;
}

/** The rectangles of one line along some clusters. It breaks where they do not follow each other. */
export function linePaths(
  clusters: readonly PlacedCluster[],
  line: LineKind,
  { font, size }: Pick<Setting, 'font' | 'size'>,
): Path[] {
  const { style, spans } = clusters[0].characters[0];
  const [height, ascent] = [THICKNESS * size, font.ascent * size];
  const underline = isVertical(spans[0].style) ? font.descent * size - height : height / 2;
  const y = { underline, overline: -ascent - height, 'line-through': -ascent / 3 - height / 2 }[line];
  const skipsInk = line !== 'line-through' && style.keyword('text-decoration-skip-ink') !== 'none';

  const stretches: { toUser: Affine; width: number; gaps: Interval[] }[] = [];
  for (const { toUser, advance, paths, characters } of clusters) {
    let last = stretches.at(-1);
    const next = last && compose(last.toUser, translation(last.width, 0));
    if (!last || !next?.every((entry, i) => Math.abs(entry - toUser[i]) < TOUCHING))
      stretches.push((last = { toUser, width: 0, gaps: [] }));
    const crossing = skipsInk && !standsUpright(characters[0].text) && inkBetween(paths, y, y + height);
    if (crossing) last.gaps.push([last.width + crossing[0] - height, last.width + crossing[1] + height]);
    last.width += advance;
  }
  return stretches.flatMap(({ toUser, width, gaps }) => {
    let x = 0;
    return [...gaps, [width, width]].flatMap(([from, to]) => {
      const box = { x, y, width: Math.min(from, width) - x, height };
      x = Math.max(x, to);
      return box.width > 0 ? transformPath(toUser, { anchors: boxCorners(box).map(corner), closed: true }) : [];
    });
  });
}

type Interval = readonly [from: number, to: number];

/** How far to the left and right outlines reach between two heights. A line leaves a gap there, as for the tail of a "g". */
function inkBetween(paths: readonly Path[], top: number, bottom: number): Interval | null {
  const reaches: number[] = [];
  for (const path of bottom > top ? paths : []) {
    flattenPath(path, (bottom - top) / 100).forEach((to, i, points) => {
      const from = points.at(i - 1) ?? to;
      if (to.y > top && to.y < bottom) reaches.push(to.x);
      for (const y of [top, bottom]) {
        if (from.y < y !== to.y < y) reaches.push(lerp(from, to, (y - from.y) / (to.y - from.y)).x);
      }
    });
  }
  return reaches.length > 0 ? [Math.min(...reaches), Math.max(...reaches)] : null;
}
