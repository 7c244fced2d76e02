import { group, near, NO_MISSING_FONT, rectangle, same, textInMissingFont, throws, type Probe } from './probe.ts';

const hidden = <Node extends SceneNode>(node: Node): Node => Object.assign(node, { visible: false });

export function instanceOf(child: SceneNode): InstanceNode {
  const component = figma.createComponent();
  component.appendChild(child);
  return component.createInstance();
}

function row(...children: SceneNode[]): FrameNode {
  const frame = Object.assign(figma.createFrame(), { layoutMode: 'HORIZONTAL', primaryAxisSizingMode: 'FIXED' });
  frame.resize(300, 100);
  for (const child of children) frame.appendChild(child);
  return frame;
}

export const STRUCTURE_PROBES: Probe[] = [
  {
    // This one must run before any probe loads the font.
    fact: 'Appending text needs its font loaded',
    unknown: 'appendNeedsFonts',
    holds: () => throws(() => figma.createFrame().appendChild(figma.createText())),
  },
  {
    fact: 'Text in a missing font can be moved by grouping and ungrouping it',
    holds() {
      const copy = textInMissingFont()?.clone();
      if (!copy) return NO_MISSING_FONT;
      const frame = figma.createFrame();
      figma.ungroup(figma.group([copy], frame));
      return copy.parent === frame;
    },
  },
  {
    fact: 'appendChild keeps the relative transform',
    holds() {
      const node = rectangle(10, 10);
      Object.assign(figma.createFrame(), { x: 500, y: 0 }).appendChild(node);
      return near(node.absoluteTransform[0][2], 510);
    },
  },
  {
    fact: 'An insertion index counts the layer that is being moved',
    unknown: 'indexCountsMoved',
    holds() {
      const first = rectangle();
      const parent = group(first, rectangle(), rectangle());
      parent.insertChild(2, first);
      return parent.children[1] === first;
    },
  },
  {
    fact: 'A group made at a layer’s index takes its place, in auto layout too',
    holds() {
      const middle = rectangle();
      const frame = row(rectangle(), middle, rectangle());
      const made = figma.group([middle], frame, 1);
      return frame.children[1] === made && near(made.x, 40);
    },
  },
  {
    fact: 'A group refits when a child moves, and its other children stay put',
    holds() {
      const [still, moving] = [rectangle(), rectangle()];
      const parent = group(still, moving);
      moving.x = -60;
      return near(parent.x, -60) && near(parent.width, 100) && near(still.x, 0);
    },
  },
  {
    fact: 'A group’s box ignores hidden children',
    holds: () => near(group(rectangle(), hidden(rectangle(200))).width, 40),
  },
  { fact: 'A group of hidden children has no size', holds: () => near(group(hidden(rectangle())).width, 0) },
  {
    fact: 'The scale tool scales strokes and effects',
    holds() {
      const node = Object.assign(rectangle(), { strokeWeight: 2 });
      node.effects = [{ type: 'LAYER_BLUR', blurType: 'NORMAL', radius: 3, visible: true }];
      node.rescale(2);
      return node.strokeWeight === 4 && (node.effects[0] as BlurEffect).radius === 6;
    },
  },
  {
    fact: 'A group’s box ignores what its mask cuts away',
    holds() {
      const mask = rectangle();
      const parent = group(mask, rectangle(0, 0, 200, 200));
      mask.isMask = true;
      return near(parent.width, 40);
    },
  },
  {
    fact: 'An emptied group vanishes',
    holds() {
      const child = rectangle();
      const parent = group(child);
      figma.currentPage.appendChild(child);
      return parent.removed;
    },
  },
  {
    fact: 'A group’s transform carries its children, hidden ones too',
    holds() {
      const child = hidden(rectangle(10, 0));
      group(rectangle(), child).relativeTransform = [
        [0, -1, 100],
        [1, 0, 200],
      ];
      return near(child.x, 100) && near(child.y, 210) && near(child.rotation, -90);
    },
  },
  {
    fact: 'Resizing a group scales its hidden children',
    unknown: 'resizeScalesHidden',
    holds() {
      const child = hidden(rectangle());
      group(rectangle(), child).resize(80, 20);
      return near(child.width, 80);
    },
  },
  {
    fact: 'Resizing a group resizes a frame in it, whose children keep to their constraints',
    holds() {
      const [frame, inner] = [figma.createFrame(), rectangle(10, 10)];
      frame.appendChild(inner);
      group(frame).resize(200, 100);
      return near(frame.width, 200) && near(inner.width, 40) && near(inner.x, 10);
    },
  },
  {
    fact: 'A layer that stops filling its auto layout keeps its size',
    holds() {
      const child = rectangle();
      row(child);
      Object.assign(child, { layoutGrow: 1, layoutAlign: 'STRETCH' });
      Object.assign(child, { layoutGrow: 0, layoutAlign: 'INHERIT' });
      return same([child.width, child.height], [300, 100]);
    },
  },
  {
    fact: 'A new component set fits around its variants',
    unknown: 'setFitsVariants',
    holds() {
      const variants = [0, 200].map((x) => Object.assign(figma.createComponent(), { name: `Step=${x}`, x }));
      return figma.combineAsVariants(variants, figma.currentPage).width >= 300;
    },
  },
  {
    fact: 'A layer inside an instance cannot be moved',
    holds() {
      const [inner] = instanceOf(rectangle()).children;
      return throws(() => (inner.x = 5));
    },
  },
  {
    fact: 'Cloning a group turns its components into instances',
    holds: () => group(figma.createComponent()).clone().children[0].type === 'INSTANCE',
  },
];
