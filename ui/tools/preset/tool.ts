import type { Tool } from '../../workspace/tool.ts';
import { poseHold } from '../cage/hold.ts';
import { presetOf } from './apply.ts';
import { PresetPanel } from './panel.tsx';

export const presetTool: Tool = {
  label: 'Preset',
  tip: 'Arcs, arches, flags and other ready-made bends',
  hold: poseHold,
  picksMethod: true,
  Panel: PresetPanel,
  suits: (state) => (presetOf(state) ? 'made' : null),
  hint: () => 'Choose a preset, or drag a point',
};
