import * as v from 'valibot';
import { closest, type SimNode } from '../model/node.ts';
import { absoluteTransform, placedBox } from '../model/placement.ts';
import { drawnBounds, drawSvg } from '../render/svg.ts';
import type { Seat } from './seat.ts';
import { NotModelled } from './strict.ts';

export const pngSettings = v.strictObject({
  format: v.literal('PNG'),
  useAbsoluteBounds: v.optional(v.boolean()),
  constraint: v.strictObject({ type: v.literal('SCALE'), value: v.pipe(v.number(), v.finite(), v.gtValue(0)) }),
});

export function exportPng(
  node: SimNode,
  { file }: Seat,
  settings: v.InferOutput<typeof pngSettings>,
): Promise<Uint8Array> {
  if (!file.rasterize) throw new NotModelled('Exporting a PNG outside a browser');
  const hidden = !file.behaviours.exportsHidden && closest(node, ({ props }) => !props.visible);
  const box = settings.useAbsoluteBounds ? placedBox(node, absoluteTransform(node)) : drawnBounds(node);
  if (hidden || !box) throw new Error('Failed to export node. This node may not have any visible layers.');
  const [width, height] = [box.width, box.height].map((side) =>
    Math.max(1, Math.round(side * settings.constraint.value)),
  );
  return file.rasterize(drawSvg(file, node, box), width, height);
}
