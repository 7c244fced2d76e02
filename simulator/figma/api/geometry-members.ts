import * as v from 'valibot';
import type { Network, Region, Vertex } from '../../../core/artwork/network.ts';
import type { Paint } from '../../../core/artwork/paint.ts';
import { formatContours, parseContours, type Area, type Contour } from '../geometry/contour.ts';
import { leafLines } from '../geometry/leaf.ts';
import { loopWalks, networkOf, walkAsListed } from '../geometry/network.ts';
import { strokePieces } from '../geometry/strokes.ts';
import { closest, FRAME_TYPES, isText, type SimNode } from '../model/node.ts';
import { absoluteTransform, fillAreas, placedBox } from '../model/placement.ts';
import { checkFontsOutline, refitted } from '../model/vectors.ts';
import { centreLines } from '../render/leaf.ts';
import { drawnBounds, drawSvg } from '../render/svg.ts';
import { exportPng, pngSettings } from './export-png.ts';
import { checkTaken, findStyle, without } from './paint-members.ts';
import * as schemas from './schemas.ts';
import { check } from './schemas.ts';
import { checkOverridable, commonValue, forbidden, isScene, on, PAINTED_TYPES, stored } from './seat.ts';
import type { Mixin, Property, Seat } from './seat.ts';
import { MIXED, NotModelled } from './strict.ts';

const exportSettings = v.strictObject({
  format: v.picklist(['SVG', 'SVG_STRING']),
  svgOutlineText: v.optional(v.literal(true)),
  ...v.entriesFromList(
    ['useAbsoluteBounds', 'contentsOnly', 'svgIdAttribute', 'svgSimplifyStroke'],
    v.optional(v.boolean()),
  ),
});

function readNetwork({ props }: SimNode, { file }: Seat): Network {
  const { network, strokeCap, strokeJoin, cornerRadius, handleMirroring, fills, fillStyleId } = props;
  const inherited = file.behaviours.regionsReportFills && { fills, fillStyleId };
  return {
    vertices: network.vertices.map(({ x, y, ...own }) => ({
      x,
      y,
      strokeCap,
      strokeJoin,
      cornerRadius,
      handleMirroring,
      ...own,
    })),
    segments: network.segments,
    regions: (network.regions ?? []).map((region) =>
      region.fills ? { fillStyleId: '', ...region } : { ...region, ...inherited },
    ),
  };
}

const defined = <Value extends object>(value: Value): Value =>
  Object.values(value).includes(undefined) ? (JSON.parse(JSON.stringify(value)) as Value) : value;

function checkLoop({ file, plugin }: Seat, network: Network, loop: readonly number[]): void {
  if (loop.some((segment) => segment >= network.segments.length))
    throw new Error('A loop refers to a segment that does not exist');
  const { acceptsOpenLoops, acceptsUnorderedLoops } = file.behaviours;
  if (plugin && !acceptsUnorderedLoops && !walkAsListed(network, loop, true))
    throw new Error('The segments of a loop must form one chain');
  if (plugin && !acceptsOpenLoops && loopWalks(network, loop).some((walk) => walk[0].from !== walk.at(-1)!.to))
    throw new Error('A loop must be closed');
}

function writeNetwork(node: SimNode, seat: Seat, value: unknown): void {
  checkOverridable(node);
  const { file, plugin } = seat;
  const { verticesInheritCaps, networkKeepsFills, regionsTakePatterns } = file.behaviours;
  if (plugin) file.onPluginNetwork?.(value);
  const network = check(schemas.network, value) as Required<Network>;
  const { segments } = network;
  if (segments.some(({ start, end }) => Math.max(start, end) >= network.vertices.length))
    throw new Error('A segment refers to a vertex that does not exist');
  const regions = network.regions.map(defined).map((region): Region => {
    for (const loop of region.loops) checkLoop(seat, network, loop);
    checkTaken(seat, region.fills ?? []);
    if (plugin && !regionsTakePatterns && region.fills?.some(({ type }) => type === 'PATTERN'))
      throw new Error('A region cannot have a pattern paint');
    return region.fillStyleId
      ? { ...region, fills: findStyle(seat, region.fillStyleId, 'PAINT').values as Paint[] }
      : region;
  });
  const vertices = network.vertices
    .map(defined)
    .map((vertex): Vertex =>
      plugin && !verticesInheritCaps ? { strokeCap: 'NONE', strokeJoin: 'MITER', ...vertex } : vertex,
    );
  const oldFirst = node.props.network.regions?.[0];
  if (plugin && !networkKeepsFills && oldFirst?.fills)
    file.write(node, { fills: oldFirst.fills, fillStyleId: oldFirst.fillStyleId ?? '' });
  file.write(node, refitted({ vertices, segments, regions }, node.props.transform));
}

function writePaths(node: SimNode, { file }: Seat, value: unknown): void {
  checkOverridable(node);
  const paths = check(schemas.vectorPaths, value).map(({ windingRule, data }) => ({
    windingRule,
    contours: parseContours(data),
  }));
  const areas = paths.filter(({ windingRule }) => windingRule !== 'NONE') as Area[];
  const bare = paths.filter(({ windingRule }) => windingRule === 'NONE').flatMap(({ contours }) => contours);
  file.write(node, {
    ...refitted(networkOf(areas, bare), node.props.transform),
    strokeCap: 'NONE',
    strokeJoin: 'MITER',
  });
}

