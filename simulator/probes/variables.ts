import { BLUE, rectangle, RED, type Probe } from './probe.ts';

async function withCollection(holds: (collection: VariableCollection) => boolean): Promise<boolean> {
  const collection = figma.variables.createVariableCollection('Cage Warp probes');
  try {
    return holds(collection);
  } finally {
    collection.remove();
  }
}

export const VARIABLE_PROBES: Probe[] = [
  {
    fact: 'A layer takes its modes from its ancestors, and a clone has them only once they are set on it',
    holds: () =>
      withCollection((collection) => {
        // A free plan allows no second mode, and this then throws.
        const mode = collection.addMode('Second');
        const colour = figma.variables.createVariable('Colour', collection, 'COLOR');
        colour.setValueForMode(collection.defaultModeId, RED.color);
        colour.setValueForMode(mode, BLUE.color);
        const [frame, node] = [figma.createFrame(), rectangle()];
        node.fills = [figma.variables.setBoundVariableForPaint(RED, 'color', colour)];
        frame.setExplicitVariableModeForCollection(collection, mode);
        frame.appendChild(node);
        const isBlue = ({ fills }: RectangleNode): boolean => (fills as SolidPaint[])[0].color.b === 1;
        const clone = node.clone();
        const lostThem = !isBlue(clone);
        clone.setExplicitVariableModeForCollection(collection, node.resolvedVariableModes[collection.id]);
        return isBlue(node) && lostThem && isBlue(clone);
      }),
  },
  {
    fact: 'Assigning an opacity unbinds its variable',
    unknown: 'assigningUnbinds',
    holds: () =>
      withCollection((collection) => {
        const node = rectangle();
        node.setBoundVariable('opacity', figma.variables.createVariable('Amount', collection, 'FLOAT'));
        node.opacity = 0.25;
        return !node.boundVariables?.opacity;
      }),
  },
];
