import { messageOf } from '../../core/errors.ts';

// Figma can refuse any single read or write: of an imported vector's network, say, or of a paint that it gave out
// itself. That must cost only the property, or at worst the layer, and the user is told.

/** A passing fault is no refusal, so whatever fails is tried once more. */
export function twice<Answer>(work: () => Answer): Answer {
  try {
    return work();
  } catch {
    return work();
  }
}

export const orElse = <Answer, Fallback>(work: () => Answer, fallback: Fallback): Answer | Fallback =>
  readOrElse(work, undefined, fallback);

/** For what is asked of every layer: this way the sandbox makes no closure for each. */
export function readOrElse<Subject, Answer, Fallback>(
  read: (subject: Subject) => Answer,
  subject: Subject,
  fallback: Fallback,
): Answer | Fallback {
  try {
    return read(subject);
  } catch {
    try {
      return read(subject);
    } catch {
      return fallback;
    }
  }
}

/** Whether Figma took the write, at the first or second try. It may throw at once or reject. */
export async function isTaken(write: () => unknown): Promise<boolean> {
  for (let tries = 0; tries < 2; tries++) {
    try {
      await write();
      return true;
    } catch (error) {
      if (tries > 0) console.warn(messageOf(error));
    }
  }
  return false;
}

/** What a property is taken to be when it cannot be read. A layer is lost without any that is not here. */
const STAND_INS: Readonly<Record<string, unknown>> = {
  name: 'Layer',
  visible: true,
  locked: false,
  opacity: 1,
  blendMode: 'PASS_THROUGH',
  isMask: false,
  maskType: 'ALPHA',
  effects: [],
  effectStyleId: '',
  fillStyleId: '',
  strokeStyleId: '',
  boundVariables: {},
  explicitVariableModes: {},
  constraints: { horizontal: 'MIN', vertical: 'MIN' },
  cornerRadius: 0,
  cornerSmoothing: 0,
  strokeAlign: 'CENTER',
  strokeCap: 'NONE',
  strokeJoin: 'MITER',
  strokeMiterLimit: 4,
  dashPattern: [],
  complexStrokeProperties: { type: 'BASIC' },
  variableWidthStrokeProperties: null,
  layoutMode: 'NONE',
  itemReverseZIndex: false,
  hasMissingFont: false,
  textDecoration: null,
  characters: '',
  fillGeometry: [],
};

/** The node for reading, with a stand-in for each property that Figma will not give. Too slow for every layer. */
export function withStandIns<Node extends SceneNode>(node: Node, refused?: (property: string) => void): Node {
  return new Proxy({} as Node, {
    has: (_, property) => property in node,
    get(_, property: string): unknown {
      try {
        const value: unknown = node[property as keyof Node];
        return typeof value === 'function' ? value.bind(node) : value;
      } catch (error) {
        if (!(property in STAND_INS) || node.removed) throw error;
        refused?.(property);
        return STAND_INS[property];
      }
    },
  });
}

export const nameOfLayer = (node: SceneNode): string => orElse(() => node.name, 'Layer');

/** Names properties for the user: "effect style and stroke miter limit". */
export function listProperties(properties: Iterable<string>): string {
  const words = Array.from(properties, (name) => name.replace(/Id$/, '').replace(/[A-Z]/g, ' $&').toLowerCase());
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words[words.length - 1]}` : words[0];
}
