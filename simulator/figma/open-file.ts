import type { Behaviours } from './behaviours.ts';
import { FigmaFile } from './model/file.ts';
import { loadDocument, type SavedLayers } from './model/save.ts';

export interface FileOptions {
  readonly behaviours?: Partial<Behaviours>;
  /** From `User.save`. */
  readonly saved?: string;
}

export function openFile({ behaviours, saved }: FileOptions = {}): FigmaFile {
  const file = new FigmaFile(behaviours);
  if (saved) loadDocument(file, JSON.parse(saved) as SavedLayers);
  return file;
}
