import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Playground } from '../playground.ts';
import { Icon, IconButton } from './icon.tsx';

export function Toolbar({ playground }: { playground: Playground }): JSX.Element {
  const { plugin, theme } = playground;
  const picker = useRef<HTMLInputElement>(null);

  async function open(): Promise<void> {
    const input = picker.current!;
    for (const file of [...input.files!]) await playground.openSvg(file.name, new Uint8Array(await file.arrayBuffer()));
    input.value = '';
  }

  function save(): void {
    const href = URL.createObjectURL(new Blob([playground.pageSvg()], { type: 'image/svg+xml' }));
    Object.assign(document.createElement('a'), {
      href,
      download: `${playground.user.account.page.props.name}.svg`,
    }).click();
    URL.revokeObjectURL(href);
  }

  return (
    <header class="toolbar">
      <h1>
        <Icon name="logo" /> Cage Warp <span>playground</span>
      </h1>
      <button onClick={() => picker.current!.click()}>Open SVG</button>
      <input ref={picker} type="file" accept=".svg,.svgz" multiple hidden onChange={open} />
      <button onClick={save}>Save SVG</button>
      <IconButton icon="undo" label="Undo" onClick={() => playground.user.undo()} />
      <IconButton icon="redo" label="Redo" onClick={() => playground.user.redo()} />
      <p>A simulated Figma, running the built plugin</p>
      <IconButton
        icon="theme"
        label="Switch theme"
        onClick={() => (theme.value = theme.value === 'light' ? 'dark' : 'light')}
      />
      {plugin.built.manifest.menu.toReversed().map(({ name, command }, i, all) => (
        <button key={command} class={i === all.length - 1 ? 'primary' : ''} onClick={() => plugin.start(command)}>
          {name}
        </button>
      ))}
    </header>
  );
}
