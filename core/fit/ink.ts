import type { RigidLayer, VectorLayer } from '../artwork/artwork.ts';
import { layerCorners } from '../artwork/bounds.ts';
import { bakeCorners } from '../artwork/corners.ts';
import { transformNetwork, type Network } from '../artwork/network.ts';
import { fillAreas, strokePaths } from '../artwork/paths.ts';
import { compose, stretches, transformPoint, type Affine } from '../geometry/affine.ts';
import type { Box } from '../geometry/box.ts';
import { flattenPath } from '../geometry/path.ts';
import { outlineStroke } from '../warp/outline.ts';
import { inkLine, inkPolygons, LINE_REACH, type Stencil } from './stencil.ts';

/** In cells: how closely curves are followed, and the widest stroke that the ink of a line covers anyway. */
const FLATNESS = LINE_REACH / 2;
const HAIRLINE = LINE_REACH;

/** The most by which a stroke can reach past its layer's geometry, at a miter or an arrowhead. */
export function strokeReach(layer: VectorLayer | RigidLayer): number {
  if (layer.kind === 'rigid' || !layer.stroke?.paints.some((paint) => paint.visible !== false)) return 0;
  const { width, align, miterLimit, outline } = layer.stroke;
  const radius = align === 'CENTER' ? width / 2 : width;
  return stretches(layer.transform)[0] * radius * (outline ? 10 : Math.min(Math.max(miterLimit, 1.5), 10));
}

export function inkLayer(stencil: Stencil, layer: VectorLayer | RigidLayer, toCells: Affine, clip: Box): void {
  if (layer.kind === 'rigid') {
    return inkPolygons(stencil, [layerCorners(layer).map((point) => transformPoint(toCells, point))], 'NONZERO', clip);
  }
  const place = compose(toCells, layer.transform);
  const inkAreas = (network: Network): void => {
    for (const { paths, windingRule } of fillAreas(network)) {
      inkPolygons(
        stencil,
        paths.map((path) => flattenPath(path, FLATNESS)),
        windingRule,
        clip,
      );
    }
  };
  const network = transformNetwork(place, bakeCorners(layer.network));
  const isFilled = layer.fills.length > 0 || network.regions?.some((region) => region.fills?.length);
  if (isFilled) inkAreas(network);
  const bordering = new Set(isFilled ? network.regions?.flatMap(({ loops }) => loops.flat()) : []);
  for (const path of bordering.size < network.segments.length ? strokePaths(network) : []) {
    const line = flattenPath(path, FLATNESS);
    for (let i = path.closed ? 0 : 1; i < line.length; i++)
      inkLine(stencil, line[i], line[(i || line.length) - 1], clip);
  }

  const { stroke } = layer;
  const [cellsPerUnit] = stretches(place);
  if (!stroke || strokeReach(layer) === 0) return;
  const width = stroke.align === 'OUTSIDE' ? 2 * stroke.width : stroke.width;
  if (!stroke.outline && width * cellsPerUnit <= HAIRLINE) return;
  const outline =
    stroke.outline ?? outlineStroke(layer.network, { ...stroke, width, dashes: [] }, FLATNESS / cellsPerUnit);
  inkAreas(transformNetwork(place, outline));
}
