import { needsBending } from './draw-bent-gradient.ts';
import { fillWithGradient, floodWithInk } from './draw-ink.ts';
import { drawMarks } from './draw-marks.ts';
import { inkBox, trace, type PosedScene } from './posed-scene.ts';
import type { Ink, Line, Outline, SceneShape } from './scene.ts';
import { lay, withSheet, withTwin, type Context, type Surface } from './surface.ts';

/** Draws a shape's fills and then its stroke, each at `opacity` times its own. */
export function drawShape(surface: Surface, posed: PosedScene, shape: SceneShape, opacity: number): void {
  const { context } = surface;
  const { areas, line } = shape;
  // A fill and a stroke mostly share their outline, which is then traced once.
  let traced: Outline | null = null;

  for (const { outline, rule, inks } of areas) {
    for (const ink of inks) {
      const hasNoStyle =
        ink.kind === 'image' ||
        (ink.kind === 'gradient' && (ink.paint.type === 'GRADIENT_DIAMOND' || needsBending(surface, posed, ink)));
      if (hasNoStyle) {
        drawThroughStencil(surface, posed, shape, ink, opacity, (stencil) => {
          trace(stencil, posed, outline);
          stencil.fill(rule);
        });
        continue;
      }
      if (traced !== outline) trace(context, posed, (traced = outline));
      beginInk(context, ink, opacity);
      if (ink.kind === 'gradient') fillWithGradient(surface, posed, ink, () => context.fill(rule));
      else {
        context.fillStyle = ink.color;
        context.fill(rule);
      }
      endInk(context, ink);
    }
  }

  if (!line) return;
  for (const ink of line.inks) {
    // Marks overlap the line, which shows unless the ink is opaque.
    const opaque = ink.opacity * opacity === 1 && ink.blend === 'source-over';
    const clipped = line.align === 'INSIDE' && areas.length === 1;
    if (ink.kind !== 'solid' || (line.align !== 'CENTER' && !clipped) || (line.marks.length > 0 && !opaque)) {
      drawThroughStencil(surface, posed, shape, ink, opacity, (stencil) =>
        drawAlignedLine(stencil, posed, shape, line),
      );
      continue;
    }
    if (clipped) {
      context.save();
      if (traced !== areas[0].outline) trace(context, posed, (traced = areas[0].outline));
      context.clip(areas[0].rule);
    }
    if (traced !== line.outline) trace(context, posed, (traced = line.outline));
    beginInk(context, ink, opacity);
    drawLine(context, posed, line, ink.color);
    endInk(context, ink);
    if (line.marks.length > 0) traced = null;
    if (clipped) context.restore();
  }
}

// Few inks blend, so only those that do touch the context's mode, and they put it back.

function beginInk(context: Context, ink: Ink, opacity: number): void {
  context.globalAlpha = opacity * ink.opacity;
  if (ink.blend !== 'source-over') context.globalCompositeOperation = ink.blend;
}

function endInk(context: Context, ink: Ink): void {
  if (ink.blend !== 'source-over') context.globalCompositeOperation = 'source-over';
}

/** Draws the line, whose outline is the context's path. */
function drawLine(context: Context, posed: PosedScene, line: Line, color: string): void {
  context.strokeStyle = color;
  context.lineWidth = line.width;
  context.lineCap = line.cap;
  context.lineJoin = line.join;
  context.miterLimit = line.miterLimit;
  if (line.dashes.length > 0) {
    context.setLineDash(line.dashes);
    context.lineDashOffset = line.dashOffset;
  }
  context.stroke();
  if (line.dashes.length > 0) context.setLineDash([]);
  if (line.marks.length > 0) drawMarks(context, posed, line, color);
}

/** A line at double width, less the half that lies on the wrong side of the shape's edge. */
function drawAlignedLine(stencil: Context, posed: PosedScene, { areas }: SceneShape, line: Line): void {
  if (line.align !== 'CENTER') {
    for (const { outline, rule } of areas) {
      trace(stencil, posed, outline);
      stencil.fill(rule);
    }
    stencil.globalCompositeOperation = line.align === 'INSIDE' ? 'source-in' : 'source-out';
  }
  trace(stencil, posed, line.outline);
  drawLine(stencil, posed, line.align === 'CENTER' ? line : { ...line, marks: [] }, '#000');
}

/** The way for any ink on any shape: `cut` draws the shape in black, and the ink is kept only there. */
function drawThroughStencil(
  surface: Surface,
  posed: PosedScene,
  shape: SceneShape,
  ink: Ink,
  opacity: number,
  cut: (stencil: Context) => void,
): void {
  withSheet(surface, inkBox(posed, shape), 0, (stencil) => {
    cut(stencil.context);
    withTwin(stencil, (inked) => {
      floodWithInk(inked, posed, ink);
      lay(inked, stencil, { globalCompositeOperation: 'source-in' });
    });
    lay(stencil, surface, { globalAlpha: opacity * ink.opacity, globalCompositeOperation: ink.blend });
  });
}
