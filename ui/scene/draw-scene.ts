import { drawBackgroundBlur, layWithEffects } from './draw-effects.ts';
import { drawPlaceholder } from './draw-placeholder.ts';
import { drawShape } from './draw-shape.ts';
import { inkBox, trace, type PosedScene } from './posed-scene.ts';
import type { Area, SceneGroup, SceneNode } from './scene.ts';
import { lay, withSheet, withTwin, type Sheet, type Surface } from './surface.ts';

export function drawScene(surface: Surface, posed: PosedScene): void {
  for (const node of posed.scene.nodes) drawNode(surface, posed, node, 1);
}

/** `inherited` is the opacity of ancestors that did not need a sheet of their own. */
function drawNode(surface: Surface, posed: PosedScene, node: SceneNode, inherited: number): void {
  const opacity = inherited * node.opacity;
  if (!node.isolated) return drawContent(surface, posed, node, opacity);
  withSheet(surface, inkBox(posed, node), node.effects.length > 0 ? node.margin : 0, (sheet) => {
    drawContent(sheet, posed, node, 1);
    drawBackgroundBlur(sheet, surface, node.effects);
    layWithEffects(sheet, surface, node, opacity);
  });
}

function drawContent(surface: Surface, posed: PosedScene, node: SceneNode, opacity: number): void {
  if (node.kind === 'shape') drawShape(surface, posed, node, opacity);
  else if (node.kind === 'placeholder') drawPlaceholder(surface, posed, node, opacity);
  else if (node.mask) drawMasked(surface, posed, node, node.mask, opacity);
  else for (const child of node.children) drawNode(surface, posed, child, opacity);
}

function drawMasked(
  surface: Surface,
  posed: PosedScene,
  { children }: SceneGroup,
  mask: NonNullable<SceneGroup['mask']>,
  opacity: number,
): void {
  const clip = mask.byLuminance ? null : soleOpaqueArea(mask.node);
  if (clip) {
    surface.context.save();
    trace(surface.context, posed, clip.outline);
    surface.context.clip(clip.rule);
    for (const child of children) drawNode(surface, posed, child, opacity);
    return surface.context.restore();
  }
  withSheet(surface, inkBox(posed, mask.node), 0, (sheet) => {
    for (const child of children) drawNode(sheet, posed, child, 1);
    withTwin(sheet, (stencil) => {
      drawNode(stencil, posed, mask.node, 1);
      if (mask.byLuminance) luminanceToAlpha(stencil);
      lay(stencil, sheet, { globalAlpha: 1, globalCompositeOperation: 'destination-in' });
    });
    lay(sheet, surface, { globalAlpha: opacity, globalCompositeOperation: 'source-over' });
  });
}

/** Most masks are one opaque shape, which a canvas can clip to directly. */
function soleOpaqueArea(node: SceneNode): Area | null {
  if (node.isolated || node.opacity < 1) return null;
  if (node.kind === 'group') return node.children.length === 1 && !node.mask ? soleOpaqueArea(node.children[0]) : null;
  if (node.kind !== 'shape' || node.line || node.areas.length !== 1) return null;
  return node.areas[0].inks.some((ink) => ink.kind === 'solid' && ink.opacity === 1) ? node.areas[0] : null;
}

function luminanceToAlpha({ context, width, height }: Sheet): void {
  const image = context.getImageData(0, 0, width, height);
  const { data } = image;
  for (let at = 0; at < data.length; at += 4) {
    data[at + 3] *= (0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2]) / 255;
  }
  context.putImageData(image, 0, 0);
}