/** The API, unlike an export, puts spaces between commands: `M0 0 L40 0`. */
const spaced = (contours: readonly Contour[]): string => formatContours(contours).replace(/(?!^)[MLCZ]/g, ' $&');

const asPath = ({ windingRule, contours }: Area): object => ({ windingRule, data: spaced(contours) });

/** A property that a vector also has on each vertex. Assigning it resets them all. */
const perVertex = (
  key: 'strokeCap' | 'strokeJoin' | 'cornerRadius' | 'handleMirroring',
  schema: v.GenericSchema,
): Property => ({
  get: ({ props }) =>
    key === 'cornerRadius' && props.cornerRadii
      ? MIXED
      : commonValue(
          props.network.vertices.map((vertex) => vertex[key] ?? props[key]),
          props[key],
        ),
  set(node, { file }, value): void {
    const { network } = node.props;
    file.write(node, { [key]: check(schema, value), ...(key === 'cornerRadius' && { cornerRadii: null }) });
    if (network.vertices.some((vertex) => key in vertex)) {
      file.write(node, { network: { ...network, vertices: network.vertices.map((vertex) => without(vertex, key)) } });
    }
  },
});

const cornerRadius = (corner: number): Property => ({
  get: ({ props }) => props.cornerRadii?.[corner] ?? props.cornerRadius,
  set(node, { file }, value): void {
    const radii = (node.props.cornerRadii ?? Array<number>(4).fill(node.props.cornerRadius)).with(
      corner,
      check(schemas.size, value),
    );
    file.write(node, new Set(radii).size > 1 ? { cornerRadii: radii } : { cornerRadii: null, cornerRadius: radii[0] });
  },
});

function exportSvg(node: SimNode, { file }: Seat, settings: unknown): string | Uint8Array {
  if (!v.is(exportSettings, settings)) throw new NotModelled('Any export but a scaled PNG, or SVG with outlined text');
  checkFontsOutline(file, node);
  const hidden = !file.behaviours.exportsHidden && closest(node, ({ props }) => !props.visible);
  const box = settings.useAbsoluteBounds ? placedBox(node, absoluteTransform(node)) : drawnBounds(node);
  if (hidden || !box) throw new Error('Failed to export node. This node may not have any visible layers.');
  const sized = { ...box, width: Math.ceil(box.width), height: Math.ceil(box.height) };
  const svg = drawSvg(file, node, sized, settings.svgIdAttribute ? ({ props }) => ({ id: props.name }) : undefined);
  return settings.format === 'SVG' ? new TextEncoder().encode(svg) : svg;
}

export const GEOMETRY_MIXINS: Mixin[] = [
  [
    isScene,
    {
      exportAsync: (node, seat, settings) =>
        v.is(pngSettings, settings) ? exportPng(node, seat, settings) : exportSvg(node, seat, settings),
    },
  ],
  [
    on(...PAINTED_TYPES),
    {
      strokeCap: perVertex('strokeCap', schemas.strokeCap),
      strokeJoin: perVertex('strokeJoin', schemas.strokeJoin),
      fillGeometry: {
        get: (node, { file }) =>
          isText(node) && !file.behaviours.textHasFillGeometry
            ? []
            : fillAreas(node)
                .filter(({ contours }) => contours.some(({ closed }) => closed))
                .map(asPath),
      },
      strokeGeometry: {
        get(node): object[] {
          const isPainted = node.props.strokes.some(({ visible }) => visible !== false);
          const contours = isPainted ? strokePieces(node.props, centreLines(node)) : [];
          return contours.length > 0 ? [asPath({ windingRule: 'NONZERO', contours })] : [];
        },
      },
    },
  ],
  [
    on('RECTANGLE', 'ELLIPSE', 'POLYGON', 'STAR', 'VECTOR', 'BOOLEAN_OPERATION', 'SECTION', ...FRAME_TYPES),
    { cornerRadius: perVertex('cornerRadius', schemas.size), ...stored({ cornerSmoothing: schemas.fraction }) },
  ],
  [
    on('RECTANGLE', 'SECTION', ...FRAME_TYPES),
    {
      topLeftRadius: cornerRadius(0),
      topRightRadius: cornerRadius(1),
      bottomRightRadius: cornerRadius(2),
      bottomLeftRadius: cornerRadius(3),
    },
  ],
  [on('ELLIPSE'), stored({ arcData: schemas.arcData }, { fixed: true })],
  [on('POLYGON', 'STAR'), stored({ pointCount: v.pipe(schemas.index, v.minValue(3)) }, { fixed: true })],
  [on('STAR'), stored({ innerRadius: schemas.fraction }, { fixed: true })],
  [
    on('BOOLEAN_OPERATION'),
    stored({ booleanOperation: v.picklist(['UNION', 'INTERSECT', 'SUBTRACT', 'EXCLUDE']) }, { fixed: true }),
  ],
  [on('TRANSFORM_GROUP'), stored({ transformModifiers: schemas.transformModifiers }, { fixed: true })],
  [on('TEXT_PATH'), { vectorNetwork: { get: readNetwork } }],
  [
    on('VECTOR'),
    {
      vectorNetwork: { get: readNetwork, set: forbidden('node.setVectorNetworkAsync') },
      setVectorNetworkAsync: writeNetwork,
      handleMirroring: perVertex('handleMirroring', schemas.handleMirroring),
      vectorPaths: {
        get: (node) =>
          node.props.network.regions?.length
            ? fillAreas(node).map(asPath)
            : [{ windingRule: 'NONE', data: spaced(leafLines(node)) }],
        set: writePaths,
      },
    },
  ],
];
