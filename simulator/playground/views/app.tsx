import { useEffect } from 'preact/hooks';
import type { JSX } from 'preact';
import type { Playground } from '../playground.ts';
import { themeCss } from '../theme.ts';
import './app.css';
import { Canvas } from './canvas.tsx';
import { Inspector } from './inspector.tsx';
import { LayerList, PageList } from './layer-list.tsx';
import { PluginWindow } from './plugin-window.tsx';
import { Toast } from './toast.tsx';
import { Toolbar } from './toolbar.tsx';

const NUDGES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Returns whether the key is one of Figma's that the playground has. */
function press(playground: Playground, { key, code, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
  const { user } = playground;
  const selected = user.account.selection.filter(({ isMirror }) => !isMirror).map((node) => user.handleOf(node));
  const command = (ctrlKey || metaKey) && key.toLowerCase();
  const stride = shiftKey ? 10 : 1;
  if (command === 'z') user[shiftKey ? 'redo' : 'undo']();
  else if (command === 'd') user.step(() => user.select(...selected.map((node) => user.duplicate(node))));
  else if (command === 'a') user.account.select([...user.account.page.children]);
  else if (key === 'Delete' || key === 'Backspace') user.step(() => selected.forEach((node) => user.remove(node)));
  else if (key === 'Escape') user.select();
  else if (shiftKey && code === 'Digit1') playground.reveal([user.account.page]);
  else if (key in NUDGES)
    user.step(() => selected.forEach((node) => user.move(node, stride * NUDGES[key][0], stride * NUDGES[key][1])));
  else return false;
  return true;
}

export function App({ playground }: { playground: Playground }): JSX.Element {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!(event.target instanceof HTMLTextAreaElement) && press(playground, event)) event.preventDefault();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [playground]);

  const onDrop = async (event: DragEvent): Promise<void> => {
    event.preventDefault();
    for (const file of [...(event.dataTransfer?.files ?? [])])
      await playground.openSvg(file.name, new Uint8Array(await file.arrayBuffer()));
  };

  return (
    <div class={`app ${playground.theme.value}`} onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <style>{themeCss(playground.theme.value)}</style>
      <Toolbar playground={playground} />
      <aside class="sidebar" aria-label="Document">
        <PageList playground={playground} />
        <LayerList playground={playground} />
        <Inspector playground={playground} />
      </aside>
      <Canvas playground={playground} />
      <PluginWindow playground={playground} />
      <Toast playground={playground} />
    </div>
  );
}
