import type { FigmaFile } from './file.ts';
import type { Props, SimNode } from './node.ts';

// An instance and the layers inside it inherit their properties from the component's, so only structure is copied.

export function mainComponent(instance: SimNode): SimNode {
  return instance.source && instance.type !== 'COMPONENT' ? mainComponent(instance.source) : instance;
}

export function createInstance(file: FigmaFile, component: SimNode, overrides: Partial<Props>, id?: string): SimNode {
  const { transform, visible, locked, layoutPositioning, constraints } = component.props;
  const own = { transform, visible, locked, layoutPositioning, constraints, ...overrides };
  const instance = file.create('INSTANCE', own, { id, source: component });
  file.instancesOf.set(component, (file.instancesOf.get(component) ?? new Set()).add(instance));
  mirrorChildren(file, instance, instance);
  return instance;
}

/** Done when an instance is looked at, not on each write to its component, which would cost their product. */
export function syncInstances(file: FigmaFile): void {
  for (const component of file.staleComponents) {
    file.staleComponents.delete(component);
    for (const instance of file.instancesOf.get(component) ?? []) {
      mirrorChildren(file, instance, instance);
      file.touch(instance);
    }
  }
}

function mirrorChildren(file: FigmaFile, node: SimNode, instance: SimNode): void {
  for (const child of node.children) child.parent = null;
  node.derived = {};
  node.children = (node.source?.children ?? []).map((source) => {
    const id = `I${instance.id};${source.id.replace(/^I/, '')}`;
    const mirror = file.nodes.get(id) ?? file.create(source.type, {}, { id, source, isMirror: true });
    mirror.parent = node;
    mirrorChildren(file, mirror, instance);
    return mirror;
  });
}
