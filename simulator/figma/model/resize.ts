import type { Effect } from '../../../core/artwork/paint.ts';
import { about, compose, invert, scaling, translation, type Affine } from '../../../core/geometry/affine.ts';
import { mapNetwork } from '../geometry/network.ts';
import { textSize } from '../geometry/text.ts';
import type { FigmaFile } from './file.ts';
import { isGroup, subtree, type Constraint, type SimNode } from './node.ts';
import { localBox, moveBy, placedBox, relativeTransform, toFloat32 } from './placement.ts';

const ratio = (to: number, from: number): number => (from > 0 ? to / from : 1);

/** Resizes from the node's own top left. A group stretches its children; a frame applies their constraints. */
export function resize(file: FigmaFile, node: SimNode, width: number, height: number, constrain = true): void {
  const old = localBox(node);
  const stretch = scaling(ratio(width, old.width), ratio(height, old.height));
  if (isGroup(node)) {
    const place = relativeTransform(node);
    stretchBy(file, node, compose(place, stretch, invert(place)));
  } else if (node.type === 'VECTOR' || node.type === 'TEXT_PATH') {
    const size = { width: Math.fround(old.width * stretch[0]), height: Math.fround(old.height * stretch[3]) };
    file.write(node, { ...size, network: mapNetwork(stretch, node.props.network) });
  } else {
    file.write(node, { width: Math.fround(width), height: Math.fround(height) });
    if (node.type === 'TEXT') file.write(node, { textAutoResize: 'NONE' });
    if (!constrain) return;
    const laidOut = node.props.layoutMode !== 'NONE';
    for (const child of node.children) {
      if (!laidOut || child.props.layoutPositioning === 'ABSOLUTE') applyConstraints(file, child, old, node.props);
    }
  }
}

/** Applies any map in the container's space. Axes stay of unit length, so the rest goes into sizes. */
export function stretchBy(file: FigmaFile, node: SimNode, map: Affine): void {
  const [a, b, c, d, e, f] = compose(map, node.props.transform);
  const [alongX, alongY] = [Math.hypot(a, b), Math.hypot(c, d)];
  file.write(node, { transform: toFloat32([a / alongX, b / alongX, c / alongY, d / alongY, e, f]) });
  if (isGroup(node)) {
    for (const child of node.children) {
      if (child.props.visible || file.behaviours.resizeScalesHidden) stretchBy(file, child, map);
    }
  } else if (Math.abs(alongX - 1) + Math.abs(alongY - 1) > 1e-7) {
    resize(file, node, node.props.width * alongX, node.props.height * alongY);
  }
}

type Size = { readonly width: number; readonly height: number };

function applyConstraints(file: FigmaFile, node: SimNode, from: Size, to: Size): void {
  if (isGroup(node)) return node.children.forEach((child) => applyConstraints(file, child, from, to));
  const { horizontal, vertical } = node.props.constraints;
  if (horizontal === 'MIN' && vertical === 'MIN') return;
  const box = placedBox(node, node.props.transform);
  const [scaleX, shiftX] = constrained(horizontal, box.x, box.width, from.width, to.width);
  const [scaleY, shiftY] = constrained(vertical, box.y, box.height, from.height, to.height);
  stretchBy(file, node, [scaleX, 0, 0, scaleY, shiftX, shiftY]);
}

/** The scale and shift along one axis of a child at `start`, when its frame's size goes `from` one `to` another. */
function constrained(rule: Constraint, start: number, size: number, from: number, to: number): [number, number] {
  if (rule === 'SCALE') return [ratio(to, from), 0];
  if (rule !== 'STRETCH') return [1, (to - from) * { MIN: 0, CENTER: 0.5, MAX: 1 }[rule]];
  const scale = ratio(Math.max(size + to - from, 0.01), size);
  return [scale, start * (1 - scale)];
}

/** The scale tool: strokes, effects, radii and type grow with the layer, from its top left. */
export function rescale(file: FigmaFile, top: SimNode, factor: number): void {
  const times = (value: number): number => Math.fround(value * factor);
  const [, , , , x, y] = relativeTransform(top);
  const grow = (node: SimNode, map: Affine): void => {
    const [a, b, c, d] = node.props.transform;
    const [, , , , e, f] = compose(map, node.props.transform);
    file.write(node, { transform: toFloat32([a, b, c, d, e, f]) });
    for (const child of node.children) grow(child, isGroup(node) ? map : scaling(factor));
  };
  grow(top, about({ x, y }, scaling(factor)));
  for (const node of subtree(top)) {
    const { props } = node;
    const network = mapNetwork(scaling(factor), props.network);
    const vertices = network.vertices.map((at) =>
      at.cornerRadius ? { ...at, cornerRadius: times(at.cornerRadius) } : at,
    );
    const lengths = ['width', 'height', 'strokeWeight', 'cornerRadius', 'fontSize', 'itemSpacing'] as const;
    const paddings = ['paddingLeft', 'paddingRight', 'paddingTop', 'paddingBottom'] as const;
    file.write(node, {
      ...Object.fromEntries([...lengths, ...paddings].map((key) => [key, times(props[key])])),
      network: { ...network, vertices },
      dashPattern: props.dashPattern.map(times),
      ...(props.effects.length > 0 && { effects: props.effects.map((effect) => scaledEffect(effect, times)) }),
      cornerRadii: props.cornerRadii?.map(times) ?? null,
      sideWeights: props.sideWeights?.map(times) ?? null,
      characterStyles: props.characterStyles.map((own) =>
        own.fontSize ? { ...own, fontSize: times(own.fontSize) } : own,
      ),
    });
  }
}

function scaledEffect(effect: Effect, times: (length: number) => number): Effect {
  const { radius, spread, offset } = effect;
  return {
    ...effect,
    ...(radius && { radius: times(radius) }),
    ...(spread && { spread: times(spread) }),
    ...(offset && { offset: { x: times(offset.x), y: times(offset.y) } }),
  };
}

/** Lets a text box that sizes itself follow its characters, about the side that they are aligned to. */
export function refitText(file: FigmaFile, node: SimNode): void {
  const { textAutoResize, textAlignHorizontal, transform, width } = node.props;
  if (node.type !== 'TEXT' || textAutoResize === 'NONE') return;
  const size = textSize(node.props);
  file.write(node, { height: Math.fround(size.height) });
  if (textAutoResize === 'HEIGHT') return;
  file.write(node, { width: Math.fround(size.width) });
  const shift = (width - size.width) * { LEFT: 0, CENTER: 0.5, RIGHT: 1 }[textAlignHorizontal];
  if (shift !== 0) moveBy(file, node, compose(transform, translation(shift, 0), invert(transform)));
}
