import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { WorkspaceProps } from '../workspace/workspace.ts';
import { Tabs } from '../controls/tabs.tsx';
import { ActionsPanel } from '../workflows/actions-panel.tsx';
import { LibraryPanel } from '../workflows/library-panel.tsx';
import { PosesPanel } from '../workflows/poses-panel.tsx';
import { PICKER } from '../tools/aids/layer-picker.ts';
import { LayersSection } from './layers-section.tsx';
import { MethodSection } from './method-section.tsx';
import { ModeSection } from './mode-section.tsx';
import './panel.css';
import { ResultSection } from './result-section.tsx';
import { WeightsSection } from './weights-section.tsx';

export function Panel({ workspace }: WorkspaceProps): VNode {
  const { session, editing } = workspace;
  const [tab, setTab] = useState('warp');
  const [tool, maker] = [workspace.tools.current.value, workspace.tools.maker.value];
  useEffect(() => setTab('warp'), [workspace.tools.chosenCount.value]);
  const isPicking = workspace.editor.aid.value?.name === PICKER;
  useEffect(() => void (isPicking && setTab('layer')), [isPicking]);
  const notices = session.notices.value.length;
  const tabs = [
    { value: 'warp', label: 'Warp' },
    { value: 'poses', label: 'Poses' },
    { value: 'library', label: 'Library' },
    { value: 'layer', label: 'Layer', note: notices > 0 ? String(notices) : undefined },
  ];
  return (
    <div class="panel">
      <Tabs label="Panels" tabs={tabs} value={tab} onChange={setTab}>
        {tab === 'warp' && (
          <div key={editing.value?.subject}>
            {maker && maker !== tool && (
              <p class="hint panel-note">Made with {maker.label}. An edit here takes over from it, until you undo.</p>
            )}
            <ModeSection workspace={workspace} />
            <tool.Panel key={tool.label} workspace={workspace} />
            {!tool.picksMethod && <MethodSection workspace={workspace} />}
            <ResultSection workspace={workspace} />
          </div>
        )}
        {tab === 'poses' && <PosesPanel session={session} />}
        {tab === 'library' && <LibraryPanel session={session} />}
        {tab === 'layer' && <LayersSection workspace={workspace} />}
        {tab === 'layer' && <ActionsPanel session={session} />}
      </Tabs>
      {(tool.hold.weighs || workspace.weightsMode.value !== 'off' || session.weightsOnCanvas.value) && (
        <div class="panel-weights">
          <WeightsSection workspace={workspace} />
        </div>
      )}
    </div>
  );
}
