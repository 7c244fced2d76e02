import { normalize, subtract, type Point } from '../../core/geometry/point.ts';
import type { PosedScene } from './posed-scene.ts';
import type { Line, Mark } from './scene.ts';
import type { Context } from './surface.ts';

/** Half the breadth of an equilateral triangle five stroke widths long, which sets the size of every arrowhead. */
const HEAD = 5 / Math.sqrt(3);
/** How far the largest mark reaches from its point, in stroke widths. */
export const MARK_REACH = 2 * HEAD;

// Sizes are in stroke widths, with x pointing out of the line's end.
const DISCS: Partial<Record<Mark['style'], number>> = { ROUND: 0.5, CIRCLE_FILLED: 8 / 3 };
const POLYGONS: Partial<Record<Mark['style'], string>> = {
  SQUARE: 'M-.1-.5h.6v1h-.6z',
  ARROW_LINES: 'M.707 0l-3.889 3.889-.707-.707L-.707 0l-3.182-3.182.707-.707z',
  ARROW_EQUILATERAL: `M1 0L-4 ${HEAD}V${-HEAD}z`,
  TRIANGLE_FILLED: `M-5 0L0 ${HEAD}V${-HEAD}z`,
  DIAMOND_FILLED: `M${HEAD} 0L0 ${HEAD}L${-HEAD} 0L0 ${-HEAD}z`,
};

/** Draws the caps, arrowheads and joins that a plain stroke leaves out. The context's stroke is set up for the line. */
export function drawMarks(context: Context, { points }: PosedScene, { marks, width }: Line, color: string): void {
  const place = (number: number): Point => ({ x: points[2 * number], y: points[2 * number + 1] });
  context.fillStyle = color;
  for (const { style, at, toward } of marks) {
    const centre = place(at);
    const [back, onward] = toward.map((number) => normalize(subtract(place(number), centre)));
    const [radius, polygon] = [DISCS[style], POLYGONS[style]];
    context.save();
    context.translate(centre.x, centre.y);
    context.beginPath();
    if (radius) {
      context.arc(0, 0, radius * width, 0, 2 * Math.PI);
      context.fill();
    } else if (polygon) {
      context.transform(-back.x * width, -back.y * width, back.y * width, -back.x * width, 0, 0);
      context.fill(new Path2D(polygon));
    } else {
      // A mitred corner on two stubs of legs.
      context.moveTo((back.x * width) / 8, (back.y * width) / 8);
      context.lineTo(0, 0);
      context.lineTo((onward.x * width) / 8, (onward.y * width) / 8);
      Object.assign(context, { lineJoin: 'miter', lineCap: 'butt' });
      context.stroke();
    }
    context.restore();
  }
}
