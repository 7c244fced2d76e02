import type { Layer } from '../../core/artwork/artwork.ts';
import { bodyCurves, findBodies, type Body } from '../../core/holds/held-layers.ts';
import { bodySamples } from '../../core/holds/rigid-motion.ts';
import type { LayerModes } from '../../core/settings.ts';
import type { SceneGeometry } from './scene-geometry.ts';
import type { IndexRange, SceneBody } from './scene.ts';

/** Keeps track, while a scene is built, of which of its points belong to layers that do not bend. */
export class SceneBodies {
  private readonly bodies: Map<string, Body>;
  private readonly spans: Map<Body, IndexRange[]> = new Map();

  constructor(
    layers: readonly Layer[],
    private readonly modes: LayerModes | undefined,
  ) {
    this.bodies = findBodies(layers, modes);
  }

  /** The tree with `change` made to the leaves that bend. */
  changeBending(layers: readonly Layer[], change: (leaves: Layer[]) => Layer[]): Layer[] {
    return layers.flatMap((layer) => {
      if (this.bodies.has(layer.key)) return [layer];
      return layer.kind === 'group'
        ? [{ ...layer, children: this.changeBending(layer.children, change) }]
        : change([layer]);
    });
  }

  note({ key }: Layer, span: IndexRange): void {
    const body = this.bodies.get(key);
    if (body) this.spans.set(body, [...(this.spans.get(body) ?? []), span]);
  }

  /** Adds the points that each rigid body follows the warp by. */
  finish(geometry: SceneGeometry): SceneBody[] {
    return Array.from(this.spans, ([body, spans]) => {
      const first = geometry.pointCount;
      if (body.mode === 'rigid') geometry.coordinates.push(...bodySamples(bodyCurves(body, this.modes)));
      return { spans, samples: { first, end: geometry.pointCount } };
    });
  }
}
