import type { VNode } from 'preact';
import { Dialog } from '../controls/dialog.tsx';
import { ALT, COMMAND, SHIFT } from '../controls/keyboard.ts';
import './shortcuts-sheet.css';
import type { WorkspaceProps } from '../workspace/workspace.ts';

/** For each action, the ways to do it. */
const GROUPS: Record<string, Record<string, readonly string[]>> = {
  Select: {
    'Add or remove a point': [`${SHIFT}Click`],
    'Every point': [`${COMMAND}A`],
    'With a lasso': ['L'],
    'Layers, to hold them': ['A'],
    'Next point': ['Enter'],
    'Previous point': [`${SHIFT}Enter`],
    'Extend along the cage': ['[', ']'],
    'A handle of the point': ['B'],
    'Nothing, or cancel a drag': ['Esc'],
  },
  Modes: {
    Warp: ['V'],
    'Edit cage': ['C'],
    Knife: ['K'],
    'Draw inner lines': ['I'],
    'Mirror left and right': ['M'],
    'Mirror top and bottom': [`${SHIFT}M`],
    'Weights: off, selected, all': ['W'],
    'See the original': ['Hold O'],
  },
  Edit: {
    'Nudge by 1': ['Arrows'],
    'Nudge by 10': [`${SHIFT}Arrows`],
    'Constrain a drag': [`${SHIFT}Drag`],
    'Drag without snapping': ['Ctrl+Drag'],
    'Move one handle alone': [`${ALT}Drag`],
    'Add a point': ['P', 'Double-click'],
    'Smooth or corner': ['S'],
    'Leave a field': ['Enter', 'Esc'],
    'Delete points': ['Delete'],
    'Reset points': ['R'],
    'Reset all': [`${SHIFT}R`],
    Undo: [`${COMMAND}Z`],
    Redo: [`${COMMAND}${SHIFT}Z`],
  },
  View: {
    Pan: ['Scroll', 'Space+Drag'],
    Zoom: [`${COMMAND}Scroll`, '+', '−'],
    'Zoom to 100%': [`${SHIFT}0`],
    'Zoom to fit': [`${SHIFT}1`],
    'Zoom to selection': [`${SHIFT}2`],
  },
};

export function ShortcutsSheet({ workspace: { showShortcuts, tools } }: WorkspaceProps): VNode | null {
  if (!showShortcuts.value) return null;
  // Only the chosen tool's keys work, and they win over the general ones.
  const { label, shortcuts } = tools.current.value;
  return (
    <Dialog wide title="Keyboard shortcuts" onClose={() => (showShortcuts.value = false)}>
      <div class="shortcuts">
        {Object.entries({ ...(shortcuts && { [label]: shortcuts }), ...GROUPS }).map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {Object.entries(rows).map(([action, keys]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
