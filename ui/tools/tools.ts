import type { Tool } from '../workspace/tool.ts';
import { cageTool } from './cage/tool.ts';
import { gridTool } from './grid/tool.ts';
import { pathTool } from './path/tool.ts';
import { pinsTool } from './pins/tool.ts';
import { presetTool } from './preset/tool.ts';
import { shapeTool } from './shape/tool.ts';

/** In the order shown. The first is for art that suggests no other. */
export const TOOLS: readonly Tool[] = [presetTool, cageTool, pinsTool, gridTool, pathTool, shapeTool];
