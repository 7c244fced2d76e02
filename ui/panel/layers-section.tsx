import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { GroupLayer, Layer } from '../../core/artwork/artwork.ts';
import { ownMode } from '../../core/artwork/modes.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { Select } from '../controls/choice.tsx';
import { Icon } from '../controls/icon.tsx';
import { Hint, Section } from '../controls/layout.tsx';
import { toggleAid } from '../tools/aids/aids.ts';
import { chooseMode, MODE_CHOICES, stillOthers, type ModeChoice } from '../tools/aids/layer-modes.ts';
import { layerPicker, lineageOf, PICKER, toggled } from '../tools/aids/layer-picker.ts';
import type { Workspace, WorkspaceProps } from '../workspace/workspace.ts';
import './layers-section.css';

const PAGE = 100;

interface Branch {
  readonly workspace: Workspace;
  readonly depth: number;
  readonly around: ModeChoice;
  /** The groups that hold a picked layer. */
  readonly revealed: ReadonlySet<string>;
}

/** The art's layers, front first as in Figma, each with its mode. */
export function LayersSection({ workspace }: WorkspaceProps): VNode {
  const { session, editor, editing } = workspace;
  const [layers, picked] = [session.artwork.value?.layers ?? [], session.pickedLayers.value];
  const revealed = new Set(picked.flatMap((key) => lineageOf(layers, key).slice(0, -1)).map(({ key }) => key));
  const picker = (
    <IconButton
      icon="pick"
      label="Pick layers on the stage"
      shortcut="A"
      pressed={editor.aid.value?.name === PICKER}
      onClick={() => toggleAid(workspace, layerPicker(workspace))}
    />
  );
  return (
    <Section title="What bends" actions={picker}>
      <div class="layer-tree" key={editing.value?.subject}>
        <Rows layers={layers} workspace={workspace} depth={0} around="bend" revealed={revealed} />
      </div>
      <Button
        tip="Make every other layer Still, to pose the picked ones alone"
        disabled={picked.length === 0}
        onClick={() => stillOthers(workspace, picked)}
      >
        Hold the rest still
      </Button>
      <Hint>A Rigid layer moves and turns, and keeps its shape. A Still one stays where it is.</Hint>
    </Section>
  );
}

function Rows({ layers, ...branch }: Branch & { layers: readonly Layer[] }): VNode {
  const [most, setMost] = useState(PAGE);
  const picked = branch.workspace.session.pickedLayers.value;
  const shown = [...layers]
    .reverse()
    .filter(({ key }, i) => i < most || picked.includes(key) || branch.revealed.has(key));
  return (
    <ul>
      {shown.map((layer) => (
        <LayerRow key={layer.key} layer={layer} alone={layers.length === 1} {...branch} />
      ))}
      {layers.length > shown.length && (
        <li>
          <Button kind="plain" onClick={() => setMost(most + 5 * PAGE)}>
            Show more ({layers.length - shown.length})
          </Button>
        </li>
      )}
    </ul>
  );
}

function LayerRow({ layer, alone, ...branch }: Branch & { layer: Layer; alone: boolean }): VNode {
  const { workspace, depth, around, revealed } = branch;
  const { pickedLayers, committed } = workspace.session;
  const [open, setOpen] = useState(alone && !layer.live);
  const row = useRef<HTMLDivElement>(null);
  const [isPicked, holdsPicked] = [pickedLayers.value.includes(layer.key), revealed.has(layer.key)];
  useEffect(() => void (holdsPicked && setOpen(true)), [holdsPicked]);
  useEffect(() => void (isPicked && row.current?.scrollIntoView({ block: 'nearest' })), [isPicked]);
  const mode = ownMode(committed.value?.layers, layer) ?? around;
  const group: GroupLayer | null = layer.kind === 'group' ? layer : null;
  return (
    <li>
      <div ref={row} class="layer-row" style={`--depth: ${depth}`} data-mode={mode} data-picked={isPicked || undefined}>
        {group && (
          <button
            type="button"
            class="layer-twisty"
            aria-label={`Layers in ${layer.name}`}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
          >
            <Icon name="chevron" />
          </button>
        )}
        <button
          type="button"
          class="layer-name"
          aria-pressed={isPicked}
          onClick={({ shiftKey, metaKey, ctrlKey }) =>
            (pickedLayers.value = shiftKey || metaKey || ctrlKey ? toggled(pickedLayers.value, layer.key) : [layer.key])
          }
        >
          {layer.name}
        </button>
        <Select
          label={`Mode of ${layer.name}`}
          options={MODE_CHOICES}
          value={mode}
          onChange={(choice) => chooseMode(workspace, isPicked ? pickedLayers.value : [layer.key], choice)}
        />
      </div>
      {group && open && <Rows layers={group.children} {...branch} depth={depth + 1} around={mode} />}
    </li>
  );
}
